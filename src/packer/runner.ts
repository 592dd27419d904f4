type Jobs = typeof import('./search/jobs.ts')

/** Does one step of the work. The libraries load only here, so a process that hands its jobs on needs none. */
export async function runJob(name: string, args: unknown[]): Promise<unknown> {
  const job = (await import('./search/jobs.ts'))[name as keyof Jobs]
  return (job as (...args: unknown[]) => unknown)(...args)
}

/** Has `runJob` called wherever it likes, such as in another process. All that passes is a structured clone. */
export type Runner = typeof runJob

export type Run = <Name extends keyof Jobs>(
  name: Name,
  ...args: Parameters<Jobs[Name]>
) => Promise<Awaited<ReturnType<Jobs[Name]>>>

export function runnerOf(runner: Runner = runJob): Run {
  return ((name, ...args) => runner(name, args)) as Run
}
