/** GML as strictly as NetworkX and igraph want it: ASCII, integer ids, distinct labels, plain keys. */
import type { AttributeValue } from '../../model/network.js';
import { freeName, TRUE_ID } from '../../network/attributes.js';
import { IdTable } from '../../network/ids.js';
import { TRUE_LABEL, TRUE_NAMES } from '../gml.js';
import { hasParallelRows, type Augmented } from './augmented.js';
import { revived, spelled, type Field } from './fields.js';

const KEY = /^[A-Za-z]\w*$/;

export function* write(network: Augmented): Iterable<string> {
  const { ids, source, target } = network;
  const keys = new Keys([...network.graphFields, ...network.vertexFields, ...network.linkFields]);
  const graphFields = keys.assign(network.graphFields, ['node', 'edge', 'directed', 'multigraph']);
  const vertexFields = keys.assign(
    network.vertexFields.filter(({ name }) => name !== 'label'),
    ['id'],
  );
  const linkFields = keys.assign(network.linkFields, ['source', 'target', 'directed']);
  const entries = (fields: Field[], row: number, indent: string): string =>
    spelled(fields, row, (value, field) => entry(field.name, listOf(value, field) ?? value, indent));
  yield `graph [\n  directed ${Number(network.directed)}\n${hasParallelRows(network) ? '  multigraph 1\n' : ''}`;
  if (keys.trueNames.size > 0) yield entry(TRUE_NAMES, Object.fromEntries(keys.trueNames), '  ');
  yield entries(graphFields, 0, '  ');
  let ownIds = true;
  for (let vertex = 0; ownIds && vertex < ids.count; vertex++)
    ownIds = /^(0|-?[1-9]\d{0,8})$/.test(ids.at(vertex));
  const idOf = (vertex: number): string => (ownIds ? ids.at(vertex) : String(vertex));
  const labels = new IdTable();
  for (let vertex = 0; vertex < ids.count; vertex++) {
    const trueId = ownIds ? '' : entry(TRUE_ID, ids.at(vertex), '    ');
    yield `  node [\n    id ${idOf(vertex)}\n${labelEntries(network, vertex, labels)}${trueId}${entries(vertexFields, vertex, '    ')}  ]\n`;
  }
  for (let row = 0; row < source.length; row++) {
    yield `  edge [\n    source ${idOf(source[row])}\n    target ${idOf(target[row])}\n${entries(linkFields, row, '    ')}  ]\n`;
  }
  yield ']\n';
}

/** Gives each attribute a legal key, and remembers the names that had to change. */
class Keys {
  readonly trueNames = new Map<string, string>();
  private readonly taken: Set<string>;

  constructor(fields: readonly Field[]) {
    this.taken = new Set([
      'id',
      'label',
      'source',
      'target',
      'node',
      'edge',
      'directed',
      'multigraph',
      ...fields.map(({ name }) => name),
    ]);
  }

  assign(fields: readonly Field[], reserved: readonly string[]): Field[] {
    return fields.map((field) => {
      if (KEY.test(field.name) && !reserved.includes(field.name)) return field;
      const key = freeName(field.name.replace(/\W/g, '_').replace(/^(?![A-Za-z])/, 'a'), this.taken);
      this.taken.add(key);
      this.trueNames.set(key, field.name);
      return { ...field, name: key };
    });
  }
}

/** NetworkX knows a node by its label, so one that is taken gets the id added. */
function labelEntries({ ids, labels }: Augmented, vertex: number, taken: IdTable): string {
  const own = labels?.[vertex];
  let label = own ?? ids.at(vertex);
  while (taken.intern(label) < vertex) label += ` (${ids.at(vertex)})`;
  return (
    entry('label', label, '    ') + (labels && label !== own ? entry(TRUE_LABEL, own ?? '', '    ') : '')
  );
}

/** A nested value, if GML can hold it: its lists are repeated keys, so they need two items or more. */
function listOf(value: AttributeValue, field: Field): object | undefined {
  const fits = (part: unknown, inList = false): boolean => {
    if (Array.isArray(part)) return !inList && part.length > 1 && part.every((item) => fits(item, true));
    return (
      typeof part !== 'object' ||
      (part !== null && Object.entries(part).every(([key, item]) => KEY.test(key) && fits(item)))
    );
  };
  const list = revived(value, field);
  return list && fits(list) ? list : undefined;
}

function entry(key: string, value: unknown, indent: string): string {
  if (Array.isArray(value)) return value.map((item) => entry(key, item, indent)).join('');
  if (typeof value !== 'object' || value === null) return `${indent}${key} ${scalar(value)}\n`;
  const inner = Object.entries(value).map(([name, item]) => entry(name, item, `${indent}  `));
  return `${indent}${key} [\n${inner.join('')}${indent}]\n`;
}

function scalar(value: unknown): string {
  if (typeof value === 'boolean') return String(Number(value));
  // A real needs its point, also before an exponent.
  if (Number.isFinite(value)) return String(value).replace(/^(-?\d+)e/, '$1.0e');
  return `"${String(value).replace(/[^ -~]|["&\\]/gu, (character) => `&#${character.codePointAt(0)};`)}"`;
}
