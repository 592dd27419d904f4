import { sourceFrame } from './stack.ts'

/** Where a line of a shader is from. In a debug build each file's text ends with its count of lines and its path. */
function placeOf(source: string, line: number): string {
  const lines = source.split('\n').slice(line - 1)
  const distance = lines.findIndex((text) => text.startsWith('//scrimp '))
  const [, count, path] = lines[distance]?.split(' ') ?? []
  return +count >= distance ? sourceFrame(path, +count - Math.max(distance - 1, 0)) : ''
}

/** WebGL says nothing of a shader that does not compile or link unless it is asked, and few small games ask. */
export function watchShaders(show: (error: Error) => void): void {
  const report = (log: string, frame = ''): void => {
    const error = new Error(log.replaceAll('\0', '').trim())
    show(Object.assign(error, { name: 'WebGL', stack: `${frame}\n${error.stack}` }))
  }
  for (const { prototype } of [window.WebGLRenderingContext, window.WebGL2RenderingContext].filter(Boolean)) {
    const { compileShader, linkProgram } = prototype
    prototype.compileShader = function (shader) {
      compileShader.call(this, shader)
      if (this.getShaderParameter(shader, this.COMPILE_STATUS) !== false) return
      const log = this.getShaderInfoLog(shader) ?? ''
      const [, line, cause] = /ERROR: \d+:(\d+): (.*)/.exec(log) ?? []
      const frame = line && placeOf(this.getShaderSource(shader)!, +line)
      report(frame ? cause : log, frame)
    }
    prototype.linkProgram = function (program) {
      linkProgram.call(this, program)
      const compiled = this.getAttachedShaders(program)?.every((each) =>
        this.getShaderParameter(each, this.COMPILE_STATUS),
      )
      if (compiled && this.getProgramParameter(program, this.LINK_STATUS) === false)
        report(this.getProgramInfoLog(program) ?? '')
    }
  }
}
