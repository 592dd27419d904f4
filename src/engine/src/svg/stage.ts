/** The element that the scene is drawn in. A page with nothing else on it lends its body, which is shorter. */
export const stage: HTMLElement = engineUses.sharedPage
  ? (document.body ?? document.documentElement).appendChild(document.createElement('div'))
  : document.body
