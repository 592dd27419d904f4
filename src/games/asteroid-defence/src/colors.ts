export const colors = {
  panel: '#161d3b',
  chosen: '#2c4387',
  text: '#eaf0ff',
  quiet: '#93a3cc',
  mineral: '#4ff0c0',
  power: '#ffd45e',
  friend: '#6cc4ff',
  enemy: '#ff5470',
}
