import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { ShownProblem } from '../../../pipeline/server/protocol.ts'
import { formatProblem } from '../../../problem.ts'
import { IconButton, type ServedProps } from './parts.tsx'

/** More would cover the game, and the terminal has them all. */
const problemsShown = 3

function ProblemView({ problem }: { problem: ShownProblem }): VNode {
  const { file, line, column, message, excerpt } = problem
  return (
    <section>
      {file && <h3>{[file, line, line && column].filter(Boolean).join(':')}</h3>}
      <p>{message}</p>
      {excerpt && (
        <pre>
          {excerpt.lines.map((text, index) => {
            const number = excerpt.firstLine + index
            const start = number === line && column ? column - 1 : text.length
            const [word] = /^(\w+|.?)/.exec(text.slice(start))!
            return (
              <div key={number} class={number === line ? 'culprit' : ''}>
                <i>{number}</i>
                {text.slice(0, start)}
                <u>{word}</u>
                {text.slice(start + word.length)}
              </div>
            )
          })}
        </pre>
      )}
    </section>
  )
}

function Problems({ page }: ServedProps): VNode | null {
  const problems = [...page.status.problems, ...(page.faults.problem ? [page.faults.problem] : [])]
  const text = problems.map(formatProblem).join('\n')
  const title = `${problems.length} error${problems.length > 1 ? 's' : ''}`
  const [hidden, setHidden] = useState('')
  if (!problems.length) {
    if (hidden && !page.status.building) setHidden('')
    return null
  }
  if (hidden === text) {
    return (
      <button type="button" class="error-pill" onClick={() => setHidden('')}>
        {title}
      </button>
    )
  }
  return (
    <div class="problems" role="alert">
      <header>
        <b>{title}</b>
        {navigator.clipboard && (
          <button type="button" onClick={() => navigator.clipboard.writeText(text)}>
            Copy
          </button>
        )}
        <IconButton icon="close" label="Hide the errors" onClick={() => setHidden(text)} />
      </header>
      {problems.slice(0, problemsShown).map((problem) => (
        <ProblemView key={formatProblem(problem)} problem={problem} />
      ))}
      {problems.length > problemsShown && (
        <footer>The terminal has {problems.length - problemsShown} more.</footer>
      )}
    </div>
  )
}

/** All that shows over the game. Only its buttons take pointers, so the game under it can still be played. */
export function Messages({ page }: ServedProps): VNode {
  return (
    <div class="messages">
      {!page.connected && <output>The server has stopped. Waiting for it to return…</output>}
      {page.notice && <output>{page.notice}</output>}
      <Problems page={page} />
    </div>
  )
}
