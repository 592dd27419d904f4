import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const programFolders = [process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)'], process.env.LOCALAPPDATA]
const onWindows = (path) => programFolders.filter(Boolean).map((folder) => join(folder, path))
const onPath = (...names) =>
  names.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))

export const browsers = {
  chromium: {
    variable: 'CHROME_PATH',
    debianPackage: 'chromium',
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
    debianPackage: 'firefox-esr',
    places: [
      ...onPath('firefox-esr', 'firefox'),
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      ...onWindows('Mozilla Firefox/firefox.exe'),
    ],
  },
}

/** The path of `chromium` or `firefox`, if it is on this machine. */
export function findBrowser(name) {
  const { variable, places } = browsers[name]
  return (process.env[variable] ? [process.env[variable]] : places).find((place) => existsSync(place))
}
