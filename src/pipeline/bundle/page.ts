import { parse } from 'parse5'
import pug from 'pug'
import { elementsIn, scriptMark } from '../../packer/index.ts'
import { BuildError } from '../../problem.ts'
import { memoise } from '../memoise.ts'
import type { SourceFile } from '../project/files.ts'
import { inProject, onDisk, stockTemplate } from '../project/paths.ts'
import type { Settings } from '../project/settings.ts'
import { textOf } from '../project/text.ts'
import { addressesLoadedByPage } from './outside.ts'

export interface Page {
  /** With `scriptMark` where the script goes. */
  html: string
  /** It is Scrimp's own template, and holds nothing that the engine or the packer need spare. */
  stock: boolean
}

/** The stock template includes no other file, so it is compiled once. */
const compileStock = memoise((file: SourceFile) => pug.compile(textOf(file), { doctype: 'html' }))

function render(root: string, template: SourceFile, locals: pug.LocalsObject): string {
  const text = textOf(template)
  try {
    if (template.path === stockTemplate && !/^\s*(include|extends)\b/m.test(text))
      return compileStock(template)(locals)
    return pug.compile(text, { filename: onDisk(root, template.path), doctype: 'html' })(locals)
  } catch (error) {
    const { msg, message, line, column, filename } = error as Error & {
      msg?: string
      line?: number
      column?: number
      filename?: string
    }
    throw new BuildError({
      file: filename ? inProject(root, filename) : template.path,
      line: line ?? (Number(/:(\d+)$/m.exec(message)?.[1]) || undefined),
      column,
      message: msg ?? message.split('\n').findLast((each) => each.trim() && !/^\s+at /.test(each))!,
    })
  }
}

export function renderPage(
  root: string,
  template: SourceFile,
  { title, background, monetization }: Settings,
): Page {
  const html = render(root, template, {
    javascript: scriptMark,
    title,
    background,
    // A payment pointer is shorthand for this address.
    monetization: monetization?.replace(/^\$([^/]+)\/?$/, '$$$1/.well-known/pay').replace(/^\$/, 'https://'),
  })
  if (!html.includes(scriptMark)) {
    throw new BuildError({
      file: template.path,
      message: 'never uses the variable javascript.\nAdd the line: script!= javascript',
    })
  }
  const outside = addressesLoadedByPage(html)
  if (outside.length) {
    throw new BuildError(
      ...outside.map((address) => {
        const line =
          textOf(template)
            .split('\n')
            .findIndex((text) => text.includes(address)) + 1
        const message = `would load ${address} from outside the zip, which the rules forbid.\nEmbed it, or leave it out.`
        return { file: template.path, line, message }
      }),
    )
  }
  const tags = elementsIn(parse(html)).map(({ tagName }) => tagName)
  const bare = tags.every((tag) => /^(html|head|body|title|meta|link|script)$/.test(tag))
  return {
    html,
    stock: template.path === stockTemplate && bare && tags.filter((tag) => tag === 'script').length === 1,
  }
}
