import { constants, inflateRawSync } from 'node:zlib'
import type { Refuse } from '../score.ts'
import { type SoundBoxSong, setting } from './soundbox.ts'

const [oldest, newest] = [6, 14]
const largest = 2 ** 22

export function isSbx(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 4) === 'SBox'
}

/** A run is 254, a count and a byte; a count of 0 is 254 itself. */
function expandRuns(bytes: Buffer): Buffer {
  const text = bytes
    .toString('latin1')
    .replace(/\xfe(?:\0|(.)(.))/gs, (_, count, byte) => byte?.repeat(count.charCodeAt(0)) ?? '\xfe')
  return Buffer.from(text, 'latin1')
}

/** SoundBox's own file, as it would export it. */
export function readSbx(file: Buffer, refuse: Refuse): SoundBoxSong {
  const damaged = (): never => refuse('is damaged or cut short.\nSave it from SoundBox again.')
  if (!isSbx(file))
    refuse('is not a SoundBox file: it does not start with "SBox".\nSave it from SoundBox again.')
  const version = file[4] ?? damaged()
  if (version < oldest || version > newest)
    refuse(
      `is in version ${version} of SoundBox's format, and Scrimp reads ${oldest} to ${newest}.\nOpen it in SoundBox, and export it as JavaScript.`,
    )
  let bytes = file.subarray(version < 8 ? 5 : 6)
  try {
    if (version >= 8 && file[5] === 1) bytes = expandRuns(bytes)
    if (version >= 8 && file[5] === 2)
      bytes = inflateRawSync(bytes, { maxOutputLength: largest, finishFlush: constants.Z_SYNC_FLUSH })
  } catch {
    damaged()
  }

  let offset = 0
  function take(count: number): number[] {
    offset += count
    return offset > bytes.length ? damaged() : [...bytes.subarray(offset - count, offset)]
  }
  const number = (size: number): number => Buffer.from(take(size)).readUIntLE(0, size)
  const rowLen = number(4)
  const endPattern = number(version < 12 ? 1 : 2)
  const patternLen = version < 10 ? 32 : number(1)
  const numChannels = version < 12 ? 8 : number(1)
  const songData = Array.from({ length: numChannels }, () => {
    const i = take(version < 11 ? 26 : version < 14 ? 28 : 29)
    if (version < 7) i[setting.resonance - 3] = 255 - i[setting.resonance - 3]
    const p = take(version < 9 ? 48 : version < 12 ? 128 : endPattern + 1)
    const c = Array.from({ length: version < 9 ? 10 : 36 }, () => ({
      n: take(patternLen * 4),
      f: take(patternLen * 2),
    }))
    return { i, p, c }
  })
  return { songData, rowLen, endPattern, patternLen, numChannels }
}
