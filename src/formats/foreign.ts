/** Formats that netbrace does not read, and that would pass for a table of other links than they hold. */
import { InputError } from '../model/errors.js';
import { endsNamed } from '../network/names.js';
import { textOf } from '../network/utf8.js';
import { BY_GDAL, extensionOf, type Source } from './source.js';

const UNREAD = 'which netbrace does not read';

const OPENINGS: readonly (readonly [RegExp, string])[] = [
  [/^0\nSECTION\n|^999\ndxf/, `a DXF drawing; ${BY_GDAL}`],
  [/^!table\n!version|^version \d+\ncharset /i, `a MapInfo table; ${BY_GDAL}`],
  [/^[^\n]*\nBUS DATA FOLLOWS/, `the IEEE Common Data Format, ${UNREAD}`],
  [/^nodedef>/i, `GDF, ${UNREAD}`],
  [/^LEDA\.GRAPH\s/, `a LEDA graph, ${UNREAD}`],
  [/^dl[\s,]+n[rm]? ?= ?\d/i, `UCINET's DL, ${UNREAD}`],
  [/^\*(node|tie) data\s/i, `NetDraw's VNA, ${UNREAD}`],
  [/^\(tlp\s/, `Tulip's TLP, ${UNREAD}`],
  [/^function\s[^\n]*=/, "MATLAB code without a case's tables, and code is never run"],
  [/^-?\d+ @\S+.*->/, `a Rocketfuel map, ${UNREAD}`],
  [/^(NAME|TYPE) ?:.*\n(COMMENT|TYPE|DIMENSION|NAME) ?:/, `a TSPLIB instance, ${UNREAD}`],
  [/^Topology: \( ?\d+ Nodes/, `a BRITE topology, ${UNREAD}`],
  [/^(graph|flowchart) (TB|TD|BT|LR|RL)\b/, `a Mermaid diagram, ${UNREAD}`],
  [/^@startuml/, `a PlantUML diagram, ${UNREAD}`],
  [/^@(prefix|base) |^<https?:\S+> <https?:\S+> .* \.\n/, `RDF, ${UNREAD}`],
  [/^(create (table|database)|insert into|drop table) /im, `SQL, ${UNREAD}`],
  [/^(import [\w.]+( as \w+)?\n|from [\w.]+ import |set ns \[new )/, `a program, ${UNREAD}`],
  [/^\[\[?[\w .-]+\]\]?\n[\w.-]+ ?=/, `TOML or an INI file, ${UNREAD}`],
  [/^version https:\/\/git-lfs\./, 'a Git LFS pointer in place of the file, which has yet to be fetched'],
];

/** A command that defines an element, runs another script or sets the frequency. */
const OPENDSS =
  /^((new|edit)\s+(object ?= ?)?"?(circuit\.|[a-z]+\.\S+\s+[\w%]+ ?=|(line|linecode|transformer|load)\.)|(redirect|compile)\s.*\.(dss|txt)\b|set\s+defaultbasefreq)/i;

export function refuseForeign({ bytes, file }: Source): void {
  const lines = textOf(bytes, 0, Math.min(bytes.length, 65536))
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  const content = lines.filter((line) => !/^[#%]/.test(line));
  const opening = `${content.slice(0, 2).join('\n').slice(0, 200)}\n`;
  const extension = extensionOf(file);
  let what = OPENINGS.find(([pattern]) => pattern.test(opening))?.[1];
  if (lines.some((line) => OPENDSS.test(line.slice(0, 300)))) what ??= `an OpenDSS script, ${UNREAD}`;
  if (isGtfs((content[0] ?? '').slice(0, 1000).split(/"?, ?"?|"/)))
    what ??= `a table of a GTFS feed, ${UNREAD}`;
  if (isNeighbourLists(content)) what ??= `a list of each vertex's neighbours, ${UNREAD}`;
  if (isYaml(lines) || (/^ya?ml$/.test(extension) && /^(---|- |\S+:(\s|$))/.test(opening)))
    what ??= `YAML, ${UNREAD}`;
  if (isPsse(lines, extension)) what ??= `a PSS/E case, ${UNREAD}`;
  if (isTgf(lines) || (extension === 'tgf' && lines.includes('#'))) what ??= `TGF, ${UNREAD}`;
  if (extension === 'lgl' && lines[0]?.startsWith('#')) what ??= `LGL, ${UNREAD}`;
  if (what) throw new InputError(`this is ${what}`, { file });
}

/** The header of its stop times, trips, routes or shapes, unless someone has added the ends of links. */
function isGtfs(header: readonly string[]): boolean {
  const marks = /^((trip|route|shape)_id|route_type|(stop|shape_pt)_sequence)$/;
  return header.filter((name) => marks.test(name)).length > 1 && !endsNamed(header);
}

/** Keys and the items of lists, with at least one key that opens a block. */
function isYaml(lines: readonly string[]): boolean {
  const head = lines.filter((line) => !/^(#|%YAML|---$)/.test(line)).slice(0, 40);
  const marked = head.filter((line) => /^(- |-$|[\w."'/-]+:( |$))/.test(line));
  const opensBlock = (line: string, at: number): boolean =>
    (line.endsWith(':') && !/^\d/.test(line) && at + 1 < head.length) || /^- (\[|\{|[\w-]+: )/.test(line);
  return 10 * marked.length >= 9 * head.length && head.some(opensBlock);
}

/** Nothing but rows like `a: b,c`, where some row names the vertex of another. */
function isNeighbourLists(lines: readonly string[]): boolean {
  const rows = lines.slice(0, 200).map((line) => /^([^\s,:]+):(?: ([^:]*))?$/.exec(line));
  if (!rows.every((row) => row !== null)) return false;
  const vertices = new Set(rows.map((row) => row[1]));
  const lists = rows.map((row) => (row[2] ?? '').split(/, */));
  return lists.some((list) => list.length > 1 && list.some((name) => vertices.has(name)));
}

/** It opens with 0 or 1 and the base power, and a line `0 /` ends each of its tables. */
function isPsse(lines: readonly string[], extension: string): boolean {
  const first = lines.find((line) => !line.startsWith('@!')) ?? '';
  return (
    /^[01][, ]+\d+(\.\d*)?\s*(,|\/|$)/.test(first) &&
    (extension === 'raw' ||
      /PSS/i.test(lines[0] + first) ||
      lines.some((line) => /^0 +\/ *end of/i.test(line)))
  );
}

/** The vertices numbered from 1, a lone `#`, and then links between those numbers. */
function isTgf(lines: readonly string[]): boolean {
  const vertices = lines.indexOf('#');
  if (vertices < 2 || vertices === lines.length - 1) return false;
  const words = lines.map((line) => line.split(/\s+/, 2));
  const isListed = (word: string): boolean => Number(word) >= 1 && Number(word) <= vertices;
  return (
    words.slice(0, vertices).every(([id], index) => id === String(index + 1)) &&
    words.slice(vertices + 1, vertices + 20).every((ends) => ends.every(isListed)) &&
    // Links in two parts may start in the same way, but then their second words are other numbers.
    words.slice(0, vertices).some(([id, label]) => label === id || !/^\d+$/.test(label))
  );
}
