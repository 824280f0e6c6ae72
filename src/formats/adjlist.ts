/** NetworkX's adjacency lists: each vertex, then the neighbours that no earlier one has linked it to. */
import type { Network } from '../model/network.js';
import { NetworkBuilder } from '../network/builder.js';
import { counted, quoted } from '../text/words.js';
import { multilineDelimiter } from './detect.js';
import { HASH, Scanner } from './scanner.js';
import type { Source } from './source.js';
import { DelimitedRows } from './table/delimited.js';
import { readDictionary } from './table/edges.js';

export function read(source: Source): Network[] {
  const builder = new NetworkBuilder(source.file);
  const scanner = new Scanner(source);
  const head: string[] = [];
  for (; head.length < 1000 && scanner.nextContent(HASH); scanner.nextLine()) head.push(scanner.rest());
  const delimiter = multilineDelimiter(head);
  if (delimiter) readMultiline(new Scanner(source), delimiter, builder);
  else readLines(new DelimitedRows(source, delimiterOf(head)), builder);
  return [builder.build()];
}

/** A blank, unless another mark is on as many lines. */
function delimiterOf(lines: readonly string[]): string {
  const count = (pattern: RegExp): number => lines.filter((line) => pattern.test(line)).length;
  const used = [...'\t,;|'].find((mark) => count(new RegExp(`[${mark}]\\S`)) >= Math.max(1, count(/ /)));
  return used ?? ' ';
}

function readLines(rows: DelimitedRows, builder: NetworkBuilder): void {
  const vertexIn = (column: number): number => builder.ids.intern(rows.text(column));
  while (rows.next()) {
    const vertex = vertexIn(0);
    for (let column = 1; column < rows.width; column++) builder.link(vertex, vertexIn(column), rows.line);
  }
}

/** A line has a vertex and the number of its neighbours. Each of those has a line, with the link's attributes. */
function readMultiline(scanner: Scanner, delimiter: string, builder: NetworkBuilder): void {
  let [vertex, left] = [0, 0];
  for (; scanner.nextContent(HASH); scanner.nextLine()) {
    const text = scanner.rest();
    const end = left > 0 ? text.indexOf(`${delimiter}{`) : text.lastIndexOf(delimiter);
    const rest = text.slice(end + 1);
    if (end < 0 || !(left > 0 || /^\d+$/.test(rest))) {
      const expected =
        left > 0 ? 'a neighbour and its attributes' : 'a vertex and the number of its neighbours';
      scanner.fail(`expected ${expected}, not ${quoted(text)}`);
    }
    const named = builder.ids.intern(text.slice(0, end).trim());
    if (left-- > 0) readDictionary(rest, builder.recordAttributes, builder.link(vertex, named, scanner.line));
    else [vertex, left] = [named, Number(rest)];
  }
  if (left > 0) scanner.fail(`expected ${counted(left, 'more neighbour')}; the file may be cut off`);
}
