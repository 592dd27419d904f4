import { memoise } from '../memoise.ts'
import { bytesOf, type SourceFile } from '../project/files.ts'
import { readMidi } from './midi/read.ts'
import { refuser, type Score } from './score.ts'
import { exportedValue } from './trackers/exported.ts'
import { isSbx, readSbx } from './trackers/sbx.ts'
import { isSoundBox, soundBoxScore } from './trackers/soundbox.ts'
import { isZzfxm, zzfxmScore } from './trackers/zzfxm.ts'

/** Reads a song file of any kind, or throws what is wrong with it. */
export const scoreOf = memoise((file: SourceFile): Score => {
  const refuse = refuser(file.path)
  const bytes = bytesOf(file)
  if (!bytes.length) refuse('is empty.\nExport the song again.')
  if (/\.midi?$/i.test(file.path)) return readMidi(bytes, refuse)
  if (isSbx(bytes) || /\.sbx$/i.test(file.path)) return soundBoxScore(readSbx(bytes, refuse), refuse)
  // What it holds says which tracker it is from, whatever its name does.
  const song = exportedValue(file, (value) => isSoundBox(value) || isZzfxm(value), refuse)
  if (isSoundBox(song)) return soundBoxScore(song, refuse)
  if (isZzfxm(song)) return zzfxmScore(song, refuse)
  return refuse(
    'holds no song, written out in numbers.\n' +
      "ZzFXM's is [instruments, patterns, sequence, speed], and SoundBox's is { songData, rowLen, … }. The file is read and never run.",
  )
})
