/** A module made of several files, one after another, which knows where each of its lines came from. */
export interface Stitched {
  text: string
  /** The user's file and line, from 1, for one of its own lines, from 1. The last few lines are from no file. */
  locate(line: number): { file: string; line: number } | undefined
}

export function stitch(parts: readonly { file: string; text: string }[], ending = ''): Stitched {
  // The semicolon keeps a file that starts with a bracket from continuing the one before it.
  const texts = parts.map(({ text }) => `${text.replace(/^#!/, '//')}\n;\n`)
  const starts = [1]
  for (const text of texts) starts.push(starts.at(-1)! + text.split(/[\n\u2028\u2029]/).length - 1)
  return {
    text: texts.join('') + ending,
    locate(line) {
      const index = starts.findLastIndex((start) => start <= line)
      return parts[index] && { file: parts[index].file, line: line - starts[index] + 1 }
    },
  }
}
