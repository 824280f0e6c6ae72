/** Matrix Market. Each stored entry is a record, and a `general` matrix is directed. */
import type { Network } from '../model/network.js';
import { NetworkBuilder } from '../network/builder.js';
import { NumberedIds } from '../network/ids.js';
import { checkLimit } from '../network/limits.js';
import { option, say, sentence } from '../text/message.js';
import { counted, formatted } from '../text/words.js';
import { miscount, PERCENT, Scanner } from './scanner.js';
import type { Source } from './source.js';

interface Matrix {
  readonly rows: number;
  readonly columns: number;
  /** The vertex of the first column: a matrix that is not square joins its rows to its columns. */
  readonly firstColumn: number;
  readonly field: string;
  readonly symmetry: string;
}

export function read(source: Source): Network[] {
  const scanner = new Scanner(source);
  const builder = new NetworkBuilder(source.file);
  scanner.nextContent(-1);
  const banner = scanner.peek() === PERCENT ? scanner.rest().toLowerCase().split(/\s+/) : [];
  const symmetry = banner.find((word) => /symmetric|hermitian/.test(word)) ?? 'general';
  const field = banner.find((word) => word === 'pattern' || word === 'complex') ?? 'real';
  scanner.nextContent(PERCENT);
  const rows = scanner.count('vertices');
  const columns = scanner.count('vertices');
  const matrix = { rows, columns, field, symmetry, firstColumn: rows === columns ? 0 : rows };
  const vertices = matrix.firstColumn + columns;
  checkLimit('vertices', vertices, scanner.place);
  builder.directed = symmetry === 'general' && rows === columns;
  if (rows !== columns) {
    builder.notes.push(
      `The matrix is not square, so its rows are the vertices 1 to ${formatted(rows)} and its columns the ${formatted(columns)} after them.`,
    );
  }
  if (banner.includes('array')) readArray(scanner, matrix, builder);
  else readEntries(scanner, matrix, builder);
  return [builder.build(new NumberedIds(vertices, 1))];
}

function readEntries(scanner: Scanner, matrix: Matrix, builder: NetworkBuilder): void {
  const promised = scanner.count('link records');
  builder.reserve(Math.min(promised, scanner.bytes.length >> 2));
  let zeros = 0;
  for (scanner.nextLine(); scanner.nextContent(PERCENT); scanner.nextLine()) {
    const record = builder.link(
      scanner.vertex(matrix.rows),
      matrix.firstColumn + scanner.vertex(matrix.columns),
      scanner.line,
    );
    if (!scanner.more()) continue;
    const weight = readValue(scanner, matrix);
    builder.recordAttributes.set('weight', record, weight);
    if (weight === 0) zeros++;
  }
  if (builder.records < promised) scanner.fail(miscount('entries', promised, builder.records));
  if (builder.records > promised)
    builder.notes.push(sentence(miscount('entries', promised, builder.records)));
  if (zeros > 0)
    builder.notes.push(
      say`Read ${counted(zeros, 'stored zero')} as a record like any other entry; ${option('capacity', 'weight')} would leave zeros out.`,
    );
}

/** Column by column; of a symmetric matrix only the lower triangle. */
function readArray(scanner: Scanner, matrix: Matrix, builder: NetworkBuilder): void {
  const { rows, columns, symmetry } = matrix;
  for (let column = 0; column < columns; column++) {
    const top = symmetry === 'general' ? 0 : symmetry === 'skew-symmetric' ? column + 1 : column;
    for (let row = top; row < rows; row++) {
      scanner.nextContent(PERCENT);
      const weight = readValue(scanner, matrix);
      if (weight !== 0)
        builder.recordAttributes.set(
          'weight',
          builder.link(row, matrix.firstColumn + column, scanner.line),
          weight,
        );
    }
  }
  if (scanner.nextContent(PERCENT))
    scanner.fail(`there are more entries than a matrix of ${formatted(rows)} by ${formatted(columns)} has`);
}

function readValue(scanner: Scanner, { field }: Matrix): number {
  const value = scanner.number('a number');
  return field === 'complex' ? Math.hypot(value, scanner.number('an imaginary part')) : value;
}
