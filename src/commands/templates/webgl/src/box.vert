#version 300 es

in vec3 corner;

uniform vec3 centre, size, eye;
uniform float aspect;

out vec3 world, local;

void main() {
  local = corner;
  world = centre + corner * size / 2.0;
  vec3 seen = world - eye;
  // The camera looks along z, with the horizon a little above the middle. The last number is the perspective.
  float zoom = 1.4 * min(aspect, 1.0);
  gl_Position = vec4(seen.x * zoom / aspect, seen.y * zoom + seen.z * 0.15, seen.z - 0.2, seen.z);
}
