/**
 * Every change that the packer makes to code. Each may rely on those before it, and any can be left out: when
 * `safety/hazards.ts` cannot show that it is safe, or when a rehearsal finds it at fault.
 */
export const rewrites = [
  'reprinting',
  'escaping text',
  'variable names',
  'private names',
  'property names',
  'const as let',
  'unread engine fields',
  'engine records',
  'simplifying',
  'quiet property reads',
  'dropping unused code',
  'following variables',
  'collapsing variables',
  'splitting objects',
  'inlining',
  'methods as arrows',
  'functions as arrows',
  'dropping parameters',
  'flattening',
  'dropping copies',
  'var as let',
  'declaration order',
  'quotes and operand order',
  'sloppy mode',
  'short globals',
  'searched names and order',
] as const

export type Rewrite = (typeof rewrites)[number]
