// All of the WebGL: one program, which draws boxes.
export type Vector = [x: number, y: number, z: number]

const canvas = document.querySelector('canvas')!
const gl = canvas.getContext('webgl2')!
const program = gl.createProgram()

function addShader(type: number, source: string): void {
  const shader = gl.createShader(type)!
  gl.shaderSource(shader, source)
  gl.compileShader(shader)
  gl.attachShader(program, shader)
}

// src/box.vert is the global box_vert: its text, minified. The dev server shows any error in it.
addShader(gl.VERTEX_SHADER, box_vert)
addShader(gl.FRAGMENT_SHADER, box_frag)
gl.linkProgram(program)
gl.useProgram(program)
gl.enable(gl.DEPTH_TEST)

/** A cube as one strip of triangles. The three bits of each number are a corner's x, y and z. */
const strip = [6, 7, 4, 5, 1, 7, 3, 6, 2, 4, 0, 1, 2, 3]
const corners = strip.flatMap((bits) => [1, 2, 4].map((bit) => (bits & bit ? 1 : -1)))
const corner = gl.getAttribLocation(program, 'corner')
gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer())
gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(corners), gl.STATIC_DRAW)
gl.enableVertexAttribArray(corner)
gl.vertexAttribPointer(corner, 3, gl.FLOAT, false, 0, 0)

function set(uniform: string, value: Vector): void {
  gl.uniform3fv(gl.getUniformLocation(program, uniform), value)
}

export function startFrame(eye: Vector): void {
  const [width, height] = [innerWidth, innerHeight].map((side) => Math.round(side * devicePixelRatio))
  if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height]
  gl.viewport(0, 0, width, height)
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
  gl.uniform1f(gl.getUniformLocation(program, 'aspect'), width / height)
  set('eye', eye)
}

export function drawBox(centre: Vector, size: Vector, color: Vector): void {
  set('centre', centre)
  set('size', size)
  set('color', color)
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, strip.length)
}
