import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { count } from '../../../../pipeline/terminal/count.ts'
import type { DevPage } from '../../dev-page.ts'
import { capture, restore } from '../../game/moment.ts'
import { describeThrown } from '../../tools/faults.ts'
import { Empty, type PageProps } from '../parts.tsx'

const pageOfChildren = 100

type Branch = Record<string, unknown>

function replaced(value: unknown, [key, ...rest]: string[], replacement: unknown): unknown {
  if (key === undefined) return replacement
  const branch = value as Branch
  branch[key] = replaced(branch[key], rest, replacement)
  return branch
}

/** Puts JSON at a path in the state as it is now, which in a running game is not the one that was drawn. */
function edit(page: DevPage, path: string[], json: string): boolean {
  let value: unknown
  try {
    value = JSON.parse(json)
  } catch (error) {
    page.say(`That is not JSON. ${(error as Error).message}`)
    return false
  }
  return page.attempt(() =>
    page.recorder.alter(`Edited ${['state', ...path].join('.')}`, (engine, now) =>
      restore(engine, { ...now, state: JSON.stringify(replaced(JSON.parse(now.state), path, value)) }),
    ),
  )
}

function reset(page: DevPage): void {
  page.attempt(() =>
    page.recorder.alter('Reset', (engine) => {
      engine.generator.$position = page.runner.running!.firstRandom
      engine.clock.$steps = 0
      engine.setBeat(0)
      engine.setState(engine.initial())
      engine.refresh()
    }),
  )
}

interface NodeProps extends PageProps {
  path: string[]
  value: unknown
}

function Leaf({ page, path, value }: NodeProps): VNode {
  const [draft, setDraft] = useState<string>()
  const json = JSON.stringify(value)
  const shown = draft ?? json

  function commit(text: string): void {
    // A string may be typed without its quotes.
    const bare = typeof value === 'string' && !/^"|^null$/.test(text)
    if (text !== json) edit(page, path, bare ? JSON.stringify(text) : text)
    setDraft(undefined)
  }

  function onKeyDown({
    key,
    shiftKey,
    currentTarget,
  }: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    const nudge = { ArrowUp: 1, ArrowDown: -1 }[key]
    if (key === 'Enter') commit(currentTarget.value)
    else if (key === 'Escape') setDraft(undefined)
    else if (nudge && typeof value === 'number') commit(`${value + nudge * (shiftKey ? 10 : 1)}`)
  }

  return (
    <label class="leaf">
      <span class="key">{path.at(-1) ?? 'state'}</span>
      <input
        type="text"
        class={value === null ? 'null' : typeof value}
        aria-label={['state', ...path].join('.')}
        spellcheck={false}
        value={shown}
        style={{ width: `${Math.min(shown.length + 3, 60)}ch` }}
        onFocus={({ currentTarget }) => {
          // It holds still while it is being edited, however fast the game changes it.
          setDraft(json)
          currentTarget.dataset.was = json
          currentTarget.select()
        }}
        onInput={({ currentTarget }) => setDraft(currentTarget.value)}
        onKeyDown={onKeyDown}
        onBlur={({ currentTarget }) =>
          draft === undefined || draft === currentTarget.dataset.was ? setDraft(undefined) : commit(draft)
        }
      />
    </label>
  )
}

function TreeNode({ page, path, value }: NodeProps): VNode {
  const children = typeof value === 'object' && value ? Object.entries(value) : undefined
  const [open, setOpen] = useState(!path.length)
  const [limit, setLimit] = useState(pageOfChildren)
  if (!children) return <Leaf page={page} path={path} value={value} />
  return (
    <div>
      <button type="button" class="branch" aria-expanded={open} onClick={() => setOpen(!open)}>
        <span class="key">{path.at(-1) ?? 'state'}</span>
        <span class="preview">
          {Array.isArray(value) && `(${value.length}) `}
          {!open && JSON.stringify(value).slice(0, 200)}
        </span>
      </button>
      {open && (
        <div class="children">
          {children.slice(0, limit).map(([key, child]) => (
            <TreeNode key={key} page={page} path={[...path, key]} value={child} />
          ))}
          {children.length > limit && (
            <button type="button" onClick={() => setLimit(limit + pageOfChildren)}>
              {children.length - limit} more
            </button>
          )}
        </div>
      )}
    </div>
  )
}

export function StatePanel({ page }: PageProps): VNode {
  const [text, setText] = useState<string>()
  let json: string
  try {
    json = capture(page.engine()!).state
  } catch (thrown) {
    return <Empty>The state is not JSON. {describeThrown(thrown)}</Empty>
  }
  const state: unknown = JSON.parse(json)
  return (
    <div class="state">
      <div class="toolbar">
        <span class="grow">
          Version {page.engine()!.version}, {count(json.length)} characters. Type over a value, or nudge it
          with ↑ and ↓.
        </span>
        {text !== undefined && (
          <button type="button" class="primary" onClick={() => edit(page, [], text) && setText(undefined)}>
            Apply
          </button>
        )}
        <button
          type="button"
          onClick={() => setText(text === undefined ? JSON.stringify(state, null, 2) : undefined)}
        >
          {text === undefined ? 'Edit as JSON' : 'Cancel'}
        </button>
        <button type="button" title="Start again from initial()" onClick={() => reset(page)}>
          Reset
        </button>
      </div>
      {text === undefined ? (
        <div class="scroll tree">
          <TreeNode page={page} path={[]} value={state} />
        </div>
      ) : (
        <textarea
          aria-label="State as JSON"
          spellcheck={false}
          value={text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
        />
      )}
    </div>
  )
}
