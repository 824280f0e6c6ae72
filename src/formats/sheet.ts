import type { IdTable } from '../network/ids.js';
import type { Message } from '../text/message.js';

/** A cursor over the rows of a table that are not blank. Cells come trimmed, and are empty past the last. */
export interface Rows {
  /** Moves to the next row; false after the last. */
  next(): boolean;
  readonly line: number;
  /** The number of cells up to the last that is not empty. */
  readonly width: number;
  /** The number of cells, empty ones too. */
  readonly cells: number;
  /** Whether the file ends within this row's line. */
  readonly unfinished: boolean;
  /** Whether no row with a letter or digit follows. */
  readonly isLast: boolean;
  text(column: number): string;
  /** A workbook's numeric cell as its number, which is never guessed at; any other as its text. */
  value(column: number): string | number;
  /** Without making a string of the cell. Anything beyond ASCII counts as a letter. */
  startsWithLetter(column: number): boolean;
  /** Whether the cell is the one above it, merged downwards. */
  isMerged?(column: number): boolean;
  /** Whether the cell holds this text. */
  is(column: number, text: string): boolean;
  /** The cell's vertex; −1 if it is empty. */
  intern(column: number, ids: IdTable): number;
  /** The comment lines above the first row. */
  readonly comments: readonly string[];
  /** What was passed over so far that a reader might have taken for data. */
  notes(): string[];
}

/** A table, whether from delimited text or from a workbook. */
export interface Sheet {
  readonly file?: string;
  /** A character, `' '` for any run of blanks, `'  '` for two or more, and `''` in a workbook. */
  readonly separator: string;
  readonly notes: readonly Message[];
  /** The lines of a workbook's hidden rows. */
  readonly hidden?: ReadonlySet<number>;
  rows(): Rows;
  /** A line of text as this table would split it. */
  split(line: string): string[];
}

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export function cellsOf(rows: Rows): string[] {
  return Array.from({ length: rows.width }, (_, column) => rows.text(column));
}

const SAMPLE_ROWS = 300;
const SAMPLE_CELLS = 50_000;

/** The first rows, from which a table's layout is told. */
export function sampleOf(rows: Rows, sample: Row[] = []): Row[] {
  for (
    let cells = 0;
    sample.length < SAMPLE_ROWS && (cells < SAMPLE_CELLS || sample.length < 4) && rows.next();
    cells += rows.width
  ) {
    sample.push({ line: rows.line, cells: cellsOf(rows) });
  }
  return sample;
}

/** The commonest number of cells; the later row's in a tie, since titles come first. */
export function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  let usual = 0;
  for (const { cells } of rows) {
    const count = (counts.get(cells.length) ?? 0) + 1;
    counts.set(cells.length, count);
    if (count >= (counts.get(usual) ?? 0)) usual = cells.length;
  }
  return usual;
}

export function valuesIn(rows: readonly Row[], column: number): string[] {
  return rows.map(({ cells }) => cells[column]).filter((cell) => cell !== undefined && cell !== '');
}

/** Whether two columns have a value in common, as the two ends of a network's links mostly do. */
export function overlap(rows: readonly Row[], first: number, second: number): boolean {
  const values = new Set(valuesIn(rows, first));
  return valuesIn(rows, second).some((value) => values.has(value));
}
