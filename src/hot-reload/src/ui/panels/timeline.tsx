import type { VNode } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { Span } from '../../tools/span.ts'
import { elementOf, type Track, tracksOf } from '../../tools/tracks.ts'
import { Empty, type PageProps } from '../parts.tsx'

const mostTracks = 200

/** Round times that split a span into about eight. */
function ticks({ from, to }: Span): number[] {
  const length = to - from
  if (!length) return []
  const power = 10 ** Math.floor(Math.log10(length / 8))
  const gap = power * [1, 2, 5, 10].find((each) => length / (power * each) <= 8)!
  const first = Math.ceil(from / gap)
  return Array.from(
    { length: Math.ceil(to / gap) - first },
    (_, index) => +((first + index) * gap).toPrecision(9) + 0,
  )
}

/** Where a time is along the ruler, as CSS. */
function along({ from, to }: Span, time: number): string {
  return `${to > from ? (Math.min(Math.max(time - from, 0), to - from) / (to - from)) * 100 : 0}%`
}

function Row({ page, track, onPoint }: PageProps & { track: Track; onPoint(path?: number[]): void }): VNode {
  const span = page.transport.span()
  const at = (time: number): string => along(span, time)
  return (
    <div class="track" onPointerEnter={() => onPoint(track.path)} onPointerLeave={() => onPoint()}>
      <span class="name" style={{ paddingLeft: track.path.length * 12 - 12 }}>
        {track.label}
      </span>
      <div class="lane">
        {track.keyframes.map(
          ({ start, time }) =>
            start < time && (
              <i key={time} style={{ left: at(start), width: `calc(${at(time)} - ${at(start)})` }} />
            ),
        )}
        {track.keyframes
          .filter(({ time }) => time >= span.from && time <= span.to)
          .map(({ time, description }) => (
            <button
              key={time}
              type="button"
              class="keyframe"
              title={description}
              aria-label={description}
              style={{ left: at(time) }}
              onClick={() => {
                page.transport.seek(time)
                page.update()
              }}
            />
          ))}
      </div>
    </div>
  )
}

export function TimelinePanel({ page }: PageProps): VNode {
  const engine = page.engine()!
  const { $time: length, $onEnd: onEnd, $onStep: onStep } = engine.scene
  const span = page.transport.span()
  const [showsAll, setShowsAll] = useState(false)
  const playhead = useRef<HTMLElement>(null)
  const slider = useRef<HTMLInputElement>(null)
  const clock = useRef<HTMLElement>(null)
  const highlight = useRef<HTMLDivElement>(null)
  const pointedAt = useRef<number[] | undefined>(undefined)

  // What moves on every frame is set directly, and not by drawing the panel again.
  useLayoutEffect(() => {
    let frame = 0
    let isRedrawing = false
    function follow(): void {
      frame = requestAnimationFrame(follow)
      const time = page.transport.time()
      // The clock has run off the ruler's end.
      if (span.lasts && !onStep && time > span.to + 1 && !isRedrawing) {
        isRedrawing = true
        setTimeout(page.update, 100)
      }
      playhead.current!.style.left = along(span, time)
      slider.current!.value = `${time}`
      clock.current!.textContent = span.lasts
        ? `now() ${Math.round(engine.now())}`
        : `${Math.round(time)} / ${Math.round(length)} ms`
      const box = pointedAt.current && elementOf(engine, pointedAt.current)?.getBoundingClientRect()
      highlight.current!.style.cssText = box
        ? `left:${box.left}px;top:${box.top}px;width:${box.width}px;height:${box.height}px`
        : 'display:none'
    }
    follow()
    return () => cancelAnimationFrame(frame)
  }, [page, engine, length, span, onStep])

  const all = engine.scene.$rendering ? [] : tracksOf(engine, span)
  const tracks = showsAll ? all : all.filter(({ moves }) => moves)
  const onPoint = (path?: number[]): void => {
    pointedAt.current = path
  }
  return (
    <div class="timeline">
      <div class="toolbar">
        <b ref={clock} class="clock" />
        <span class="grow">
          {onStep
            ? 'Real time'
            : onEnd
              ? 'Plays once, then calls back'
              : length
                ? 'Loops'
                : span.lasts
                  ? 'Plays by the clock'
                  : 'Still'}
        </span>
        <button type="button" aria-pressed={showsAll} onClick={() => setShowsAll(!showsAll)}>
          All {all.length} nodes
        </button>
      </div>
      <div class="scroll">
        <div class="tracks">
          <div class="track ruler">
            <span class="name" />
            <div class="lane">
              {ticks(span).map((time) => (
                <span key={time} style={{ left: along(span, time) }}>
                  {time}
                </span>
              ))}
              <input
                ref={slider}
                type="range"
                aria-label="Time"
                min={Math.floor(span.from)}
                max={Math.ceil(span.to)}
                disabled={span.to === span.from}
                onPointerUp={({ currentTarget }) => currentTarget.blur()}
                onInput={({ currentTarget }) => {
                  page.transport.seek(currentTarget.valueAsNumber)
                  page.update()
                }}
              />
            </div>
          </div>
          {tracks.slice(0, mostTracks).map((track) => (
            <Row key={`${track.path}`} page={page} track={track} onPoint={onPoint} />
          ))}
          <div class="playhead">
            <i ref={playhead} />
          </div>
        </div>
        {!tracks.length && <Empty>No node in this scene has a keyframe after time 0.</Empty>}
        {tracks.length > mostTracks && <Empty>{tracks.length - mostTracks} more nodes are not listed.</Empty>}
      </div>
      <div ref={highlight} class="highlight" />
    </div>
  )
}
