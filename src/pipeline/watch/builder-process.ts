// The entry of the process that `builder.ts` starts.
import type { Effort } from '../../packer/index.ts'
import type { FromBuilder, ToBuilder } from './builder.ts'
import { keepReleases } from './releases.ts'

const [root, effort] = process.argv.slice(2)

function send(message: FromBuilder): void {
  // The callback swallows the error of writing to a server that has just been stopped.
  process.send?.(message, () => {})
}

const releases = keepReleases(root, effort as Effort, send)

process.on('message', async (message: ToBuilder) => {
  if (message.type === 'update') releases.update(message.changes, message.revision)
  else if (message.type === 'favour') releases.favour(message.game)
  else {
    const breakdown = await releases.breakdown(message.game).catch(() => undefined)
    send({ type: 'breakdown', request: message.request, breakdown })
  }
})
// Exiting at once would leave a busy worker to pack on for minutes, where cancelling it kills it.
process.on('disconnect', releases.stop)
send({ type: 'ready' })
