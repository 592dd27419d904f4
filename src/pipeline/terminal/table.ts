/** Rows as aligned text. Numbers are set right, with thousands marked; so is the heading over them. */
export function table(rows: readonly (readonly (string | number)[])[]): string {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? cell.toLocaleString('en-US') : cell)),
  )
  const columns = cells[0].map((_, column) => ({
    width: Math.max(...cells.map((row) => row[column]?.length ?? 0)),
    numeric: rows.some((row) => typeof row[column] === 'number'),
  }))
  const pad = (cell: string, column: number): string =>
    columns[column].numeric ? cell.padStart(columns[column].width) : cell.padEnd(columns[column].width)
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n')
}
