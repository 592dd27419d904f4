/** A number's size, with its thousands marked. Words say which way it goes. */
export const count = (value: number): string => Math.abs(value).toLocaleString('en-US')
