/** The value of each of a game's content globals, by name. The bundler makes it. */
declare module 'scrimp:content'

declare module '*.css' {
  const text: string
  export default text
}
