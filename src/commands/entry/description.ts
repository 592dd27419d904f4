import type { Check } from './check.ts'
import type { EntryFolder } from './folder.ts'

const name = 'description.md'
const prompt = 'Say here what the player does, and how the game fits the theme.'

/** Drafts the description, unless the author has edited it. */
export async function writeDescription(
  folder: EntryFolder,
  title: string,
  controls: string[],
): Promise<Check> {
  const own = await folder.authors(name)
  if (own) {
    return own.includes(prompt)
      ? { name, result: 'warning', notes: [`Yours is kept, but it still says "${prompt}"`] }
      : { name, result: 'passed', notes: ['Yours is kept.'] }
  }
  const list = controls.map((line) => `- ${line}`).join('\n') || 'None was found in the code.'
  await folder.draft(name, `# ${title}\n\n${prompt}\n\n## Controls\n\n${list}\n`)
  return { name, result: 'warning', notes: ['It is a draft. Edit it, and it will be kept.'] }
}
