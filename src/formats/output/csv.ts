/** One link a row, with the labels and coordinates of its ends. A vertex without links has a row of its own. */
import type { AttributeValue } from '../../model/network.js';
import { JOINT } from '../../network/attributes.js';
import { means } from '../../network/names.js';
import { findRepeats } from '../../network/pairs.js';
import { quotedList } from '../../text/words.js';
import { guarded } from '../table/formulas.js';
import type { Augmented } from './augmented.js';
import { avoiding, type Field } from './fields.js';

export function writeTable(network: Augmented, separator: string): Iterable<string> {
  const ends = endFields(network);
  const endNames = ['source', 'target'].flatMap((end) => ends.map(({ name }) => `${end}_${name}`));
  const fields = avoiding(['source', 'target', ...endNames], network.linkFields, network.notes);
  // Unless the table says that it is undirected, its opposite rows may be read as one link.
  if (network.directed || hasOppositeRows(network))
    fields.push({ name: 'netbrace_direction', at: () => (network.directed ? 'directed' : 'undirected') });
  const lost = network.vertexFields
    .map(({ name }) => name)
    .filter((name) => name !== JOINT && !means(name, 'label', 'longitude', 'latitude', 'x', 'y', 'position'));
  if (lost.length > 0)
    network.notes.push(
      `A table of links has no place for the vertices' ${quotedList(lost, 4)}; GraphML keeps them.`,
    );
  return lines(
    network,
    ['source', 'target', ...fields.map(({ name }) => name), ...endNames],
    fields,
    ends,
    separator,
  );
}

function hasOppositeRows({ ids, source, target }: Augmented): boolean {
  const { next } = findRepeats(ids.count, source, target);
  return source.some((u, row) => u !== target[row] && next[row] >= 0 && source[next[row]] !== u);
}

function endFields({ labels, coordinates, vertexFields }: Augmented): Field[] {
  const fields: Field[] = labels ? [{ name: 'label', at: (vertex) => labels[vertex] }] : [];
  fields.push(...vertexFields.filter(({ name }) => name === JOINT));
  if (!coordinates || coordinates.kind === 'drawing') return fields;
  const names = coordinates.kind === 'geographic' ? ['lon', 'lat'] : ['x', 'y'];
  return fields.concat(
    [coordinates.x, coordinates.y].map((axis, i) => ({
      name: names[i],
      at: (vertex) => (Number.isNaN(axis[vertex]) ? undefined : axis[vertex]),
    })),
  );
}

function* lines(
  { ids, source, target }: Augmented,
  header: readonly string[],
  fields: readonly Field[],
  ends: readonly Field[],
  separator: string,
): Iterable<string> {
  const cells = (of: readonly Field[], row: number): string =>
    of.reduce((text, field) => text + separator + cell(field.at(row)), '');
  yield `${header.map(cell).join(separator)}\n`;
  const linked = new Uint8Array(ids.count);
  for (let row = 0; row < source.length; row++) {
    const [u, v] = [source[row], target[row]];
    linked[u] = linked[v] = 1;
    yield `${cell(ids.at(u))}${separator}${cell(ids.at(v))}${cells(fields, row)}${cells(ends, u)}${cells(ends, v)}\n`;
  }
  for (let vertex = 0; vertex < ids.count; vertex++) {
    if (!linked[vertex])
      yield `${cell(ids.at(vertex))}${separator.repeat(1 + fields.length)}${cells(ends, vertex)}${separator.repeat(ends.length)}\n`;
  }
}

/** Any fields as a table under their names. */
export function* fieldLines(fields: readonly Field[], rows: number, separator: string): Iterable<string> {
  yield `${fields.map(({ name }) => cell(name)).join(separator)}\n`;
  for (let row = 0; row < rows; row++) yield `${fields.map(({ at }) => cell(at(row))).join(separator)}\n`;
}

/** Any separator is quoted, since a spreadsheet may split at another than ours. */
function cell(value: AttributeValue | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  // A NUL would make the file binary.
  const text = guarded(value).replaceAll('\0', '\ufffd');
  return /[",;|#%\p{Cc}]|^\s|\s$/u.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
