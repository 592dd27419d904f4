import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { constants } from 'node:os'
import express from 'express'
import type { Browser, LaunchOptions } from 'puppeteer-core'
import { indexPath, pathOf, type SiteFiles } from '../../packer/index.ts'
import { sendFile } from './send-file.ts'

export const browserNames = ['chromium', 'firefox'] as const
export type BrowserName = (typeof browserNames)[number]

/** A browser that can reach nothing but the files that it is shown. */
export interface Stage {
  browser: Browser
  /** Serves these from now on, and gives their address. */
  show(files: SiteFiles): string
  close(): Promise<void>
}

function launchOptions(name: BrowserName, executablePath: string, port: number): LaunchOptions {
  if (name === 'firefox') {
    const proxy = {
      type: 1,
      http: '127.0.0.1',
      http_port: port,
      ssl: '127.0.0.1',
      ssl_port: port,
      allow_hijacking_localhost: true,
    }
    const prefs = Object.entries(proxy).map(([key, value]) => [`network.proxy.${key}`, value])
    return {
      browser: name,
      executablePath,
      extraPrefsFirefox: { ...Object.fromEntries(prefs), 'media.peerconnection.enabled': false },
    }
  }
  const args = [
    `--proxy-server=127.0.0.1:${port}`,
    '--proxy-bypass-list=<-loopback>',
    '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
    '--disable-quic',
    '--disable-component-update',
    // WebGL, on a machine with no GPU.
    '--enable-unsafe-swiftshader',
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ]
  return { executablePath, args }
}

/**
 * Opens the first of these browsers that is installed, if any is. The server is its proxy too, so every request for
 * another host ends there.
 */
export async function openStage(names: readonly BrowserName[] = browserNames): Promise<Stage | undefined> {
  const { findBrowser } = await import(new URL('../../../scripts/find-browser.js', import.meta.url).href)
  const name = names.find((each) => findBrowser(each))
  if (!name) return

  let files: SiteFiles = new Map()
  const app = express().use((request, response) => {
    if (request.headers.host !== host) return void request.socket.destroy()
    const path = pathOf(request.path.replace(/\/$/, `/${indexPath}`), indexPath)!
    const bytes = files.get(path)
    if (!bytes) return void response.sendStatus(path === 'favicon.ico' ? 204 : 404)
    sendFile(response.set('cache-control', 'no-store'), path, bytes)
  })
  const server = createServer(app).on('connect', (_, socket) => socket.destroy())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address() as AddressInfo
  const host = `localhost:${port}`
  const stop = (): void => {
    server.closeAllConnections()
    server.close()
  }
  try {
    const { launch } = await import('puppeteer-core')
    // The library's own handlers would close the browser, and leave this process running.
    const browser = await launch({
      ...launchOptions(name, findBrowser(name), port),
      handleSIGTERM: false,
      handleSIGHUP: false,
    })
    const end = (signal: NodeJS.Signals): void => process.exit(128 + constants.signals[signal])
    process.on('SIGTERM', end).on('SIGHUP', end)
    return {
      browser,
      show(shown) {
        files = shown
        return `http://${host}/`
      },
      close() {
        process.off('SIGTERM', end).off('SIGHUP', end)
        return browser.close().finally(stop)
      },
    }
  } catch (error) {
    stop()
    throw error
  }
}
