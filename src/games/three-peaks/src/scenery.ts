import { gold, night, paper } from './colors.ts'

/** A number from -1 to 1 that is always the same for a seed. */
const scatter = (seed: number): number => Math.sin(seed * seed * 1.7)

/** A skyline, whose points rise and fall in turn. */
function ridge(view: Viewport, y: number, step: number, height: number, color: string): void {
  const outline = [1000, 900, -1000, 900]
  for (let index = 0; index * step < 2000; index++)
    outline.push(index * step - 1000, y - height * ((index % 2) + scatter(index + y) / 2))
  path(view, outline, color, 0)
}

export function drawScenery(view: Viewport): void {
  translateY(rectangle(view, 2000, 280, linearGradient(90, '#171b3f', '#43397e', '#b0608c', '#ffb27a')), -90)
  for (let index = 0; index < 60; index++)
    translate(
      circle(view, 0.8 + scatter(index) / 3, paper),
      scatter(index + 70) * 400,
      -100 - (index ** 2 % 331),
    )
  translate(circle(view, 60, radialGradient('#ffd98a99', '#ffd98a00')), -72, -112)
  translate(circle(view, 15, gold), -72, -112)
  for (const lap of [0, 1, 2, 3]) {
    const cloud = path(view, 'M0 0H70M25-8H50M40 8H100', '#ffe0d026', 8)
    translate(cloud, -600, lap * 24 - 136)
    timeline(
      lap * -43000 - 30000,
      () => {
        linear(cloud)
        elapse(130000 + lap * 9000)
        translateX(cloud, 1100)
      },
      true,
    )
  }
  ridge(view, 0, 70, 60, '#6a4a8e')
  ridge(view, 40, 47, 36, '#43397e')
  ridge(view, 58, 6, 13, night)
}
