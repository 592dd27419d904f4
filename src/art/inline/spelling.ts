import { pixelsOf, short } from '../numbers.ts'
import type { Tag } from '../tree.ts'
import { shape, withoutEffect } from './grammar.ts'

const isColor = /^(fill|stroke|(\w+-)?color)$/
const isLength = /^([cfr]?[xy][12]?|f?r|width|height|stroke-(width|dashoffset))$/
const isFraction = /^((\w+-)?opacity|offset|stroke-miterlimit)$/

function respell(name: string, written: string): string {
  const value = written.trim()
  if (name === 'd' || name === 'href') return value
  if (value.startsWith('url(')) return value.replace(/^url\(\s*(["']?)(#[^"'()\s]*)\1\s*\)/, 'url($2)')
  if (isColor.test(name)) {
    const color = value.toLowerCase().replace(/^#(.)\1(.)\2(.)\3$/, '#$1$2$3')
    return color
      .replace(/^black$/, '#000')
      .replace(/^white$/, '#fff')
      .replace(/^currentcolor$/, 'currentColor')
  }
  if (name === 'stroke-dasharray')
    return value
      .split(/\s*,\s*|\s+/)
      .map(asPixels)
      .join()
  if (isLength.test(name) || (isFraction.test(name) && /\d$/.test(value))) return asPixels(value)
  return value.replace(/\s+/g, ' ')
}

function asPixels(length: string): string {
  const pixels = pixelsOf(length)
  return Math.abs(pixels) < 1e12 ? short(pixels) : length
}

/** Gives each value one spelling, so that later steps can compare them, and drops attributes with no effect. */
export function respellAttributes({ attributes }: Tag): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (withoutEffect.test(name)) delete attributes[name]
    else if (name !== 'id') attributes[name] = respell(name, value)
  }
}

/** Turns the per cent lengths of a shape into numbers, given the size of its viewport. */
export function resolvePercentages({ name, attributes }: Tag, width: number, height: number): void {
  if (!shape.test(name) && name !== 'image' && name !== 'use') return
  for (const [key, value] of Object.entries(attributes)) {
    if (!value.endsWith('%') || !isLength.test(key)) continue
    const whole = key === 'r' ? Math.hypot(width, height) / Math.SQRT2 : /x|width/.test(key) ? width : height
    attributes[key] = short((parseFloat(value) / 100) * whole)
  }
}
