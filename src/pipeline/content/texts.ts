import { CsvError, parse } from 'csv-parse/sync'
import { BuildError } from '../../problem.ts'
import { memoise } from '../memoise.ts'
import { bytesOf, type SourceFile } from '../project/files.ts'
import { textOf } from '../project/text.ts'
import type { GameBuild } from '../steps/game-build.ts'
import type { Reader, Values } from './reader.ts'
import { readable } from './usable.ts'

const mostBytes = 2 ** 22

function boundedText(file: SourceFile): string {
  if (bytesOf(file).length > mostBytes)
    throw new BuildError({ file: file.path, message: 'is past the limit of 4 MB for text.' })
  return textOf(file)
}

/**
 * Spreadsheets part cells with a semicolon where a comma is the decimal mark, and may name their choice on the first
 * line. Otherwise it is a comma, unless another is in every row the same number of times and a comma is not.
 */
function delimiterOf(text: string): string {
  const lines = text
    .replace(/"[^"]*"/g, '')
    .split('\n')
    .filter((line) => line.trim())
  const isInAll = (mark: string): boolean =>
    lines.every((line) => line.includes(mark) && line.split(mark).length === lines[0].split(mark).length)
  const marks = [',', ';', '\t']
  return marks.find(isInAll) ?? marks.find((mark) => lines.some((line) => line.includes(mark))) ?? ','
}

function rowsOf(file: SourceFile): string[][] {
  const [, named, text] = /^(?:sep=(.)\n)?(.*)$/s.exec(boundedText(file))!
  try {
    return parse(text.replace(/\n+$/, ''), {
      delimiter: named ?? delimiterOf(text),
      relax_column_count: true,
      relax_quotes: true,
    })
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : error.message
    throw new BuildError({ file: file.path, message: `is not valid CSV: ${cause}.` })
  }
}

function readerOf(read: (file: SourceFile) => unknown): Reader {
  const sourceOf = memoise((file: SourceFile) => JSON.stringify(read(file)))
  const values = async (
    build: GameBuild,
    paths: string[],
    reached?: ReadonlySet<string>,
  ): Promise<Values> => {
    const used = (await readable(build, paths, sourceOf, reached)).filter(
      (path) => reached?.has(path) ?? true,
    )
    return new Map(used.map((path) => [path, sourceOf(build.files.get(path)!)]))
  }
  return { row: 'data', forDebug: values, forRelease: values }
}

export const textReader = readerOf(boundedText)
export const tableReader = readerOf(rowsOf)
