import { indexPath, isOutside, pathOf, type SiteFiles } from '../../packer/index.ts'
import type { Problem } from '../../problem.ts'
import { addressesInCss, addressesLoadedByPage } from '../bundle/outside.ts'
import type { Visit } from './visit.ts'

const outsideAdvice = 'An entry may not load anything from outside its zip.'
const addressInCode = /(?<=["'`])(?:https?|wss?):\/\/(?!www\.w3\.org\/)[^\s"'`\\<>)]+/g

/** Something in a file that breaks a rule. An address that code only `names` may be no more than a link. */
export interface Breach {
  kind: 'loads' | 'names' | 'missing' | 'clears'
  /** The address or the code. */
  found: string
  problem: Problem
}

/** What can be seen to break the competition's rules by reading a site. `texts` has an entry for each of its files. */
export function breachesIn(texts: ReadonlyMap<string, string>, files: SiteFiles): Breach[] {
  const breaches: Breach[] = []
  for (const [file, text] of texts) {
    const warn = (kind: Breach['kind'], found: string, message: string): void => {
      const line = text.includes(found) ? text.slice(0, text.indexOf(found)).split('\n').length : undefined
      // What was unpacked has no file of its own.
      const problem = files.has(file) ? { file, line, message } : { file: indexPath, message }
      if (!breaches.some((each) => each.found === found)) breaches.push({ kind, found, problem })
    }
    const loaded = /\.html?$/i.test(file)
      ? addressesLoadedByPage(text)
      : /\.css$/i.test(file)
        ? addressesInCss(text)
        : []
    for (const address of loaded.filter((each) => !/^(data:|#)/i.test(each))) {
      const path = pathOf(address.replace(/\s+\S+[wx]$/, ''), file)
      if (isOutside(address) || (address[0] === '/' && !texts.has(path!)))
        warn('loads', address, `loads ${address}.\n${outsideAdvice}`)
      else if (path && !texts.has(path) && path !== '.')
        warn(
          'missing',
          address,
          `links to "${address}", which is missing.\nAdd the file, or take the link out.`,
        )
    }
    if (files.has(file) && !/\.(html?|[cm]?js)$/i.test(file)) continue
    const code = /\.html?$/i.test(file) ? (text.match(/<script\b.*?<\/script/gis) ?? []).join() : text
    for (const address of code.match(addressInCode) ?? [])
      warn('names', address, `names the outside address ${address}.\n${outsideAdvice}`)
    const [clearing] = /localStorage\s*\.\s*clear\s*\(/.exec(code) ?? []
    if (clearing)
      warn('clears', clearing, 'clears localStorage, which all entries share.\nRemove only your own keys.')
  }
  return breaches
}

/** Those breaches, and what else showed in a browser. */
export function ruleWarnings(texts: ReadonlyMap<string, string>, files: SiteFiles, visit?: Visit): Problem[] {
  const breaches = breachesIn(texts, files)
  const problems = breaches.map(({ problem }) => problem)
  for (const address of new Set(visit?.outside)) {
    if (!breaches.some(({ found }) => address.includes(found)))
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
