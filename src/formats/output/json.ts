/** Node-link JSON as NetworkX 3.6 has it, one node or link a line. */
import { type Augmented, hasParallelRows } from './augmented.js';
import { avoiding, type Field, jsonMembers } from './fields.js';

export function write(network: Augmented): Iterable<string> {
  const { notes } = network;
  return lines(
    network,
    avoiding(['id'], network.vertexFields, notes),
    avoiding(['source', 'target', 'directed', 'undirected'], network.linkFields, notes),
  );
}

function* lines(
  network: Augmented,
  vertexFields: readonly Field[],
  linkFields: readonly Field[],
): Iterable<string> {
  const { ids, source, target } = network;
  const idOf = (vertex: number): string => JSON.stringify(ids.at(vertex));
  yield `{\n  "directed": ${network.directed},\n  "multigraph": ${hasParallelRows(network)},\n`;
  yield `  "graph": {${jsonMembers(network.graphFields, 0).slice(2)}},\n  "nodes": [`;
  for (let vertex = 0; vertex < ids.count; vertex++)
    yield `${vertex > 0 ? ',' : ''}\n    {"id": ${idOf(vertex)}${jsonMembers(vertexFields, vertex)}}`;
  yield '\n  ],\n  "edges": [';
  for (let row = 0; row < source.length; row++) {
    yield `${row > 0 ? ',' : ''}\n    {"source": ${idOf(source[row])}, "target": ${idOf(target[row])}${jsonMembers(linkFields, row)}}`;
  }
  yield '\n  ]\n}\n';
}
