import { expect, test } from 'vitest'
import { openProject } from '../../src/pipeline/project/open.ts'
import { debugShader, minifiedShader } from '../../src/pipeline/shaders/minify.ts'
import { gameBuild } from '../../src/pipeline/steps/game-build.ts'
import { bundleGame } from '../../src/pipeline/steps/release.ts'
import { launch, openPage } from '../support/browser.ts'
import { gameSource, makeProject } from '../support/project.ts'

const fileOf = (text) => ({ path: 'a.frag', hash: '', content: Buffer.from(text) })
const minified = (text) => minifiedShader(fileOf(text))

const modern = `#version 300 es
precision highp float; // A comment with a # in it.
#define SQUARE(x) ((x) * (x))
#define HALF (1.0 / 2.0) /* not a function */
#define SCALED \\
  (amount * gain)
struct Surface { float rough; vec2 span; };
layout(std140) uniform Lights { vec4 direction; } lights;
uniform Surface surface;
uniform float a, weights[2];
out vec4 pixel;
const float gain = 0.250;
float twice(float value);
float twice(float value) { return value - -value; }
float twice(vec2 x) { return (x.x + x.y) * 2.0; }
void split(in float whole, out float rough) { rough = fract(whole); }
void main() {
  float amount = 0.5 - (a - weights[1]), length = 00.10, rough;
  split(gl_FragCoord.x / 7.0, rough);
  uint bits = 0xFFu;
  do { bits >>= 1; } while (bits > 20u);
  switch (bits) { case 15u: amount += 1e-1; break; default: amount = 0.0; }
  for (int index = 0; index < 2; index++) { float length = float(index++ + +1); amount *= length; }
  if (amount > 0.0) amount /= (2.0 * 1.0); else amount = 1.0;
  pixel = vec4(SQUARE(rough + length) * HALF, twice(surface.span) + twice(SCALED), surface.rough + rough, 1.0);
}`

const older = `#ifdef GL_ES
precision mediump float;
#endif
#define V vec3
#define GIVE return
uniform float time;
V shade(vec2 place) { GIVE V(place / 8.0, time); }
void main() { gl_FragColor = vec4(shade(gl_FragCoord.xy), 1.0); }`

test('a minified shader and a debug one draw what the original does, with the same uniforms', async () => {
  const { page } = await openPage(await launch(), 'about:blank')
  const draw = (source) => {
    const gl = new OffscreenCanvas(8, 8).getContext('webgl2')
    const program = gl.createProgram()
    const point = `${source.match(/^#version.*\n/) ?? ''}void main(){gl_Position=vec4(0,0,0,1);gl_PointSize=8.;}`
    for (const [type, text] of [
      [gl.VERTEX_SHADER, point],
      [gl.FRAGMENT_SHADER, source],
    ]) {
      const shader = gl.createShader(type)
      gl.shaderSource(shader, text)
      gl.compileShader(shader)
      if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader))
      gl.attachShader(program, shader)
    }
    gl.linkProgram(program)
    gl.useProgram(program)
    gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, gl.createBuffer())
    gl.bufferData(gl.UNIFORM_BUFFER, 16, gl.STATIC_DRAW)
    for (const name of ['a', 'time', 'surface.rough']) gl.uniform1f(gl.getUniformLocation(program, name), 0.2)
    gl.drawArrays(gl.POINTS, 0, 1)
    const data = new Uint8Array(256)
    gl.readPixels(0, 0, 8, 8, gl.RGBA, gl.UNSIGNED_BYTE, data)
    const count = gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS)
    return {
      data: [...data],
      names: Array.from({ length: count }, (_, at) => gl.getActiveUniform(program, at).name),
    }
  }
  for (const source of [modern, older]) {
    const expected = await page.evaluate(draw, source)
    expect(new Set(expected.data).size).toBeGreaterThan(8)
    for (const made of [await minified(source), debugShader(fileOf(source))])
      expect(await page.evaluate(draw, made)).toEqual(expected)
  }
  await page.close()
})

test('attributes, uniforms and varyings keep their names, and the rest are shortened', async () => {
  const source = `attribute vec2 corner; uniform float zoom; varying vec2 place;
    vec2 zoomed(vec2 point) { return point * zoom; } /* twice */
    void main() { vec2 moved = zoomed(corner + 0.50); place = moved; gl_Position = vec4(moved, 0.0, 1.0); }`
  expect(await minified(source)).toBe(
    'attribute vec2 corner;uniform float zoom;varying vec2 place;vec2 b(vec2 a){return a*zoom;}' +
      'void main(){vec2 a=b(corner+.5);place=a;gl_Position=vec4(a,0.,1.);}',
  )
})

test('pieces of a shader keep the names by which they are joined', async () => {
  expect(await minified('float noise(float seed) { return fract(seed * scale); }')).toBe(
    'float noise(float a){return fract(a*scale);}\n',
  )
  expect(await minified('const float scale = 2.0; void main() { noise(scale); }')).toBe(
    'const float scale=2.;void main(){noise(scale);}',
  )
})

test('a syntax error has its file and line, and stops only a game that uses the shader', async () => {
  const root = makeProject({
    'src/shared/glow.frag': 'void main() {\n  float a = 1.0\n  float b;\n}',
    'src/games/lit/src/game.ts': gameSource('console.log(glow_frag.length)'),
    'src/games/plain/src/game.ts': gameSource(),
  })
  const problem = {
    file: 'src/shared/glow.frag',
    line: 3,
    column: 3,
    message: 'Syntax error: unexpected "float".',
  }
  const warnings = []
  const bundle = (game) =>
    bundleGame(gameBuild(openProject(root), game, { report: (event) => warnings.push(event.problem) }))
  await expect(bundle('lit')).rejects.toMatchObject({ problems: [problem] })
  await bundle('plain')
  expect(warnings).toEqual([problem])
})
