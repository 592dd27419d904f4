/** Something that the user can put right. */
export interface Problem {
  /** Relative to the project, with forward slashes. */
  file?: string
  /** From 1. */
  line?: number
  /** From 1. */
  column?: number
  /** The cause, then on a second line what to do. */
  message: string
}

/** Stops a build. It is shown without a stack trace, as the fault is in the project and not in Scrimp. */
export class BuildError extends Error {
  readonly problems: readonly Problem[]

  constructor(...problems: Problem[]) {
    super(problems.map(formatProblem).join('\n'))
    this.name = 'BuildError'
    this.problems = problems
  }
}

/** `file:line:column: message`, the form that editors and terminals turn into a link. */
export function formatProblem({ file, line, column, message }: Problem): string {
  const place = [file, line, line && column].filter(Boolean).join(':')
  return place ? `${place}: ${message}` : message
}

/** What to show for anything thrown. A refusal by the system needs no stack trace; a fault in Scrimp does. */
export function problemsOf(error: unknown): readonly Problem[] {
  if (error instanceof BuildError) return error.problems
  if (error instanceof Error && 'syscall' in error) return [{ message: error.message }]
  return [{ message: `Scrimp itself failed: ${error instanceof Error ? error.stack : error}` }]
}
