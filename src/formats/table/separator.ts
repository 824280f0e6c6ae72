import { InputError } from '../../model/errors.js';
import { ADDED } from '../../network/attributes.js';
import { textOf } from '../../network/utf8.js';
import { cellsOf, overlap, sampleOf, usualWidth, type Row, type Sheet } from '../sheet.js';
import type { Source } from '../source.js';
import { DelimitedRows } from './delimited.js';

/** Where several fit equally well, the earlier one is meant: semicolons come with decimal commas. */
const MARKS = ['\t', ';', '|', ','];
/** These are more often part of a name, and separate only where the rows show it. */
const RARE_MARKS = [':', '#', '~', '^', '!', '\x1f'];

/** Whether some cells are the header that the caller is looking for. */
export type HeaderTest = (cells: readonly string[]) => boolean;

export function textSheet(source: Pick<Source, 'bytes' | 'file' | 'format'>, isHeader: HeaderTest): Sheet {
  const { file } = source;
  // Excel's way to name the separator. The line break stays, so that line numbers do.
  const hint = /^"?sep=([ -~\t])"?[,;]*(?=[\r\n])/i.exec(textOf(source.bytes.subarray(0, 40)));
  const text = { file, bytes: source.bytes.subarray(hint?.[0].length ?? 0) };
  // In a table that netbrace wrote a name may spell any header, and a leading apostrophe guards a formula.
  const written = /^"?source"?([,;\t|])"?target.*/.exec(textOf(source.bytes.subarray(0, 2 ** 16)));
  const ours = written?.[0].includes(ADDED) ? written[1] : undefined;
  const separator = hint?.[1] ?? ours ?? (source.format === 'tsv' ? '\t' : detectSeparator(text, isHeader));
  return {
    file,
    separator,
    notes: [],
    rows: () => new DelimitedRows(text, separator, ours === undefined),
    split(line) {
      const rows = new DelimitedRows(
        { bytes: new TextEncoder().encode(line.replaceAll('"', '')) },
        separator,
      );
      return rows.next() ? cellsOf(rows) : [];
    },
  };
}

/** The first rows as one separator splits them. */
class Trial {
  readonly sample: Row[] = [];

  constructor(
    text: Pick<Source, 'bytes' | 'file'>,
    readonly separator: string,
  ) {
    try {
      sampleOf(new DelimitedRows(text, separator), this.sample);
    } catch (error) {
      // A wrong separator may well misread the quotes; the right one will report them.
      if (!(error instanceof InputError)) throw error;
    }
  }

  get splitsMostRows(): boolean {
    const split = this.sample.filter(({ cells }) => cells.length > 1).length;
    return split > 0 && 2 * split >= this.sample.length;
  }

  get splitsAllRows(): boolean {
    return this.sample.every(({ cells }) => cells.length > 1);
  }

  /** Whether all rows, bar a title, have the same number of cells. */
  get isEven(): boolean {
    const width = usualWidth(this.sample);
    return (
      width > 1 &&
      this.sample.slice(this.sample.length > 3 ? 1 : 0).every(({ cells }) => cells.length === width)
    );
  }

  get joinsUp(): boolean {
    return overlap(this.sample, 0, 1);
  }

  has(isHeader: HeaderTest): boolean {
    return this.sample.slice(0, 30).some(({ cells }) => cells.length > 1 && isHeader(cells));
  }
}

function detectSeparator(text: Pick<Source, 'bytes' | 'file'>, isHeader: HeaderTest): string {
  const head = text.bytes.subarray(0, 2 ** 20);
  const trial = (separator: string): Trial => new Trial(text, separator);
  const blanks = trial(' ');
  const trials = (marks: readonly string[]): Trial[] =>
    marks.filter((mark) => head.includes(mark.charCodeAt(0))).map(trial);
  const marked = trials(MARKS).filter((each) => each.separator !== '\t' || !tabsOnlyAlign(each, blanks));
  const headed = marked.find((each) => each.has(isHeader));
  if (headed) return headed.separator;
  // A mark that the first row lacks, while another splits every row, belongs to the values.
  const isTrusted = (each: Trial): boolean =>
    each.sample[0].cells.length > 1 || !marked.some((other) => other.splitsAllRows);
  const viable = marked.filter((each) => each.splitsMostRows && isTrusted(each));
  const rare = trials(RARE_MARKS).filter((each) => each.splitsMostRows);
  const chosen =
    rare.find((each) => each.has(isHeader)) ??
    viable.find((each) => each.joinsUp) ??
    // Such as `a b 1,5`, or NetworkX's `a b {'weight': 1, 'km': 2}`.
    (blanks.isEven && (blanks.joinsUp || blanks.sample[0].cells[2]?.startsWith('{')) ? blanks : undefined) ??
    viable.find((each) => each.isEven) ??
    rare.find((each) => each.isEven && each.joinsUp && !blanks.joinsUp) ??
    viable.at(0) ??
    (blanks.isEven ? undefined : [trial('  ')].find((each) => each.isEven)) ??
    rare.find((each) => !blanks.splitsMostRows || (each.joinsUp && !blanks.joinsUp));
  return (chosen ?? blanks).separator;
}

/** Tabs and spaces used alike, or runs of tabs that line the columns up. */
function tabsOnlyAlign(tabs: Trial, blanks: Trial): boolean {
  const spaced = tabs.sample.some(
    ({ cells }) => cells.length > 1 && cells.some((cell) => cell.includes(' ')),
  );
  return !tabs.isEven && blanks.isEven && !spaced;
}
