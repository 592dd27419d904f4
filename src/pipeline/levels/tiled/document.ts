import { SaxesParser } from 'saxes'
import { memoise } from '../../memoise.ts'
import type { SourceFile } from '../../project/files.ts'
import { jsonOf } from '../../project/json.ts'
import { textOf } from '../../project/text.ts'
import { limits, refuse } from '../model.ts'
import type { Chunk, Property } from './format.ts'

interface Element {
  name: string
  attributes: Record<string, string>
  children: Element[]
  text: string
}

function parseXml(path: string, text: string): Element {
  const parser = new SaxesParser()
  const open: Element[] = [{ name: '', attributes: {}, children: [], text: '' }]
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, '').replace(/\.?$/, '.')
    refuse(path, `is damaged or half written: ${cause}\nSave it again in Tiled.`, parser.line)
  })
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > limits.depth)
      refuse(path, `It nests past the limit of ${limits.depth} levels.`, parser.line)
    const element = { name, attributes: attributes as Element['attributes'], children: [], text: '' }
    open.at(-1)!.children.push(element)
    open.push(element)
  })
  parser.on('closetag', () => open.pop())
  for (const event of ['text', 'cdata'] as const) {
    parser.on(event, (part) => {
      open.at(-1)!.text += part
    })
  }
  parser.write(text.trimStart()).close()
  return open[0].children[0]
}

const numbers =
  /^(x|y|id|gid|firstgid|tileid|duration|(tile)?(width|height)|margin|spacing|rotation|opacity|(offset|parallax)[xy])$/
const flags = /^(visible|infinite|repeat[xy])$/
const layerTypes: Record<string, string> = {
  layer: 'tilelayer',
  objectgroup: 'objectgroup',
  imagelayer: 'imagelayer',
  group: 'group',
}

const named = ({ children }: Element, name: string): Element[] =>
  children.filter((each) => each.name === name)

function propertyOf(element: Element): Property {
  const { name, type = 'string', value = element.text } = element.attributes
  if (type === 'list') return { name, type, value: named(element, 'item').map(propertyOf) }
  if (type === 'class') {
    const members = named(element, 'properties').flatMap(({ children }) => children.map(propertyOf))
    return { name, type, value: Object.fromEntries(members.map((each) => [each.name, each.value])) }
  }
  return {
    name,
    type,
    value: type === 'bool' ? value === 'true' : /^(int|float|object)$/.test(type) ? +value : value,
  }
}

function cellsOf(element: Element, encoding: string | undefined): Chunk['data'] {
  if (encoding === 'base64') return element.text
  if (encoding)
    return element.text.trim() ? element.text.split(',').map((cell) => (cell.trim() ? +cell : NaN)) : []
  return named(element, 'tile').map(({ attributes }) => +(attributes.gid ?? 0))
}

/** An element as Tiled would have written it in JSON. */
function shaped(element: Element): Record<string, unknown> {
  const json: Record<string, unknown> = {}
  for (const [key, value] of Object.entries(element.attributes))
    json[key] =
      numbers.test(key) && !Number.isNaN(+value) ? +value : flags.test(key) ? /^(1|true)$/.test(value) : value
  const add = (key: string, value: unknown): void => {
    json[key] ??= []
    ;(json[key] as unknown[]).push(value)
  }
  if (element.name === 'map' || element.name === 'group') json.layers = []
  for (const child of element.children) {
    const { name, attributes } = child
    if (name === 'properties') json.properties = child.children.map(propertyOf)
    else if (name === 'image')
      Object.assign(json, { image: attributes.source ?? '', transparentcolor: attributes.trans })
    else if (name === 'animation') json.animation = child.children.map(shaped)
    else if (name === 'ellipse') json.ellipse = true
    else if (name === 'text') json.text = { text: child.text }
    else if (name === 'polygon' || name === 'polyline') {
      const pairs = (attributes.points ?? '').trim().split(/\s+/)
      json[name] = pairs.map((pair) => pair.split(',')).map(([x, y]) => ({ x: +x, y: +y }))
    } else if (name === 'data') {
      json.compression = attributes.compression
      const chunks = named(child, 'chunk')
      if (chunks.length)
        json.chunks = chunks.map((each) => ({
          ...shaped({ ...each, children: [] }),
          data: cellsOf(each, attributes.encoding),
        }))
      else json.data = cellsOf(child, attributes.encoding)
    } else if (name === 'tileoffset' || element.name === 'template' || element.name === 'tile')
      json[name] = shaped(child)
    else if (Object.hasOwn(layerTypes, name)) add('layers', { ...shaped(child), type: layerTypes[name] })
    else if (/^(tileset|tile|object)$/.test(name)) add(`${name}s`, shaped(child))
  }
  return json
}

const parsed = memoise((file: SourceFile): [kind: unknown, json: unknown] => {
  const text = textOf(file)
  if (!text.trim()) refuse(file.path, 'is empty.\nSave it again in Tiled.')
  if (/^\s*</.test(text)) {
    const root = parseXml(file.path, text)
    return [root.name, shaped(root)]
  }
  if (!/^\s*[{[]/.test(text)) return ['', undefined]
  const json = Object(jsonOf(file))
  return [json.type ?? (json.layers ? 'map' : json.tilewidth ? 'tileset' : ''), json]
})

/** A map, a tile set or a template, whether it was saved as XML or as JSON. */
export function documentOf<Shape>(file: SourceFile, kind: 'map' | 'tileset' | 'template'): Shape {
  const [found, json] = parsed(file)
  if (found !== kind) refuse(file.path, `is not a Tiled ${kind === 'tileset' ? 'tile set' : kind}.`)
  return json as Shape
}
