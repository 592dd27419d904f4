import { existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const programFolders = [process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)'], process.env.LOCALAPPDATA]
const onWindows = (path) => programFolders.filter(Boolean).map((folder) => join(folder, path))
const onPath = (...names) =>
  names.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))

export const browsers = {
  chromium: {
    variable: 'CHROME_PATH',
    debianPackages: ['chromium'],
    places: [
      ...onPath('chromium', 'google-chrome', 'google-chrome-stable', 'chromium-browser'),
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      ...onWindows('Google/Chrome/Application/chrome.exe'),
      ...onWindows('Microsoft/Edge/Application/msedge.exe'),
    ],
  },
  firefox: {
    variable: 'FIREFOX_PATH',
    debianPackages: ['firefox-esr'],
    places: [
      ...onPath('firefox-esr', 'firefox'),
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      ...onWindows('Mozilla Firefox/firefox.exe'),
    ],
  },
  webkit: {
    variable: 'WEBKIT_DRIVER_PATH',
    debianPackages: [
      'webkit2gtk-driver',
      'xvfb',
      'xauth',
      'dbus-x11',
      'gstreamer1.0-plugins-good',
      'libgl1-mesa-dri',
    ],
    places: onPath('WebKitWebDriver'),
    // It has no headless mode, so it runs on a screen and a message bus of its own.
    needs: ['xvfb-run', 'xauth', 'dbus-run-session'],
  },
}

/** The path of `chromium`, `firefox` or the driver of `webkit`, if it is on this machine. */
export function findBrowser(name) {
  const { variable, places, needs = [] } = browsers[name]
  if (!needs.every((program) => onPath(program).some((place) => existsSync(place)))) return undefined
  return (process.env[variable] ? [process.env[variable]] : places).find((place) => existsSync(place))
}

/** WebKitGTK's own browser. Where it is not found, the driver falls back on the one that it was built with. */
export function findMiniBrowser() {
  const folders = ['/usr/libexec', ...readdirSync('/usr/lib').map((name) => join('/usr/lib', name))]
  return ['webkit2gtk-4.1', 'webkit2gtk-4.0', 'webkitgtk-6.0']
    .flatMap((version) => folders.map((folder) => join(folder, version, 'MiniBrowser')))
    .find((place) => existsSync(place))
}
