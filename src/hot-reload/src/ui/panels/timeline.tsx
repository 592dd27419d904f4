import type { VNode } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { elementOf, type Track, tracksOf } from '../../tools/tracks.ts'
import { Empty, type PageProps } from '../parts.tsx'

const mostTracks = 200

/** Round times that split a length into about eight. */
function ticks(length: number): number[] {
  if (!length) return []
  const power = 10 ** Math.floor(Math.log10(length / 8))
  const gap = power * [1, 2, 5, 10].find((each) => length / (power * each) <= 8)!
  return Array.from({ length: Math.ceil(length / gap) }, (_, index) => +(index * gap).toPrecision(6))
}

function Row({ page, track, onPoint }: PageProps & { track: Track; onPoint(path?: number[]): void }): VNode {
  const length = page.engine()!.scene.$time
  const at = (time: number): string => `${length && (time / length) * 100}%`
  return (
    <div class="track" onPointerEnter={() => onPoint(track.path)} onPointerLeave={() => onPoint()}>
      <span class="name" style={{ paddingLeft: track.path.length * 12 - 12 }}>
        {track.label}
      </span>
      <div class="lane">
        {track.keyframes.map(
          ({ start, time }) =>
            start < time && <i key={time} style={{ left: at(start), width: at(time - start) }} />,
        )}
        {track.keyframes
          .filter(({ time }) => time <= length)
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
  const [showsAll, setShowsAll] = useState(false)
  const playhead = useRef<HTMLElement>(null)
  const slider = useRef<HTMLInputElement>(null)
  const clock = useRef<HTMLElement>(null)
  const highlight = useRef<HTMLDivElement>(null)
  const pointedAt = useRef<number[] | undefined>(undefined)

  // What moves on every frame is set directly, and not by drawing the panel again.
  useLayoutEffect(() => {
    let frame = 0
    function follow(): void {
      frame = requestAnimationFrame(follow)
      const time = page.transport.time()
      playhead.current!.style.left = `${length && (time / length) * 100}%`
      slider.current!.value = `${time}`
      clock.current!.textContent = `${Math.round(time)} / ${Math.round(length)} ms`
      const box = pointedAt.current && elementOf(engine, pointedAt.current)?.getBoundingClientRect()
      highlight.current!.style.cssText = box
        ? `left:${box.left}px;top:${box.top}px;width:${box.width}px;height:${box.height}px`
        : 'display:none'
    }
    follow()
    return () => cancelAnimationFrame(frame)
  }, [page, engine, length])

  const all = tracksOf(engine)
  const tracks = showsAll ? all : all.filter(({ moves }) => moves)
  const onPoint = (path?: number[]): void => {
    pointedAt.current = path
  }
  return (
    <div class="timeline">
      <div class="toolbar">
        <b ref={clock} class="clock" />
        <span class="grow">
          {onStep ? 'Real time' : onEnd ? 'Plays once, then calls back' : length ? 'Loops' : 'Still'}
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
              {ticks(length).map((time) => (
                <span key={time} style={{ left: `${(time / length) * 100}%` }}>
                  {time}
                </span>
              ))}
              <input
                ref={slider}
                type="range"
                aria-label="Time"
                max={Math.ceil(length)}
                disabled={!length}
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
