#version 300 es
precision highp float;

in vec3 world, local;

uniform vec3 color, size, eye;

out vec4 pixel;

const vec3 haze = vec3(1.0, 0.48, 0.45);

// 1 on a line, and 0 a little way from it.
vec3 glow(vec3 gap) {
  return 1.0 - smoothstep(vec3(0.0), 0.03 + fwidth(world) * 1.5, gap);
}

void main() {
  vec3 edges = glow((1.0 - abs(local)) * size / 2.0);
  vec3 grid = glow(abs(fract(world / 2.0) - 0.5) * 2.0);
  // The ground has a grid. A box is lit where two of its faces meet.
  float light = size.y == 0.0 ? max(grid.x, grid.z) * 0.7 : clamp(edges.x + edges.y + edges.z - 1.0, 0.0, 1.0);
  vec3 surface = mix(color * (0.16 + world.y * 0.14), color + 0.2, light);
  pixel = vec4(mix(surface, haze, smoothstep(8.0, 70.0, world.z - eye.z)), 1.0);
}
