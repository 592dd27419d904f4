/** A script to run ahead of a page's own. Chance is seeded, and time passes only when `scrimpVisit.pass` says so. */
export const steadying = (frameMilliseconds: number): string => `(() => {
  let time = 0, seed = 1, lastTimer = 0
  const timers = new Map(), logs = []
  const add = (callback, delay, values, repeats) => {
    const span = Math.max(+delay || 0, 1)
    timers.set(++lastTimer, { due: time + span, span: repeats && span, run: () => (typeof callback === 'function' ? callback(...values()) : (0, eval)(callback)) })
    return lastTimer
  }
  window.setTimeout = (callback, delay, ...values) => add(callback, delay, () => values)
  window.setInterval = (callback, delay, ...values) => add(callback, delay, () => values, true)
  window.requestAnimationFrame = (callback) => add(callback, ${frameMilliseconds} - (time % ${frameMilliseconds}), () => [time])
  window.clearTimeout = window.clearInterval = window.cancelAnimationFrame = (id) => void timers.delete(id)
  Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647
  crypto.getRandomValues = (list) => (list.forEach((_, index) => (list[index] = Math.random() * 2 ** 32)), list)
  // A loop that waits for the clock must still end.
  let reads = 0
  const read = () => time + Math.floor(++reads / 1000)
  const now = () => 1757764800000 + read()
  performance.now = read
  window.Date = new Proxy(Date, {
    get: (real, key) => (key === 'now' ? now : real[key]),
    construct: (real, values) => new real(...(values.length ? values : [now()])),
  })
  Object.defineProperty(Event.prototype, 'timeStamp', { get: () => time })
  Object.defineProperty(BaseAudioContext.prototype, 'currentTime', { get: () => time / 1000 })
  for (const name of ['log', 'info', 'warn', 'error', 'debug']) {
    console[name] = (...values) => logs.push(name + ': ' + values.map((value) => {
      try {
        return value instanceof Error ? value.name : typeof value === 'string' ? value : JSON.stringify(value)
      } catch {}
    }).join(' '))
  }
  Object.defineProperty(window, 'scrimpVisit', { value: { logs, async pass(milliseconds, seeksAnimations = true) {
    for (const end = time + milliseconds; ; await 0, await 0) {
      const [id, next] = [...timers].reduce((first, each) => (each[1].due < first[1].due ? each : first), [0, { due: Infinity }])
      time = Math.min(next.due, end)
      if (next.due > end) break
      if (next.span) next.due += next.span
      else timers.delete(id)
      try {
        next.run()
      } catch (error) {
        reportError(error)
      }
    }
    if (!seeksAnimations) return
    for (const animation of document.getAnimations()) animation.pause(), (animation.currentTime = time)
    for (const svg of document.querySelectorAll('svg')) svg.pauseAnimations(), svg.setCurrentTime(time / 1000)
  } } })
})()`
