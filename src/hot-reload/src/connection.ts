import type { FromPage, ToPage } from '../../pipeline/server/protocol.ts'

const retryMilliseconds = 400

export interface ConnectionListener {
  onMessage(message: ToPage): void
  onConnection(connected: boolean): void
}

/** Stays connected through restarts of the server. It gives a way to send, which waits for the connection. */
export function connect(
  game: string,
  { onMessage, onConnection }: ConnectionListener,
): (message: FromPage) => void {
  let socket: WebSocket
  let unsent: FromPage | undefined

  function flush(): void {
    if (!unsent || socket.readyState !== WebSocket.OPEN) return
    socket.send(JSON.stringify(unsent))
    unsent = undefined
  }

  function open(): void {
    socket = new WebSocket(`${location.origin.replace('http', 'ws')}/_scrimp/socket/${game}`)
    socket.onopen = () => {
      onConnection(true)
      flush()
    }
    socket.onmessage = ({ data }) => onMessage(JSON.parse(data))
    socket.onclose = () => {
      onConnection(false)
      retry()
    }
  }

  /** By asking for a page first, as browsers make each WebSocket that fails wait longer than the last. */
  function retry(): void {
    setTimeout(() => fetch('/favicon.ico').then(open, retry), retryMilliseconds)
  }

  open()
  return (message) => {
    unsent = message
    flush()
  }
}
