import { type MidiEvent, type MidiHeader, parseMidi } from 'midi-file'
import type { Refuse } from '../score.ts'

export type TimedEvent = MidiEvent & { tick: number; track: number }

const largest = 2 ** 21

const again = '\nExport it again as a standard MIDI file.'

function chunk(id: string, data: Buffer): Buffer {
  const head = Buffer.from(`${id}0000`)
  head.writeUInt32BE(data.length, 4)
  return Buffer.concat([head, data])
}

/** The header and the tracks. The library stops at a chunk of another kind, and does not see that one is cut short. */
function chunksOf(bytes: Buffer, refuse: Refuse): { header: Buffer; tracks: Buffer[] } {
  // Windows wraps some files in RIFF, and old Macs put a header of their own first.
  let offset = bytes.subarray(0, 256).indexOf('MThd')
  if (offset < 0) refuse(`is not a MIDI file: it does not start with "MThd".${again}`)
  if (offset + 14 > bytes.length || bytes.readUInt32BE(offset + 4) < 6)
    refuse(`is cut short in its header.${again}`)
  const header = bytes.subarray(offset + 8, offset + 14)
  const count = header.readUInt16BE(2)
  const tracks: Buffer[] = []
  while (tracks.length < count) {
    const end = offset + 8 > bytes.length ? Infinity : offset + 8 + bytes.readUInt32BE(offset + 4)
    if (end > bytes.length) refuse(`is cut short in track ${tracks.length + 1} of ${count}.${again}`)
    if (bytes.toString('latin1', offset, offset + 4) === 'MTrk') tracks.push(bytes.subarray(offset + 8, end))
    offset = end
  }
  return { header, tracks }
}

/** The data bytes of system messages, from 0xF1 on. The rest have none. */
const systemLengths = [1, 2, 1]

/**
 * A track with an empty text in place of each event that has no bearing on its sound. The library refuses a clock or
 * other system message that a recording has kept, and a key or a port whose length is unusual.
 */
function plainTrack(track: Buffer, damaged: (cause: string) => never): Buffer {
  const pieces: Buffer[] = []
  let [offset, status] = [0, 0]
  const byte = (): number => track[offset++] ?? damaged('it ends in the middle of an event')
  function quantity(): number {
    let value = 0
    for (let count = 0; count < 4; count++) {
      const next = byte()
      value = value * 128 + (next & 127)
      if (next < 128) return value
    }
    return damaged('a time or a length runs to more than four bytes')
  }
  while (offset < track.length) {
    const start = offset
    quantity()
    const event = offset
    const first = byte()
    const meta = first === 0xff ? byte() : undefined
    if (first < 0xf0) {
      if (first < 0x80) offset--
      else status = first
      if (!status) damaged('it has data before any event')
      for (let count = status >> 5 === 6 ? 1 : 2; count--; )
        if (byte() > 127) damaged('an event lacks some of its data')
    } else {
      const length = [0xf0, 0xf7, 0xff].includes(first) ? quantity() : (systemLengths[first - 0xf1] ?? 0)
      offset += length
      if (offset > track.length) damaged('it ends in the middle of an event')
    }
    const matters = first < 0xf0 || meta === 0x51 || meta === 0x58 || meta === 0x2f
    pieces.push(track.subarray(start, matters ? offset : event), Buffer.from(matters ? [] : [0xff, 1, 0]))
    if (meta === 0x2f) break
  }
  return Buffer.concat(pieces)
}

/** The events of all of a file's tracks, in order of time. */
export function eventsOf(bytes: Buffer, refuse: Refuse): { header: MidiHeader; events: TimedEvent[] } {
  if (bytes.length > largest)
    refuse('is over 2 MB, which is the limit for a MIDI file.\nShorten it, and let it loop.')
  const { header, tracks } = chunksOf(bytes, refuse)
  const type = header.readUInt16BE(0)
  if (type > 2 || (type === 2 && tracks.length > 1))
    refuse(
      `is a MIDI file of type ${type}${type === 2 ? ', which holds several songs' : ''}.\nExport it as type 0 or 1.`,
    )
  if (!(header[4] & 0x80 ? header[5] : header.readUInt16BE(4)))
    refuse(`is damaged: its header gives a beat no ticks.${again}`)
  const events = tracks.flatMap((bytes, track) => {
    const damaged = (cause: unknown): never => refuse(`is damaged in track ${track + 1}: ${cause}.${again}`)
    const alone = Buffer.concat([chunk('MThd', header), chunk('MTrk', plainTrack(bytes, damaged))])
    let tick = 0
    try {
      return parseMidi(alone).tracks[0].map((event) => {
        tick += event.deltaTime
        return { ...event, track, tick }
      })
    } catch (cause) {
      return damaged(cause)
    }
  })
  return {
    header: parseMidi(chunk('MThd', header)).header,
    events: events.sort((one, other) => one.tick - other.tick),
  }
}
