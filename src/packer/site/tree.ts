import { defaultTreeAdapter as adapter, type DefaultTreeAdapterTypes as Html } from 'parse5'

export type Element = Html.Element

/** In document order, leaving out what is in a `<template>`. */
export function elementsIn(parent: Html.ParentNode): Element[] {
  return parent.childNodes.flatMap((node) => ('tagName' in node ? [node, ...elementsIn(node)] : []))
}

export function textIn({ childNodes }: Element): string {
  return childNodes.map((node) => ('value' in node ? node.value : '')).join('')
}

export function setText(element: Element, text: string): void {
  element.childNodes = []
  if (text) adapter.insertText(element, text)
}

export function attributeOf({ attrs }: Element, name: string): string | undefined {
  return attrs.find((each) => each.name === name)?.value
}

export const remove = adapter.detachNode
export const append = adapter.appendChild
