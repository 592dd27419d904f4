// Writes files as Tiled, LDtk and Aseprite do, from their formats' documentation.
import { deflateSync, gzipSync } from 'node:zlib'
import { PNG } from 'pngjs'

/** `colorAt(x, y)` gives red, green, blue and perhaps alpha. */
export function png(width, height, colorAt) {
  const picture = new PNG({ width, height })
  for (let at = 0; at < width * height; at++)
    picture.data.set([...colorAt(at % width, Math.floor(at / width)), 255].slice(0, 4), at * 4)
  return PNG.sync.write(picture)
}

/** A row of tiles, with magenta in the margin and between them. `colorAt(tile, x, y)` paints each. */
export function tileSheet(count, size, colorAt, margin = 0, spacing = 0) {
  return png(margin * 2 + count * (size + spacing) - spacing, margin * 2 + size, (x, y) => {
    const [tile, across, down] = [
      Math.floor((x - margin) / (size + spacing)),
      (x - margin) % (size + spacing),
      y - margin,
    ]
    return x < margin || tile >= count || across >= size || down < 0 || down >= size
      ? [255, 0, 255]
      : colorAt(tile, across, down)
  })
}

export const [flipAcross, flipDown, flipDiagonal] = [2 ** 31, 2 ** 30, 2 ** 29]

export function tileLayer(name, rows, more = {}) {
  return {
    type: 'tilelayer',
    name,
    width: rows[0].length,
    height: rows.length,
    data: rows.flat(),
    visible: true,
    opacity: 1,
    ...more,
  }
}

export function tiledMap(layers, tilesets, more = {}) {
  const { width = 4, height = 4 } = layers.find((layer) => layer.data) ?? {}
  const bookkeeping = { type: 'map', tiledversion: '1.11.2', nextlayerid: 9, renderorder: 'right-down' }
  return {
    ...bookkeeping,
    orientation: 'orthogonal',
    width,
    height,
    tilewidth: 8,
    tileheight: 8,
    layers,
    tilesets,
    ...more,
  }
}

/** A Zstandard frame of one block that is stored as it is. */
function zstd(bytes) {
  const header = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0xa0, 0, 0, 0, 0, 0, 0, 0])
  header.writeUInt32LE(bytes.length, 5)
  header.writeUIntLE((bytes.length << 3) | 1, 9, 3)
  return Buffer.concat([header, bytes])
}

const packers = { base64: (bytes) => bytes, zlib: deflateSync, gzip: gzipSync, zstd }
const packed = (ids, coding) => packers[coding](Buffer.from(Uint32Array.from(ids).buffer)).toString('base64')
const codingOf = (coding) => ({ encoding: 'base64', compression: coding === 'base64' ? undefined : coding })

export function tmj(map, coding = 'csv') {
  return JSON.stringify(map, (_, value) => {
    if (coding === 'csv' || !(value?.data || value?.chunks)) return value
    return { ...value, ...codingOf(coding), data: value.data && packed(value.data, coding) }
  })
}

function element(name, fields, ...children) {
  const attributes = Object.entries(fields)
    .filter(([, value]) => value !== undefined && typeof value !== 'object')
    .map(
      ([key, value]) =>
        ` ${key}="${`${typeof value === 'boolean' && key !== 'value' ? +value : value}`.replace(/["&<]/g, (each) => `&#${each.charCodeAt(0)};`)}"`,
    )
  const properties = fields.properties
    ? element(
        'properties',
        {},
        fields.properties.map((each) => element('property', each)),
      )
    : ''
  return `<${name}${attributes.join('')}>${properties}${children.flat().join('\n')}</${name}>`
}

const image = (source) => (source ? element('image', { source }) : '')

export function tsx({ image: source, type, tiles = [], ...set }) {
  const tile = ({ animation, ...own }) =>
    element(
      'tile',
      own,
      animation
        ? element(
            'animation',
            {},
            animation.map((each) => element('frame', each)),
          )
        : '',
    )
  return element('tileset', set, image(source), tiles.map(tile))
}

/** `coding` may also be `xml`, which is an element for each cell. */
export function tmx({ type, ...map }, coding = 'csv') {
  const cells = (ids) =>
    coding === 'csv'
      ? `\n${ids}\n`
      : coding === 'xml'
        ? ids.map((gid) => element('tile', gid ? { gid } : {}))
        : packed(ids, coding)
  const object = ({ polygon, point, ...own }) =>
    element(
      'object',
      own,
      point ? '<point/>' : '',
      polygon ? element('polygon', { points: polygon.map(({ x, y }) => `${x},${y}`).join(' ') }) : '',
    )
  function layer({ type, data, chunks, image: source, ...own }) {
    if (type === 'group') return element(type, own, own.layers.map(layer))
    if (type !== 'tilelayer') return element(type, own, image(source), (own.objects ?? []).map(object))
    const attributes = coding === 'xml' ? {} : coding === 'csv' ? { encoding: 'csv' } : codingOf(coding)
    return element(
      'layer',
      own,
      element(
        'data',
        attributes,
        chunks?.map((each) => element('chunk', each, cells(each.data))) ?? cells(data),
      ),
    )
  }
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('map', map, map.tilesets.map(tsx), map.layers.map(layer))}`
}

const words = (...values) => Buffer.from(Int16Array.from(values).buffer)
const longs = (...values) => Buffer.from(Uint32Array.from(values).buffer)
const text = (name) => Buffer.concat([words(Buffer.byteLength(name)), Buffer.from(name)])

function sized(...parts) {
  const body = Buffer.concat(parts)
  return Buffer.concat([longs(body.length + 4), body])
}

/**
 * A frame is `{ milliseconds, cels }`, and a cel `{ layer, x, y, width, height, bytes }` or `{ layer, link }`.
 * With a `palette` of RGBA colours, a pixel is one byte.
 */
export function aseprite({ width, height, layers, frames, tags = [], palette }) {
  const chunk = (type, ...parts) => sized(words(type), ...parts)
  const layerChunk = ({ name, visible = true, group = false, level = 0, blend = 0, opacity = 255 }) =>
    chunk(0x2004, words(+visible | 2, +group, level, 0, 0, blend), longs(opacity), text(name))
  const celChunk = ({ layer, x = 0, y = 0, opacity = 255, zIndex = 0, link, bytes, ...size }) =>
    chunk(
      0x2005,
      words(layer, x, y),
      Buffer.from([opacity]),
      words(link === undefined ? 2 : 1, zIndex),
      Buffer.alloc(5),
      link === undefined
        ? Buffer.concat([words(size.width ?? width, size.height ?? height), deflateSync(Buffer.from(bytes))])
        : words(link),
    )
  const tagOf = ({ name, from, to, direction = 0, repeats = 0 }) =>
    Buffer.concat([words(from, to), Buffer.from([direction]), words(repeats), Buffer.alloc(10), text(name)])
  const first = [
    ...(palette
      ? [
          chunk(
            0x2019,
            longs(palette.length, 0, palette.length - 1, 0, 0),
            Buffer.from(palette.flatMap((color) => [0, 0, ...color])),
          ),
        ]
      : []),
    ...layers.map(layerChunk),
    chunk(0x2018, words(tags.length), Buffer.alloc(8), ...tags.map(tagOf)),
  ]
  const header = Buffer.alloc(124)
  Buffer.concat([
    words(0xa5e0, frames.length, width, height, palette ? 8 : 32),
    longs(1),
    words(100),
    longs(0, 0, 0),
    words(palette?.length ?? 0, 257),
  ]).copy(header)
  const body = frames.map(({ milliseconds = 100, cels }, index) => {
    const chunks = [...(index ? [] : first), ...cels.map(celChunk)]
    return sized(words(0xf1fa, chunks.length, milliseconds, 0), longs(chunks.length), ...chunks)
  })
  return sized(header, ...body)
}
