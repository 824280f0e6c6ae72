import type { AttributeValue, DotLiterals } from '../../model/network.js';
import { TRUE_ID } from '../../network/attributes.js';
import { labelledFields, type Augmented } from './augmented.js';
import { spelled, type Field } from './fields.js';

const NEW_LINK_STYLE = { color: '#d55e00', style: 'bold' };
/** DOT has no way to put a lone backslash before a quotation mark, a line break or the end of a string. */
const UNSPELLABLE = /\\(["\r\n]|$)|\0/;
/** DOT's keywords, and the names that pydot takes for its own unless they are quoted. */
const RESERVED = /^(strict|(di|sub)?graph|node|edge|name|src|dst|self|obj_dict)$/i;

export function* write(network: Augmented): Iterable<string> {
  const { ids, source, target, directed, old } = network;
  // A label stands in for a missing name, but is none in DOT.
  const name = network.graphFields.some((field) => field.name === 'label' && field.at(0) === network.name)
    ? undefined
    : network.name;
  const idOf = (vertex: number): string => {
    let id = ids.at(vertex);
    if (!UNSPELLABLE.test(id)) return literal(id);
    for (id = `${id.replace(/[\\\0]/g, '/')}#${vertex}`; ids.indexOf(id) >= 0;) id = `_${id}`;
    return literal(id);
  };
  const trueId: Field = {
    name: TRUE_ID,
    at: (vertex) => (UNSPELLABLE.test(ids.at(vertex)) ? ids.at(vertex) : undefined),
  };
  const { spellings, origin } = network;
  // What is written is UTF-8, which is Graphviz's default.
  const graphFields = network.graphFields.filter((field) => field.name !== 'charset');
  const vertexFields = inDot([...labelledFields(network), trueId], spellings?.vertex);
  const linkFields = inDot(network.linkFields, spellings?.record, (row) => (row < old ? origin[row] : -1));
  const style = Object.entries(NEW_LINK_STYLE)
    .map(([key, value]) => `, ${key}="${value}"`)
    .join('');
  yield `${directed ? 'digraph' : 'graph'} ${name ? `${literal(name.replace(/[\\\0]/g, '/'))} ` : ''}{\n`;
  for (const field of inDot(graphFields, spellings?.graph)) yield `  graph${list([field], 0)};\n`;
  for (let vertex = 0; vertex < ids.count; vertex++)
    yield `  ${idOf(vertex)}${list(vertexFields, vertex)};\n`;
  for (let row = 0; row < source.length; row++) {
    yield `  ${idOf(source[row])} ${directed ? '->' : '--'} ${idOf(target[row])}${list(linkFields, row, row < old ? '' : style)};\n`;
  }
  yield '}\n';
}

/** The fields with DOT for their names and values. A value that came from DOT and is unchanged keeps its spelling. */
function inDot(
  fields: readonly Field[],
  spellings: DotLiterals = new Map(),
  originOf = (row: number): number => row,
): Field[] {
  const keyOf = (name: string): string =>
    /^[A-Za-z_]\w*$/.test(name) && !RESERVED.test(name)
      ? name
      : literal(UNSPELLABLE.test(name) ? name.replace(/[\\\0]/g, '/') : name);
  // An empty label is no value, and yet is drawn otherwise than none.
  const blank = [...spellings.keys()].filter((name) => !fields.some((field) => field.name === name));
  return [...fields, ...blank.map((name) => ({ name, at: () => undefined }))].map(({ name, at }) => ({
    name: keyOf(name),
    at(row) {
      const value = at(row);
      const spelling = spellings.get(name)?.[originOf(row)];
      if (spelling?.text === String(value ?? '')) return spelling.literal;
      return value === undefined ? undefined : spelledValue(value);
    },
  }));
}

function list(fields: readonly Field[], row: number, extra = ''): string {
  const entries = spelled(fields, row, (value, { name }) => `, ${name}=${value}`) + extra;
  return entries && ` [${entries.slice(2)}]`;
}

/** Graphviz reads backslashes and entities in a value, so those are escaped to stay text. */
function spelledValue(value: AttributeValue): string {
  if (typeof value === 'number' && /^-?[\d.]+$/.test(String(value))) return String(value);
  return literal(
    String(value)
      .replace(/&(?=#?\w+;)|[\0\r]/g, (character) => `&#${character.charCodeAt(0)};`)
      .replaceAll('\\', '\\\\')
      .replaceAll('\n', '\\n'),
  );
}

/** Older versions of Graphviz read at most 16 kB in one piece. */
function literal(text: string): string {
  const pieces = text.length <= 3000 ? [text] : (text.match(/(\\[^]|[^]){1,1500}/gu) ?? []);
  return pieces.map((piece) => `"${piece.replaceAll('"', '\\"')}"`).join(' + ');
}
