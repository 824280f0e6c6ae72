/** JSON: node-link data, Cytoscape elements, graphology exports; also several graphs, in a list or one a line. */
import { InputError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import { checkLimit, LIMITS, pastLimit } from '../network/limits.js';
import { networkOfObjects } from '../network/objects.js';
import { endsOf, isFields, type Fields } from '../network/shapes.js';
import { textOf } from '../network/utf8.js';
import { present } from '../text/message.js';
import { layersInJson } from './geo/json.js';
import { QUOTE, Scanner, SPACE } from './scanner.js';
import { describeLeftOut, type Part, type Source } from './source.js';

const BACKSLASH = 92;

export function parseDocuments(source: Source): unknown[] {
  checkLimit('bytes of JSON', source.bytes.length, { file: source.file });
  return documentsOf(source).map((document) => parse(source, document));
}

export async function read(source: Source): Promise<Part[]> {
  const documents = parseDocuments(source);
  if (isOverpass(documents[0])) {
    const [{ networkOfOsm }, { scanOverpass }] = await Promise.all([
      import('./osm/network.js'),
      import('./osm/overpass.js'),
    ]);
    return [networkOfOsm(scanOverpass.bind(null, documents, source.file), source)];
  }
  const [first] = documents;
  if (isFields(first) && first._class === 'pandapipesNet')
    throw new InputError('this is a network of pandapipes, which netbrace does not read', {
      file: source.file,
    });
  if (documents.length > 0 && documents.every(isPandapower))
    return Promise.all(documents.map((each) => readGrid(each, source)));
  const maps = await layersInJson(documents, source.file);
  if (maps) return maps;
  // One edge a line is one network.
  const graphs = documents.length > 1 && !documents.some(isGraph) ? [documents] : documents.flatMap(graphsOf);
  checkLimit('graphs in one file', graphs.length, { file: source.file });
  return graphs.map((graph) => withUnreadNoted(networkOfObjects(graph, source.file), graph));
}

/** Further lists of links, such as `transformers` beside `links`. */
function withUnreadNoted(network: Network, graph: unknown): Network {
  const unread = Object.entries(isFields(graph) ? graph : {}).flatMap(([name, list]) => {
    const isOwn = /^(nodes|vertices|edges|links|elements)$/.test(name);
    return !isOwn && Array.isArray(list) && isFields(list[0]) && endsOf(list[0]) ? name : [];
  });
  return { ...network, notes: present([...network.notes, describeLeftOut(unread, 'further list')]) };
}

/** Version 1 did not name its class. */
function isPandapower(data: unknown): data is Fields {
  return (
    isFields(data) &&
    (data._class === 'pandapowerNet' || ['bus', 'line', 'ext_grid'].every((name) => isFields(data[name])))
  );
}

async function readGrid(document: Fields, source: Source): Promise<Part> {
  const { readPandapowerJson } = await import('./pandapower/tables.js');
  const parseInner = (text: string): unknown => {
    const inner = { ...source, bytes: new TextEncoder().encode(text) };
    return parse(inner, documentsOf(inner)[0]);
  };
  return readPandapowerJson(document, parseInner, source.file);
}

export function isOverpass(data: unknown): boolean {
  if (!isFields(data) || !Array.isArray(data.elements)) return false;
  const [first]: unknown[] = data.elements;
  return (
    'osm3s' in data ||
    (isFields(first) && !('data' in first) && ['node', 'way', 'relation'].some((type) => type === first.type))
  );
}

function isGraph(data: unknown): boolean {
  return (
    isFields(data) && ['nodes', 'edges', 'links', 'elements'].some((name) => typeof data[name] === 'object')
  );
}

function graphsOf(document: unknown): unknown[] {
  const list = isFields(document) ? (document.graphs ?? document.collection) : document;
  return Array.isArray(list) && list.length > 0 && list.every(isGraph) ? list : [document];
}

/** One outermost value. */
interface Document {
  readonly start: number;
  readonly end: number;
  /** The start and end of each word that JSON.parse would refuse or round: Python's NaN, or a long integer. */
  readonly oddWords: readonly number[];
}

const IN_WORD = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w.+-]/.test(String.fromCharCode(byte))),
);

/** Also refuses deep nesting, before the parser builds it. */
function documentsOf({ bytes, file }: Source): Document[] {
  const documents: Document[] = [];
  let oddWords: number[] = [];
  let start = 0;
  let depth = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (IN_WORD[byte]) {
      const from = at;
      while (IN_WORD[bytes[at + 1]]) at++;
      const mayBeOdd = at - from >= 15 || bytes[at] === 78 || bytes[at] === 121;
      if (mayBeOdd && /^-?(NaN|Infinity|\d+)$/.test(textOf(bytes, from, at + 1))) oddWords.push(from, at + 1);
    } else if (byte === 91 || byte === 123) {
      if (++depth > LIMITS['levels of nesting']) throw pastLimit('levels of nesting', { file });
    } else if ((byte === 93 || byte === 125) && --depth === 0) {
      documents.push({ start, end: (start = at + 1), oddWords });
      oddWords = [];
    }
  }
  if (depth > 0)
    throw new InputError('the JSON ends before all its brackets are closed; the file may be cut off', {
      file,
    });
  if (bytes.subarray(start).some((byte) => byte > SPACE))
    documents.push({ start, end: bytes.length, oddWords });
  return documents;
}

function parse(source: Source, { start, end, oddWords }: Document): unknown {
  const bounds = [start, ...oddWords, end];
  let text = '';
  for (let i = 1; i < bounds.length; i++) {
    const piece = textOf(source.bytes, bounds[i - 1], bounds[i]);
    text += i % 2 ? piece : /\d/.test(piece) ? `"${piece}"` : 'null';
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /position (\d+)/.exec(message)?.[1];
    const scanner = new Scanner(source);
    scanner.advance(start + new TextEncoder().encode(text.slice(0, Number(position))).length);
    const cause = message.replace(/ in JSON at position.*| is not valid JSON$/s, '').replace(/[^ -~]+/g, ' ');
    throw new InputError(
      `this is not valid JSON: ${cause}`,
      position ? scanner.place : { file: source.file },
    );
  }
}
