export const night = '#232150'
export const paper = '#fdf3e0'
export const gold = '#ffd98a'
