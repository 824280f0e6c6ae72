import type { AttributeValue } from '../../model/network.js';
import { typed } from '../../network/attributes.js';
import { means } from '../../network/names.js';
import { quoted } from '../../text/words.js';

type Mark = '.' | ',';
type Cells = (AttributeValue | undefined)[];

/** Digits in groups of three or, as in India, of two; then perhaps decimals and an exponent. */
const SPELLINGS: Record<Mark, RegExp> = {
  '.': /^[+\-−]?(\d*|[1-9]\d{0,2}([,'’ \u00a0\u202f]\d{2,3})*[,'’ \u00a0\u202f]\d{3})(\.\d*)?([eE][+-]?\d+)?$/,
  ',': /^[+\-−]?(\d*|[1-9]\d{0,2}([.'’ \u00a0\u202f]\d{3})+)(,\d+)?([eE][+-]?\d+)?$/,
};
const CURRENCY = /^[$€£¥]\s*|\s*[$€£¥]$/;

function valueOf(text: string, mark: Mark): number {
  if (text.length > 400) return NaN;
  const bare = text.replace(CURRENCY, '');
  if (!/\d/.test(bare) || !SPELLINGS[mark].test(bare)) return NaN;
  const plain = bare.replace('−', '-').replace(mark === '.' ? /[^\d.eE+-]/g : /[^\d,eE+-]/g, '');
  return Number(plain.replace(',', '.'));
}

export const isWhole = (text: string): boolean => /^\d+$/.test(text);

export function isNumeric(text: string): boolean {
  return !Number.isNaN(valueOf(text, '.')) || !Number.isNaN(valueOf(text, ','));
}

/** What one column's cells show of the decimal mark. */
interface Evidence {
  /** The mark that some cell can be read with, and not with the other. */
  readonly marks: ReadonlySet<Mark>;
  /** A cell such as `1,500`, which has a value either way. */
  readonly doubtful?: string;
}

function evidenceIn(cells: Cells): Evidence {
  const marks = new Set<Mark>();
  let doubtful: string | undefined;
  for (const cell of cells) {
    if (
      typeof cell !== 'string' ||
      !((!marks.has(',') && cell.includes(',')) || (!marks.has('.') && cell.includes('.')))
    )
      continue;
    const byPoint = !Number.isNaN(valueOf(cell, '.'));
    const byComma = !Number.isNaN(valueOf(cell, ','));
    if (byPoint && byComma) doubtful ??= cell;
    else if (byPoint || byComma) marks.add(byPoint ? '.' : ',');
  }
  return { marks, doubtful };
}

/**
 * Turns cells that spell numbers into numbers, in place, and returns notes. The decimal mark is the one that
 * the column shows, else the one that the other columns show, else the one that goes with the separator.
 * A cell that still has two readings stays text, and is refused if it is ever needed as a number.
 */
export function readNumbers(columns: ReadonlyMap<string, Cells>, separator: string): string[] {
  // Among risk groups, `1,2` is a list.
  const isList = ([name, cells]: [string, Cells]): boolean =>
    means(name, 'group') && cells.some((cell) => String(cell).includes(','));
  const surveyed = [...columns]
    .filter((column) => !isList(column))
    .map(([name, cells]) => ({ name, cells, ...evidenceIn(cells) }));
  const everywhere = new Set(surveyed.flatMap(({ marks }) => [...marks]));
  const notes: string[] = [];
  for (const { name, cells, marks, doubtful } of surveyed) {
    const shown = [marks, everywhere].find(({ size }) => size === 1);
    const mark = shown ? [...shown][0] : guessedMark(doubtful, separator);
    if (
      !shown &&
      doubtful !== undefined &&
      mark &&
      (doubtful.includes(',') || ![',', ' '].includes(separator))
    ) {
      notes.push(
        `Read ${quoted(doubtful)} in column ${quoted(name)} as ${valueOf(doubtful, mark)}. If that is wrong, save the numbers without thousands separators.`,
      );
    }
    cells.forEach((cell, row) => {
      if (typeof cell === 'string') cells[row] = converted(cell, mark);
    });
  }
  return notes;
}

function guessedMark(doubtful: string | undefined, separator: string): Mark | undefined {
  if (!doubtful?.includes(',')) return doubtful === undefined ? undefined : '.';
  return separator === ';' ? ',' : separator === ',' ? '.' : undefined;
}

function converted(cell: string, mark: Mark | undefined): AttributeValue {
  if (/^[+-]?\d+$/.test(cell) || (mark !== ',' && /^[\d.eE+-]+$/.test(cell))) return typed(cell);
  if (mark === ',' && /^-?\d{1,15},\d+$/.test(cell)) return Number(cell.replace(',', '.'));
  if (!/^[^a-z]/i.test(cell)) return cell;
  const byPoint = valueOf(cell, '.');
  const byComma = valueOf(cell, ',');
  if (Number.isNaN(byPoint)) return Number.isFinite(byComma) ? byComma : cell;
  if (Number.isNaN(byComma) || byComma === byPoint || mark === '.')
    return Number.isFinite(byPoint) ? byPoint : cell;
  return mark === ',' ? byComma : cell;
}
