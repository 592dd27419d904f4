import { hashOf } from '../project/files.ts'
import { gamesFolder } from '../project/paths.ts'
import type { Workshop } from '../watch/workshop.ts'
import { withExcerpt } from './problems.ts'
import type { Opening } from './protocol.ts'

/** All that a game's page shows, and the HTML for it, as of the latest edit. */
export async function currentView(workshop: Workshop, name: string): Promise<Opening & { html?: string }> {
  const game = workshop.games.get(name)
  if (!game) {
    const problems = [{ file: `${gamesFolder}/${name}`, message: 'has been deleted or renamed.' }]
    return { game: name, status: { problems, building: false, hasZip: false } }
  }
  const { playable, site, problems } = await game.debug.latest()
  const { outcome, size } = game
  return {
    game: name,
    html: playable?.page.html,
    // Any change to a page game is a change of page.
    code: site
      ? { id: site.id, body: '', page: site.id, content: [] }
      : playable && {
          id: playable.id,
          body: playable.code,
          page: hashOf(playable.page.html),
          content: playable.source.game.content,
        },
    status: {
      problems: (problems.length ? problems : (outcome?.errors ?? [])).map((problem) =>
        withExcerpt(workshop.project.files, problem),
      ),
      building: !outcome,
      size,
      hasZip: !!(size || outcome?.zip),
    },
  }
}
