// The songs on the list page: their play buttons and their bytes.

/** The song that is playing, by its address. */
let playing

const addressOf = ({ dataset }) =>
  `/_scrimp/games/${dataset.game}/songs/${encodeURIComponent(dataset.global)}`

/** Keeps a hidden frame open on the song that is playing, and opens it again when its file changes. */
function showPlaying() {
  const rows = [...document.querySelectorAll('.song')]
  for (const row of rows) row.querySelector('button').ariaPressed = addressOf(row) === playing
  const row = rows.find((each) => addressOf(each) === playing)
  const address = row && `${playing}?${row.dataset.hash}`
  const frame = document.querySelector('iframe')
  if (frame?.getAttribute('src') === address) return
  frame?.remove()
  if (row)
    document.body.append(Object.assign(document.createElement('iframe'), { src: address, hidden: true }))
}

async function showBytes(card) {
  const rows = card.querySelectorAll('.song[data-built]')
  if (!rows.length) return
  const sizes = await (await fetch(`/_scrimp/games/${rows[0].dataset.game}/size`)).json()
  for (const row of sizes ? rows : []) {
    const bytes = sizes.rows.find(({ file }) => file === row.dataset.path)?.bytes
    row.querySelector('output').value = bytes ? `${bytes.toLocaleString('en-US')} bytes` : 'not used'
  }
}

// biome-ignore lint/correctness/noUnusedVariables: list.pug calls it.
function showSongs() {
  showPlaying()
  document.querySelectorAll('article:not(.building)').forEach(showBytes)
}

addEventListener('click', ({ target }) => {
  if (!target.matches('.song button')) return
  const address = addressOf(target.parentElement)
  playing = playing === address ? undefined : address
  showPlaying()
})
