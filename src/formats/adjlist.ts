/** NetworkX's adjacency list: on each line a vertex, then the neighbours that no earlier line has linked it to. */
import { InputError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import { NetworkBuilder } from '../network/builder.js';
import type { Source } from './source.js';
import { DelimitedRows } from './table/delimited.js';

export function read(source: Source): Network[] {
  const builder = new NetworkBuilder(source.file);
  const rows = new DelimitedRows(source, ' ');
  const vertexIn = (column: number): number => builder.ids.intern(rows.text(column));
  while (rows.next()) {
    if (rows.text(1).startsWith('{')) {
      throw new InputError(
        "this is NetworkX's multiline adjacency list, which netbrace does not read; use write_edgelist or write_graphml",
        builder.placeOf(rows.line),
      );
    }
    const vertex = vertexIn(0);
    for (let column = 1; column < rows.width; column++) builder.link(vertex, vertexIn(column), rows.line);
  }
  return [builder.build()];
}
