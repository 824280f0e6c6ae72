/** Tells apart the shapes that nodes and edges have in JSON and in programs. */
import { endsNamed } from './names.js';

export type Fields = Readonly<Record<string, unknown>>;

type EndNames = readonly [string, string];

const USUAL_ENDS = ['source', 'target'] as const;
/** The latest answer, since the links of one file have the same keys. */
let latest: { keys: string; names?: EndNames } | undefined;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Cytoscape keeps an element's content under `data`. */
export function contentOf(element: Fields): Fields {
  const { data } = element;
  return isFields(data) && element.id === undefined && element.key === undefined && !endNamesOf(element)
    ? data
    : element;
}

export function endNamesOf(fields: Fields): EndNames | undefined {
  if (fields.source !== undefined && fields.target !== undefined) return USUAL_ENDS;
  // A class may have its ends as getters, which are no keys.
  if (fields.from !== undefined && fields.to !== undefined) return ['from', 'to'];
  const keys = Object.keys(fields).filter((key) => fields[key] !== undefined);
  if (latest?.keys !== keys.join()) {
    const ends = endsNamed(keys);
    // graphlib's names, which in a table would be an end and a weight.
    const graphlib = keys.includes('v') && keys.includes('w') ? (['v', 'w'] as const) : undefined;
    latest = { keys: keys.join(), names: ends ? [keys[ends.source], keys[ends.target]] : graphlib };
  }
  return latest.names;
}

export function endsOf(edge: unknown): readonly unknown[] | undefined {
  if (Array.isArray(edge)) return edge.length < 2 ? undefined : edge.length === 2 ? edge : edge.slice(0, 2);
  if (!isFields(edge)) return undefined;
  const fields = contentOf(edge);
  const names = endNamesOf(fields);
  return names && [fields[names[0]], fields[names[1]]];
}

/** A list of nodes, or an object of them by id. */
export function nodeList(nodes: unknown): readonly unknown[] | undefined {
  if (Array.isArray(nodes)) return nodes;
  if (!isFields(nodes)) return undefined;
  return Object.entries(nodes).map(([id, fields]) => ({ ...(isFields(fields) ? fields : {}), id }));
}

/** Splits Cytoscape's flat list into nodes and edges. Any other list is all edges. */
export function sortedElements(elements: readonly unknown[]): {
  nodes: readonly unknown[];
  edges: readonly unknown[];
} {
  const isNode = (element: unknown): boolean => {
    if (!isFields(element) || !isFields(element.data) || endNamesOf(element)) return false;
    if (element.group !== undefined) return element.group === 'nodes';
    return element.data.source === undefined && element.data.target === undefined;
  };
  const nodes = elements.filter(isNode);
  return { nodes, edges: nodes.length === 0 ? elements : elements.filter((element) => !isNode(element)) };
}

/** Square with zeros on its diagonal, and symmetric or all 0 and 1. */
export function isMatrix(rows: readonly unknown[]): boolean {
  if (rows.length < 3 || !rows.every((row) => Array.isArray(row) && row.length === rows.length)) return false;
  const matrix = rows as readonly (readonly unknown[])[];
  return (
    matrix.every((row, i) => row[i] === 0) &&
    (matrix.every((row, i) => row.every((entry, j) => entry === matrix[j][i])) ||
      matrix.every((row) => row.every((entry) => entry === 0 || entry === 1)))
  );
}

/** Entries such as `['a', ['b', 'c']]`, whose neighbours would pass for one id. */
export function isAdjacencyList(entries: readonly unknown[]): boolean {
  const isEntry = (entry: unknown): boolean =>
    Array.isArray(entry) && entry.length === 2 && !Array.isArray(entry[0]) && Array.isArray(entry[1]);
  return entries.length > 0 && entries.every(isEntry);
}
