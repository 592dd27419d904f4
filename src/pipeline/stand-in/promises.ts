type Settle = (value?: unknown) => void
type Handler = ((value: unknown) => unknown) | null | undefined

/** Has esbuild turn `async` into calls of `Promise`, which can then be a stand-in. */
export const withoutAsync = { 'async-await': false, 'async-generator': false, 'for-await': false }

export interface Promises {
  globals: { Promise: unknown; queueMicrotask(task: () => void): void }
  /** Runs all that is ready to, and throws the first rejection that nothing handles. It says whether anything ran. */
  settle(): boolean
}

/** Promises that go on only when told to. Node's own would wait until a whole play or check is over. */
export function standInPromises(): Promises {
  const tasks: (() => void)[] = []
  const unhandled = new Map<object, unknown>()

  /** For `all` and its kin: `take` is given each promise, and a way to note its part of the result. */
  function gather(
    items: Iterable<unknown>,
    finish: Settle,
    take: (item: Promise, note: Settle) => void,
  ): void {
    const results: unknown[] = [...items]
    let left = results.length
    if (!left) finish(results)
    for (const [index, item] of [...results].entries()) {
      take(Promise.resolve(item), (result) => {
        results[index] = result
        if (!--left) finish(results)
      })
    }
  }

  // biome-ignore lint/suspicious/noShadowRestrictedNames: a game sees its name, as in what `check` says of a state.
  class Promise {
    #outcome?: { failed: boolean; value: unknown }
    #waiting: (() => void)[] = []

    constructor(start: (resolve: Settle, reject: Settle) => void) {
      this.#follow(start)
    }

    #follow(start: (resolve: Settle, reject: Settle) => void): void {
      let done = false
      const once = (failed: boolean) => (value?: unknown) => {
        if (done) return
        done = true
        const next: unknown = !failed && Object(value) === value && Object(value).then
        if (typeof next === 'function') tasks.push(() => this.#follow(next.bind(value)))
        else {
          this.#outcome = { failed, value }
          if (failed && !this.#waiting.length) unhandled.set(this, value)
          tasks.push(...this.#waiting.splice(0))
        }
      }
      try {
        start(once(false), once(true))
      } catch (thrown) {
        once(true)(thrown)
      }
    }

    // biome-ignore lint/suspicious/noThenProperty: it is a promise.
    then(onValue?: Handler, onFailure?: Handler): Promise {
      unhandled.delete(this)
      return new Promise((resolve, reject) => {
        const queue = this.#outcome ? tasks : this.#waiting
        queue.push(() => {
          const { failed, value } = this.#outcome!
          const handler = failed ? onFailure : onValue
          try {
            if (typeof handler === 'function') resolve(handler(value))
            else (failed ? reject : resolve)(value)
          } catch (thrown) {
            reject(thrown)
          }
        })
      })
    }

    catch(onFailure?: Handler): Promise {
      return this.then(undefined, onFailure)
    }

    finally(work?: () => unknown): Promise {
      const after = (): Promise => Promise.resolve(work?.()).then(() => this)
      return this.then(after, after)
    }

    static resolve = (value?: unknown): Promise =>
      value instanceof Promise ? value : new Promise((resolve) => resolve(value))

    static reject = (reason?: unknown): Promise => new Promise((_, reject) => reject(reason))

    static try = (work: (...values: unknown[]) => unknown, ...values: unknown[]): Promise =>
      new Promise((resolve) => resolve(work(...values)))

    static withResolvers(): object {
      const made = {}
      return Object.assign(made, {
        promise: new Promise((resolve, reject) => Object.assign(made, { resolve, reject })),
      })
    }

    static race = (items: Iterable<unknown>): Promise =>
      new Promise((resolve, reject) =>
        gather(
          items,
          () => {},
          (item) => item.then(resolve, reject),
        ),
      )

    static all = (items: Iterable<unknown>): Promise =>
      new Promise((resolve, reject) => gather(items, resolve, (item, note) => item.then(note, reject)))

    static any = (items: Iterable<unknown>): Promise =>
      new Promise((resolve, reject) =>
        gather(
          items,
          (errors) => reject(new AggregateError(errors as unknown[], 'All promises were rejected')),
          (item, note) => item.then(resolve, note),
        ),
      )

    static allSettled = (items: Iterable<unknown>): Promise =>
      new Promise((resolve) =>
        gather(items, resolve, (item, note) =>
          item.then(
            (value) => note({ status: 'fulfilled', value }),
            (reason) => note({ status: 'rejected', reason }),
          ),
        ),
      )
  }

  return {
    globals: { Promise, queueMicrotask: (task) => void tasks.push(task) },
    settle() {
      if (!tasks.length && !unhandled.size) return false
      try {
        while (tasks.length) tasks.shift()!()
        for (const reason of unhandled.values()) throw reason
        return true
      } finally {
        tasks.length = 0
        unhandled.clear()
      }
    },
  }
}
