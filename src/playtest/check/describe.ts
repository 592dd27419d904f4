import { describeProblem } from '../../pipeline/terminal/outcomes.ts'
import { describeInput, type Input } from '../player/input.ts'
import type { Closest, Finding, Report } from './findings.ts'

const mostShown = 100

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`

function listInputs(inputs: readonly Input[]): string {
  const runs: { text: string; count: number }[] = []
  for (const text of inputs.map(describeInput)) {
    if (runs.at(-1)?.text === text) runs.at(-1)!.count++
    else runs.push({ text, count: 1 })
  }
  const shown = runs.slice(0, mostShown).map(({ text, count }) => (count > 1 ? `${text} ×${count}` : text))
  return [...shown, ...(runs.length > mostShown ? ['…'] : [])].join(', ')
}

function route(inputs: readonly Input[], path: string | undefined): string[] {
  const how = inputs.length
    ? `After ${counted(inputs.length, 'input')}: ${listInputs(inputs)}`
    : 'At the start, with no input.'
  return [`  ${how}`, ...(path ? [`  Saved as ${path}`] : [])]
}

function describeFinding({ severity, message, file, line, column }: Finding): string {
  const cause = file ? message.slice(`${file}:${line}:${column}: `.length) : message
  return describeProblem(severity, { file, line, column, message: cause.replaceAll('\n', '\n  ') })
}

export function describePlace({ where, towards }: Closest): string {
  const short = (value: number): number => +value.toFixed(Math.abs(value) < 10 ? 2 : 1)
  const parts = Object.entries(where).map(([path, value]) => `${path} = ${short(value)}`)
  return [...parts, ...(towards === undefined ? [] : [`the hint = ${short(towards)}`])].join(', ')
}

/** A report for a person. `paths` are those that `saveFindings` gave. */
export function describeReport(report: Report, paths: readonly string[], goalSource?: string): string {
  const { game, states, exhausted, limits, findings, goal } = report
  const faults = findings.filter(({ severity }) => severity === 'error').length
  const coverage = exhausted ? 'which is all of them' : `which may not be all: ${limits.join('; ')}`
  const lines = [
    `${game}: ${faults ? counted(faults, 'fault') : 'no faults'} in ${counted(states, 'state')}, ${coverage}.`,
    ...findings.flatMap((finding, index) => [
      describeFinding(finding),
      ...route(finding.inputs, paths[index]),
    ]),
  ]
  if (goal?.reached) {
    const how = goal.shortest ? 'There is no shorter way.' : 'There may be a shorter way.'
    lines.push(`The goal "${goalSource}" is reached. ${how}`, ...route(goal.inputs, paths[findings.length]))
  } else if (goal?.closest) {
    const place = describePlace(goal.closest)
    lines.push(
      `error: The goal "${goalSource}" was not reached: the search found no way. More --steps may find one.`,
      ...(place ? [`  It stopped at ${place}.`] : []),
      ...route(goal.closest.inputs, paths[findings.length]),
    )
  } else if (goal) {
    lines.push(
      `error: The goal "${goalSource}" ${exhausted ? 'cannot be reached.' : 'was not reached. More --steps may find a way.'}`,
    )
  }
  return lines.join('\n')
}
