import { build } from 'esbuild'
import { type launch, openPage, serve } from '../../tests/support/browser.ts'
import { kitRoot } from '../../tests/support/project.ts'

export const countFrames = (seconds: number): string => `new Promise((resolve) => {
  let frames = 0, start
  requestAnimationFrame(function tick(time) {
    start ??= time
    if (time - start >= ${seconds * 1000}) resolve([frames, time - start])
    else frames++, requestAnimationFrame(tick)
  })
})`

/** A page that runs a module, which may import a peer from Scrimp's own packages. */
export async function peerPage(contents: string, body = ''): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: kitRoot },
    bundle: true,
    minify: true,
    write: false,
  })
  return `<body style="margin:0;overflow:hidden;background:#000">${body}<script>${outputFiles[0].text}</script>`
}

export interface Turn {
  /** Frames a second. */
  rate: number
  /** The main thread's milliseconds in each frame, in Chromium. */
  busy: number
}

/** Lets a page warm up for a second, and then counts its frames. */
export async function timeFrames(
  browser: Awaited<ReturnType<typeof launch>>,
  html: string | Buffer,
  hash: string | number,
  { seconds = 3, shot, ...size }: { width: number; height: number; seconds?: number; shot?: string },
): Promise<Turn> {
  const server = await serve({ '/': html })
  const { page, errors } = await openPage(browser, `${server.url}/#${hash}`, size)
  const worked = (): Promise<number> =>
    page.metrics().then(({ TaskDuration }: { TaskDuration: number }) => TaskDuration)
  const isChromium = /Chrom/.test(await browser.version())
  await page.evaluate(countFrames(1))
  const before = isChromium ? await worked() : NaN
  const [frames, milliseconds] = await page.evaluate(countFrames(seconds))
  const busy = isChromium ? (await worked()) - before : NaN
  if (shot) await page.screenshot({ path: shot })
  await page.close()
  server.close()
  if (errors.length) throw new Error(errors[0])
  return { rate: (frames * 1000) / milliseconds, busy: (busy * 1000) / frames }
}
