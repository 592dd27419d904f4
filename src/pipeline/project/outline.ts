import { type ParseError, type ParserPlugin, parse } from '@babel/parser'
import type { Node, Statement } from '@babel/types'
import { BuildError } from '../../problem.ts'
import { memoise } from '../memoise.ts'
import type { SourceFile } from './files.ts'
import { type QuietValue, quietValues } from './quiet-values.ts'
import { textOf } from './text.ts'

/** A top-level name. A class or an enum is both a value and a type. */
export interface Name {
  name: string
  file: string
  line: number
  isValue: boolean
  isType: boolean
  /** Declared with `declare`, so that no code makes it. */
  ambient?: boolean
  /** Passed on by `export type { … }`, which no import alias may refer to. */
  typeOnlyExport?: boolean
}

/** What a source file shows to other files. */
export interface Outline {
  /** The line of its first `import` or `export`. A script has none. */
  moduleLine?: number
  declared: Name[]
  exported: Name[]
  /** The specifiers of its `export * from` statements. */
  exportsAllOf: string[]
  quietValues: QuietValue[]
}

function boundNames(pattern: Node | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name]
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames)
    case 'ObjectPattern':
      return pattern.properties.flatMap(boundNames)
    case 'ObjectProperty':
      return boundNames(pattern.value)
    case 'AssignmentPattern':
      return boundNames(pattern.left)
    case 'RestElement':
      return boundNames(pattern.argument)
    default:
      return []
  }
}

function declaredBy(statement: Statement, file: string): Name[] {
  const ambient = 'declare' in statement && !!statement.declare
  const names = (patterns: (Node | null | undefined)[], isValue: boolean, isType: boolean): Name[] =>
    patterns.flatMap((pattern) =>
      boundNames(pattern ?? null).map((name) => ({
        name,
        file,
        line: pattern!.loc!.start.line,
        isValue,
        isType,
        ambient,
      })),
    )
  switch (statement.type) {
    case 'VariableDeclaration':
      return names(
        statement.declarations.map(({ id }) => id),
        true,
        false,
      )
    case 'FunctionDeclaration':
    case 'TSDeclareFunction':
    case 'TSModuleDeclaration':
      return names([statement.id], true, false)
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
      return names([statement.id], true, true)
    case 'TSTypeAliasDeclaration':
    case 'TSInterfaceDeclaration':
      return names([statement.id], false, true)
    default:
      return []
  }
}

function statementsOf(file: SourceFile): Statement[] {
  const text = textOf(file)
  const language: ParserPlugin[] = file.path.endsWith('.js')
    ? []
    : [['typescript', { dts: file.path.endsWith('.d.ts') }]]
  try {
    // Faults that the parser can step over are left to the type checker, which words them better.
    return parse(text, {
      sourceType: 'module',
      errorRecovery: true,
      attachComment: false,
      plugins: [...language, 'decorators', 'decoratorAutoAccessors'],
    }).program.body
  } catch (error) {
    const { loc, message } = error as ParseError
    if (!loc) throw new BuildError({ file: file.path, message: `cannot be parsed: ${message}.` })
    const cause = message.replace(/\.? \(\d+:\d+\)$/, '')
    throw new BuildError({
      file: file.path,
      line: loc.line,
      column: loc.column + 1,
      message: `Syntax error: ${cause}.`,
    })
  }
}

export const outlineOf = memoise((file: SourceFile): Outline => {
  const outline: Outline = { declared: [], exported: [], exportsAllOf: [], quietValues: [] }
  const statements = statementsOf(file)
  for (const statement of statements) {
    const line = statement.loc!.start.line
    if (/^(Import|Export)/.test(statement.type)) outline.moduleLine ??= line
    if (statement.type === 'ExportAllDeclaration') outline.exportsAllOf.push(statement.source.value)
    else if (statement.type === 'ExportNamedDeclaration') {
      if (statement.declaration) outline.exported.push(...declaredBy(statement.declaration, file.path))
      for (const specifier of statement.specifiers) {
        const isType =
          statement.exportKind === 'type' || ('exportKind' in specifier && specifier.exportKind === 'type')
        const [name] = boundNames(specifier.exported)
        if (name)
          outline.exported.push({
            name,
            file: file.path,
            line,
            isValue: !isType,
            isType,
            typeOnlyExport: isType,
          })
      }
    } else outline.declared.push(...declaredBy(statement, file.path))
  }
  const imported = statements
    .flatMap((each) => (each.type === 'ImportDeclaration' ? each.specifiers : []))
    .map(({ local }) => local)
  outline.quietValues = quietValues(
    statements,
    [...imported, ...outline.declared, ...outline.exported].map(({ name }) => name),
  )
  return outline
})

/** For what must go on while the code is broken, such as the editor's completions. */
export function outlineIfAny(file: SourceFile): Outline {
  try {
    return outlineOf(file)
  } catch {
    const isModule = /^(import|export)\b/m.test(`${file.content}`)
    return {
      declared: [],
      exported: [],
      exportsAllOf: [],
      quietValues: [],
      moduleLine: isModule ? 1 : undefined,
    }
  }
}
