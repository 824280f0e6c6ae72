/** A wider cell stands out of its column, rather than pushing all others away. */
const WIDEST_COLUMN = 64;

/** Rows as indented lines, with the `left` columns flush left and the others flush right. Empty columns take no room. */
export function aligned(rows: readonly (readonly string[])[], left: readonly number[] = [0]): string[] {
  const widths = (rows[0] ?? []).map((_, column) =>
    Math.min(
      WIDEST_COLUMN,
      rows.reduce((width, row) => Math.max(width, row[column].length), 0),
    ),
  );
  return rows.map((row) => {
    const cells = row.map((cell, column) =>
      left.includes(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column]),
    );
    return `  ${cells.filter(Boolean).join('  ')}`.trimEnd();
  });
}
