import { posix } from 'node:path'
import { parseExpressionAt } from 'acorn'
import { type DefaultTreeAdapterTypes as Html, parse } from 'parse5'
import { textOf } from '../code/syntax.ts'
import { minifiedAlone } from '../search/draft.ts'
import { type Origin, type PackInput, scriptMark } from '../types.ts'
import { declaredEncoding, decode, indexPath, pathOf, type SiteFiles } from './files.ts'
import { joinScripts, opened } from './join.ts'
import { scriptKindOf } from './links.ts'
import { doctypeOf, tidyMarkup, writeMarkup } from './markup.ts'
import { foldScripts, type PageScript } from './scripts.ts'
import { foldStyles } from './styles.ts'
import { attributeOf, elementsIn, remove, setText, textIn } from './tree.ts'
import { type Unrolled, unroll } from './unroll.ts'

/** A site's page, scripts and styles as text, with all that was packed in them unpacked. */
export type Texts = Map<string, string>

const isText = (path: string): boolean => /\.(html?|[cm]?js|css|json|svg|webmanifest)$/i.test(path)
const parsePage = (html: string): Html.Document => parse(html, { sourceCodeLocationInfo: true })

/** What some code writes, if all that it does is to write one string. */
function asWrite(code: string): Unrolled | undefined {
  if (!/^\s*document\.write\s*\(/.test(code)) return
  try {
    const call = parseExpressionAt(code, 0, { ecmaVersion: 'latest' })
    const isAll = call.type === 'CallExpression' && /^[\s;]*$/.test(code.slice(call.end))
    const [text, ...more] = isAll && call.callee.type === 'MemberExpression' ? call.arguments : []
    const isPlain = text?.type === 'Literal' || (text?.type === 'TemplateLiteral' && !text.expressions.length)
    if (isPlain && !more.length && textOf(text)) return ['write', textOf(text)!]
  } catch {
    // The error is reported where the code is read in earnest.
  }
}

/** A script less its unpacker. What that wrote is `html` if it did no more, so that it can take the script's place. */
async function unrolledScript(script: string): Promise<{ code: string; html?: string } | undefined> {
  const found = await unroll(script)
  if (!found) return
  const { before } = found
  const calls = found.calls.map((call) => (call[0] === 'eval' && asWrite(call[1])) || call)
  const statements = calls.map(([action, text]) => {
    if (action === 'write') return `document.write(${JSON.stringify(text)})`
    // What strict code declares in an `eval` stays there.
    return /^\s*["']use strict["']/.test(text) ? `(()=>{${text}\n})()` : text
  })
  const onlyWrites = !before.trim() && calls.every(([action]) => action === 'write')
  return {
    code: before + statements.join('\n;'),
    html: onlyWrites ? calls.map(([, text]) => text).join('') : undefined,
  }
}

export async function readTexts(files: SiteFiles): Promise<Texts> {
  const encoding = declaredEncoding(files.get(indexPath)!)
  const texts: Texts = new Map([...files].map(([path, bytes]) => [path, decode(bytes, encoding)]))
  const unrollPage = async (html: string): Promise<string> => {
    let result = html
    for (const element of elementsIn(parsePage(html)).filter(scriptKindOf).reverse()) {
      const path = pathOf(attributeOf(element, 'src') ?? '', indexPath)
      const found = await unrolledScript(path ? (texts.get(path) ?? '') : textIn(element))
      const { startOffset, startTag, endTag } = element.sourceCodeLocation!
      if (!found || !endTag) continue
      // The code goes in a file, as it need not be fit to stand in a page.
      const own = path ?? `script ${startOffset} of ${indexPath}`
      const isInPlace = scriptKindOf(element) === 'classic' && (!path || element.attrs.length === 1)
      if (found.html !== undefined && isInPlace) {
        result =
          result.slice(0, startOffset) + (await unrollPage(found.html)) + result.slice(endTag.endOffset)
        texts.delete(own)
      } else {
        texts.set(own, found.code)
        const type = scriptKindOf(element) === 'module' ? ' type=module' : ''
        if (!path)
          result = `${result.slice(0, startTag!.startOffset)}<script${type} src="${own}">${result.slice(endTag.startOffset)}`
      }
    }
    return result
  }
  return texts.set(indexPath, await unrollPage(texts.get(indexPath)!))
}

export interface Gathered {
  /** The page with its largest script open to the packer, or with no mark if it has none. */
  input: Omit<PackInput, 'effort' | 'keep'>
  /** The files that stay beside it. */
  beside: SiteFiles
}

/**
 * Makes one page of a site's page, scripts and styles. If it `isCautious`, it moves them and changes no more.
 * It gives nothing for a page that cannot be written out again.
 */
export async function gather(
  files: SiteFiles,
  texts: Texts,
  known: Record<string, Origin[]>,
  isCautious: boolean,
): Promise<Gathered | undefined> {
  const document = parsePage(texts.get(indexPath)!)
  const elements = elementsIn(document)
  if (elements.some(({ tagName }) => tagName === 'base' || tagName === 'frameset')) return
  const read = (path: string): string | undefined => texts.get(path)
  const allText = [...texts]
    .flatMap(([path, text]) => (isText(path) || !files.has(path) ? text : []))
    .join('\n')
  const styles = await foldStyles(elements, read, !isCautious && !/\b(cssRules|styleSheets)\b/.test(allText))
  const folded = await foldScripts(elements, read, known)
  const scripts = isCautious ? folded.scripts : joinScripts(folded.scripts)
  for (const { element, code } of scripts) setText(element, code)

  // A file that was brought in may be asked for by name as well, as a worker's is.
  const moved = new Set([indexPath, ...styles, ...folded.paths])
  const left = [...texts.keys()].filter((path) => !moved.has(path))
  const pageText = elementsIn(document).flatMap((element) => [
    textIn(element),
    ...element.attrs.map(({ value }) => value),
  ])
  const remaining = [
    ...pageText.map((text) => text.replace(/^\/\/ .*|new URL\("[^"]*",\s*location\)/gm, '')),
    ...left.filter(isText).map(read),
  ].join('\n')
  const isAskedFor = (path: string): boolean =>
    path !== indexPath &&
    new RegExp(
      `["'\`/(]${posix.basename(path).replace(/\W/g, '\\$&')}["'\`?#)]|^${path.replace(/\W/g, '\\$&')}$`,
      'm',
    ).test(remaining)
  const beside: SiteFiles = new Map(
    [...texts].flatMap(([path, text]) =>
      !moved.has(path) || isAskedFor(path) ? [[path, files.get(path) ?? Buffer.from(text)] as const] : [],
    ),
  )
  const linkedCode = elementsIn(document)
    .filter(scriptKindOf)
    .flatMap((element) =>
      attributeOf(element, 'src') === undefined
        ? []
        : (read(pathOf(attributeOf(element, 'src')!, indexPath) ?? '') ?? ''),
    )

  for (const element of elements) {
    if (
      element.tagName === 'meta' &&
      (attributeOf(element, 'charset') || /charset=/i.test(attributeOf(element, 'content') ?? ''))
    )
      remove(element)
  }
  if (!isCautious) tidyMarkup(document, allText)
  // Linked text is read in the page's encoding, so the mark stands in for the declaration.
  const encoding = declaredEncoding(files.get(indexPath)!)
  const hasWideText = [...beside].some(
    ([path, bytes]) => /\.(js|css)$/i.test(path) && bytes.some((byte) => byte > 127),
  )
  const shell = doctypeOf(document) + (hasWideText && encoding ? `<meta charset=${encoding}>` : '')

  const inputFor = (script?: PageScript): Gathered['input'] | undefined => {
    for (const each of scripts) setText(each.element, each === script ? scriptMark : safeInPage(each.code))
    const page = writeMarkup(document)
    const code = script ? opened(script) : { code: '' }
    return page === undefined
      ? undefined
      : { ...code, origins: script?.origins ?? [], page, shell, linkedCode, stockPage: false }
  }
  const [main, ...others] = scripts.toSorted((one, other) => other.code.length - one.code.length)
  for (const script of isCautious ? [] : others) {
    const input = inputFor(script)
    if (input) script.code = minifiedAlone(input) ?? script.code
  }
  const input = inputFor(main)
  return input && { input, beside }
}

/** In a string, a template, a regular expression or a comment, which is where they can be, these mean the same. */
function safeInPage(code: string): string {
  return code
    .replace(/<(?=\/script|!--)/gi, (_, at: number) => (code[at + 1] === '/' ? '<\\' : '\\x3c'))
    .replace(/\r\n?/g, '\n')
}
