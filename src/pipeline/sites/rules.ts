import { indexPath, isOutside, pathOf, type SiteFiles } from '../../packer/index.ts'
import type { Problem } from '../../problem.ts'
import { addressesInCss, addressesLoadedByPage } from '../bundle/outside.ts'
import type { Visit } from './visit.ts'

const outsideAdvice = 'An entry may not load anything from outside its zip.'
const addressInCode = /(?<=["'`])(?:https?|wss?):\/\/(?!www\.w3\.org\/)[^\s"'`\\<>)]+/g

/** What in a page and its files breaks the competition's rules, or may. `visit` is how it went in a browser. */
export function ruleWarnings(texts: ReadonlyMap<string, string>, files: SiteFiles, visit?: Visit): Problem[] {
  const problems: Problem[] = []
  const named = new Set<string>()
  for (const [file, text] of texts) {
    const warn = (found: string, message: string): void => {
      const line = text.includes(found) ? text.slice(0, text.indexOf(found)).split('\n').length : undefined
      // What was unpacked has no file of its own.
      if (!named.has(found))
        problems.push(files.has(file) ? { file, line, message } : { file: indexPath, message })
      named.add(found)
    }
    const loaded = /\.html?$/i.test(file)
      ? addressesLoadedByPage(text)
      : /\.css$/i.test(file)
        ? addressesInCss(text)
        : []
    for (const address of loaded.filter((each) => !/^(data:|#)/i.test(each))) {
      const path = pathOf(address.replace(/\s+\S+[wx]$/, ''), file)
      if (isOutside(address) || (address[0] === '/' && !texts.has(path!)))
        warn(address, `loads ${address}.\n${outsideAdvice}`)
      else if (path && !texts.has(path) && path !== '.')
        warn(address, `links to "${address}", which is missing.\nAdd the file, or take the link out.`)
    }
    if (files.has(file) && !/\.(html?|[cm]?js)$/i.test(file)) continue
    const code = /\.html?$/i.test(file) ? (text.match(/<script\b.*?<\/script/gis) ?? []).join() : text
    for (const address of code.match(addressInCode) ?? [])
      warn(address, `names the outside address ${address}.\n${outsideAdvice}`)
    const [clearing] = /localStorage\s*\.\s*clear\s*\(/.exec(code) ?? []
    if (clearing) warn(clearing, 'clears localStorage, which all entries share.\nRemove only your own keys.')
  }
  for (const address of new Set(visit?.outside)) {
    if (![...named].some((each) => address.includes(each)))
      problems.push({ file: indexPath, message: `loads ${address} as it starts.\n${outsideAdvice}` })
  }
  const errors = [...(visit?.errors ?? []), ...(visit?.logs.filter((log) => log.startsWith('error: ')) ?? [])]
  if (errors.length)
    problems.push({
      file: indexPath,
      message: `puts an error in the console: ${errors[0]}\nAn entry must run with none.`,
    })
  return problems
}
