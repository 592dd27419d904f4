import { memoriesOf, variablesIn } from './clues.ts'
import { leastNumber } from './encode.ts'
import type { Model } from './model.ts'
import { columnsOf, probabilitySteps, type Subject } from './predict.ts'

/** A script is `before`, the digits, then `after`. */
export interface Unpacker {
  before: string
  after: string
}

export interface Manner {
  /** The one-letter globals that it may leave. If they are too few, it leaves none. */
  spareLetters: string
  /** Its text is a page to write, and not a script to run. */
  writes: boolean
}

/** A block has an opinion for each start of a symbol, its own weight, and room for a set of weights. */
const blockLength = ({ width }: Subject): number => (width === 7 ? 150 : 300)

/** How many 32-bit floats the unpacker allocates: a block for each context's weights and each of its values. */
export function memoryNeeded(subject: Subject, model: Model): number {
  const blocks = columnsOf(subject, model.contexts).reduce((sum, column) => sum + column.valueCount + 1, 1)
  return blocks * blockLength(subject)
}

function literal(value: number): string {
  return `${value}`.replace(/^0\./, '.').replace(/0{3,}$/, (zeros) => `e${zeros.length}`)
}

function roundedUp(value: number): number {
  const unit = 10 ** (`${value}`.length - 1)
  return Math.ceil(value / unit) * unit
}

/** The contexts as an array, after statements that name the clues that are shared or that a memory needs. */
function contextsSource(contexts: string[][]): string {
  const uses = contexts.flat()
  const names = new Map<string, string>()
  const statements = [...new Set(uses)].flatMap((clue, index) => {
    const own = /^(\$\w+)=/.exec(clue)?.[1]
    const isShared = uses.indexOf(clue) !== uses.lastIndexOf(clue) && clue.includes('(')
    if (!own && !isShared) return []
    names.set(clue, own ?? `$clue${index}`)
    return own ? clue : `$clue${index}=${clue}`
  })
  const sums = contexts.map((context) => context.map((clue) => names.get(clue) ?? clue).join('+') || '""')
  return [...statements, `$blocks=[${sums}]`].join()
}

/**
 * The script that rebuilds a text bit by bit and runs it. Each context holds an opinion of the next bit, as
 * log odds; a weighted sum of them gives the probability with which the bit is read.
 *
 * Three choices cost a byte or two each, and together take a quarter off Firefox's time. It does not optimise code
 * that holds a direct `eval`, is slow to make an array into a key, and builds the arrays that `map` returns.
 */
export function unpackerFor(subject: Subject, model: Model, { spareLetters, writes }: Manner): Unpacker {
  const [symbols, block] = [2 ** subject.width, blockLength(subject)]
  const memories = memoriesOf(model.contexts.flat())
  const texts = memories.filter(({ isTable }) => !isTable).map(({ name }) => `${name}=`)
  const tables = memories.filter(({ isTable }) => isTable).map(({ name }) => `${name}={},`)
  const opinion = '$floats[$block+$partial]'
  const weights = [
    '$floats[$blocks[0]-$index]',
    '$floats[$blocks[1]-$index]',
    '$floats[$block]',
    `$floats[$index*${block}+$partial]`,
  ]
  const character = `${JSON.stringify(subject.alphabet)}[$partial-${symbols}]||String.fromCharCode($partial-${symbols})`
  const [agreement, firstOpinion, doubt, fading] = [
    model.agreement,
    model.firstOpinion,
    model.doubt,
    model.fading,
  ].map(literal)

  const loops = `for(
    $floats=new Float32Array(${literal(roundedUp(memoryNeeded(subject, model)))}),
    $known={},${tables.join('')}
    $count=${model.contexts.length},
    ${texts.join('')}$output=$last=$number=$read="";
    !$output[${subject.bytes.length - 1}];
    ${[`$output+=$last=${character}`, ...memories.map(({ update }) => update)]})
    for(
      ${contextsSource(model.contexts)}.map(($block,$index,$opinion)=>$known[$index+"/"+$block]??=${block}*$count++),
      $partial=1;
      $partial<${symbols};
      $blocks.some(($block,$index,$opinion)=>{$opinion=${opinion},$sum-=$opinion*(${weights.join('+')}+${literal(model.firstWeight)})}),
      $sum=(${probabilitySteps - 1}/(1+3**$sum)|1)/${probabilitySteps},
      $bit=$number*$sum%1<$sum,
      $number=$number*($bit?$sum:1-$sum)|0,
      $sum=$bit-$sum,
      $blocks.some(($block,$index,$opinion)=>{
        $opinion=${opinion},
        ${opinion}=$sum+($bit-.5)*($opinion?${agreement}:${firstOpinion})+$opinion*($sum*$opinion<0?${doubt}:${fading}),
        $opinion*=$sum/${literal(model.slowness)},
        ${weights.map((weight) => `${weight}+=$opinion`)}*${model.haste}
      }),
      $partial+=$partial+$bit)
      for($sum=0;$number<${literal(leastNumber)};)$number=$number*64+
  `.replace(/\n */g, '')

  const result = subject.width === 8 ? 'decodeURIComponent(escape($output))' : '$output'
  const variables = variablesIn(loops)
  const spare = [...model.letters].filter((letter) => spareLetters.includes(letter))
  const isTidy = spare.length < variables.length
  const run = writes ? 'document.write' : 'eval'
  const reading = '`.charCodeAt($read++)%64;'
  // The digits come last, so that the rest can share one table of deflate's with the start of the page.
  const [before, after] = isTidy
    ? [`${run}((()=>{var ${variables};${loops}\``, `${reading}return ${result}})())`]
    : // The tables are let go before the game starts.
      [`${loops}\``, `${reading}${writes ? run : 'eval?.'}($floats=$known=${result})`]
  const letters = isTidy ? model.letters : spare
  const shorten = (source: string): string =>
    source.replace(/\$[a-z]\w*/g, (name) => letters[variables.indexOf(name)] ?? name)
  return { before: shorten(before), after: shorten(after) }
}
