/**
 * The rows within a table that are no data: rules, units, further headers, totals and footnotes.
 *
 * Such a row has two marks. It differs in kind from the rows around it, by words where they have numbers or by
 * the names of columns. And it names no vertex that any other row names. The second keeps a link from being lost.
 */
import { endsNamed, isPlaceholder, means, type Meaning } from '../../network/names.js';
import type { Message } from '../../text/message.js';
import { quotedList } from '../../text/words.js';
import { cellsOf, valuesIn, type Row, type Rows } from '../sheet.js';
import { isNumeric } from './numbers.js';

/** The columns that name vertices, and how to tell that a row's names are those of vertices. */
export interface Subjects {
  readonly columns: readonly number[];
  areVertices(row: Row): boolean;
}

/** A cell of the line that SQL clients draw below a header. */
const RULE = /^([-=+:]{2,})?$/;
const BRACKETED = /^[([].*[)\]]$/;
const ROW_COUNT = /^\(\d+ rows?( affected)?\)$/i;
/** A file with more odd rows than this has no headings to find; it is odd throughout. */
const MOST_LOOKS = 2000;
/** Of those, the ones that may each cost a pass over the file. */
const MOST_PASSES = 40;

type Verdict = 'data' | 'skip' | 'stop';

/** What judging a row takes from its table. */
interface Surroundings {
  readonly body: readonly Row[];
  readonly header?: readonly string[];
  readonly notes: Message[];
  names(): string[];
  rowsBelow(line: number): Row[];
  fail(reason: Message, line?: number): never;
}

export class Headings {
  /** A column of numbers, in which a word gives a heading away; −1 if there is none. */
  private readonly witness: number;
  private looks = 0;
  private passes = 0;
  private previousLine = 0;
  private hasData = false;
  /** Whether the row above was skipped, so that this one stands apart from the data too. */
  private afterHeading = false;

  constructor(
    private readonly table: Surroundings,
    private readonly subjects: Subjects,
  ) {
    this.witness = table.names().findLastIndex((_, column) => holdsNumbers(table.body, column));
  }

  /** Judges each row of the body in turn, and notes those that are no data. */
  judge(rows: Rows): Verdict {
    const apart = this.afterHeading || (this.hasData && rows.line > this.previousLine + 1);
    this.previousLine = rows.line;
    const isOdd = this.looks < 100 || apart || (this.witness >= 0 && rows.startsWithLetter(this.witness));
    const looks = (isOdd && this.looks++ < MOST_LOOKS) || rows.isLast;
    const verdict = looks
      ? this.verdictOn({ line: rows.line, cells: cellsOf(rows) }, apart, rows.isLast)
      : 'data';
    this.afterHeading = verdict === 'skip';
    this.hasData ||= verdict === 'data';
    return verdict;
  }

  private verdictOn(row: Row, apart: boolean, isLast: boolean): Verdict {
    const { table } = this;
    const filled = row.cells.filter(Boolean);
    const isTop = !this.hasData && table.header !== undefined;
    if (isTop && filled.every((cell) => RULE.test(cell))) return this.skip(row, 'a rule below the header');
    if (isLast && this.isTotal(row)) return this.skip(row, 'a row of totals');
    const isNameless = this.subjects.columns.every((column) => !row.cells[column]);
    if (filled.every(isNumeric) || this.subjects.columns.length === 0) return 'data';
    if (isTop)
      return this.isSubheader(row) && (isNameless || this.isStranger(row))
        ? this.skip(row, 'a second header, or units', true)
        : 'data';
    if (isNameless || !this.hasData) return 'data';
    if (this.isHeader(row, apart)) return this.isStranger(row) ? this.beginAnother(row) : 'data';
    if (!apart) return 'data';
    const isProse = filled.length === 1 && /: |(\S+\s+){3}/.test(filled[0].slice(0, 200));
    const isCaption = filled.length === 1 && table.names().length > 1 && (isProse || this.isAboveHeader(row));
    if (!(isCaption || this.hasWordsForValues(row) || this.headsNumbers(row)) || !this.isStranger(row))
      return 'data';
    if (isCaption || isLast) return this.skip(row, 'a caption or footnote', true);
    return table.fail('this row seems to begin another table; keep one table in a file', row.line);
  }

  private isTotal({ line, cells }: Row): boolean {
    const [word, ...sums] = cells.filter(Boolean);
    if (!(means(word, 'total') || ROW_COUNT.test(word)) || !sums.every(isNumeric)) return false;
    // A sum may well equal an id.
    return !this.subjects.areVertices({ line, cells: cells.map((cell) => (cell === word ? cell : '')) });
  }

  private isSubheader(row: Row): boolean {
    const ends = endsNamed(row.cells);
    const isUnit = (cell: string): boolean =>
      !cell || isPlaceholder(cell) || BRACKETED.test(cell) || means(cell, 'unit');
    const isOnlyUnits =
      row.cells.every(isUnit) && row.cells.some((cell) => !/[\d,]/.test(cell) || means(cell, 'unit'));
    return (
      ends?.certain ||
      isOnlyUnits ||
      this.hasWordsForValues(row) ||
      (ends !== undefined && this.wordsIn(row).length > 0)
    );
  }

  private isHeader(row: Row, apart: boolean): boolean {
    const { cells } = row;
    if (cells.some(isNumeric)) return false;
    const ends = endsNamed(cells);
    if (ends?.certain) return true;
    const count = (...meanings: Meaning[]): number => cells.filter((cell) => means(cell, ...meanings)).length;
    const isOfVertices =
      count('longitude', 'latitude', 'x', 'y') > 1 ||
      (count('number', 'label') > 0 && count('id', 'label', 'status', 'remark') > 1);
    if (isOfVertices && apart && count('id', 'label', 'vertex') > 0) return true;
    return (isOfVertices || ends !== undefined) && this.wordsIn(row).length > 0;
  }

  private isAboveHeader(row: Row): boolean {
    const [next] = this.below(row);
    return next !== undefined && (this.isHeader(next, true) || this.headsNumbers(next));
  }

  /** Whether the row is all words, and a column that has none above it is numbers from there on. */
  private headsNumbers(row: Row): boolean {
    if (row.cells.length < 2 || row.cells.some(isNumeric)) return false;
    const above = this.table.body.filter(({ line }) => line < row.line);
    const below = this.below(row);
    return row.cells.some((_, at) => holdsNumbers(below, at) && !valuesIn(above, at).some(isNumeric));
  }

  private below({ line }: Row): Row[] {
    return this.passes++ < MOST_PASSES ? this.table.rowsBelow(line) : [];
  }

  /** More links in the same columns are read on. To leave out links in others could hide a weak spot. */
  private beginAnother(row: Row): Verdict {
    const { table } = this;
    const ends = endsNamed(row.cells);
    const [source, target] = this.subjects.columns;
    if (ends && table.header && ends.source === source && ends.target === target) {
      const advice = 'The rows below it are read under the first.';
      table.notes.push(`Skipped line ${row.line} (${quotedList(row.cells, 3)}) as another header. ${advice}`);
      return 'skip';
    }
    if (ends && target !== undefined)
      table.fail(
        'this row begins another table of links, with other columns; keep one table in a file',
        row.line,
      );
    table.notes.push(
      `Stopped at line ${row.line} (${quotedList(row.cells, 3)}), which begins another table.`,
    );
    return 'stop';
  }

  /** The columns of numbers in which the row has something, provided that it has a word in each of them. */
  private wordsIn({ line, cells }: Row): number[] {
    const around = this.table.body.filter((row) => (this.hasData ? row.line < line : row.line > line));
    const columns = [...cells.keys()].filter((at) => cells[at] && !isPlaceholder(cells[at]));
    const words = columns.filter((at) => !isNumeric(cells[at]));
    if (!words.some((at) => holdsNumbers(around, at))) return [];
    const numeric = columns.filter((at) => holdsNumbers(around, at));
    return numeric.every((at) => words.includes(at)) ? numeric : [];
  }

  private hasWordsForValues(row: Row): boolean {
    return this.wordsIn(row).some((column) => !this.subjects.columns.includes(column));
  }

  private isStranger(row: Row): boolean {
    return this.passes++ < MOST_PASSES && !this.subjects.areVertices(row);
  }

  private skip({ line, cells }: Row, what: string, showsCells = false): Verdict {
    const shown = showsCells ? `: ${quotedList(cells.filter(Boolean), 3)}` : '';
    this.table.notes.push(`Skipped line ${line} as ${what}${shown}.`);
    return 'skip';
  }
}

/** Whether two in three of a column's first values are numbers. */
function holdsNumbers(rows: readonly Row[], column: number): boolean {
  const values = valuesIn(rows.slice(0, 20), column).filter((value) => !isPlaceholder(value));
  return values.length > 0 && 3 * values.filter(isNumeric).length >= 2 * values.length;
}
