/** Formats that netbrace does not read, and that would pass for a table of other links than they hold. */
import { InputError } from '../model/errors.js';
import { textOf } from '../network/utf8.js';
import { BY_GDAL, extensionOf, type Source } from './source.js';

const CONVERT = 'which netbrace does not read; save the network as GraphML, GML or a table of links';

const byMatpower = (command: string): string => `convert it with MATPOWER's "${command}('FILE', 'case.m')"`;

const OPENINGS: readonly (readonly [RegExp, string])[] = [
  [
    /^(new|set|redirect|compile) [^\n]*(circuit\.|defaultbasefreq|\.dss)|^clear\n(new|set) /i,
    'an OpenDSS script; save its lines and transformers as tables, for instance with DSS-Python',
  ],
  [/^0\nSECTION\n|^999\ndxf/, `a DXF drawing; ${BY_GDAL}`],
  [/^!table\n!version|^version \d+\ncharset /i, `a MapInfo table; ${BY_GDAL}`],
  [/^[^\n]*\nBUS DATA FOLLOWS/, `the IEEE Common Data Format; ${byMatpower('cdf2mpc')}`],
  [/^nodedef>/i, `GDF, ${CONVERT}`],
  [/^LEDA\.GRAPH\s/, `a LEDA graph, ${CONVERT}`],
  [/^dl[\s,]+n[rm]? ?= ?\d/i, `UCINET's DL, ${CONVERT}`],
  [/^\*(node|tie) data\s/i, `NetDraw's VNA, ${CONVERT}`],
  [/^\(tlp\s/, `Tulip's TLP, ${CONVERT}`],
  [/^function\s[^\n]*=/, "MATLAB code without a case's tables; write those out with MATPOWER's savecase"],
  [/^-?\d+ @\S+.*->/, `a Rocketfuel map, ${CONVERT}`],
  [/^(NAME|TYPE) ?:.*\n(COMMENT|TYPE|DIMENSION|NAME) ?:/, `a TSPLIB instance, ${CONVERT}`],
  [/^Topology: \( ?\d+ Nodes/, `a BRITE topology, ${CONVERT}`],
  [/^(graph|flowchart) (TB|TD|BT|LR|RL)\b/, `a Mermaid diagram, ${CONVERT}`],
  [/^@startuml/, `a PlantUML diagram, ${CONVERT}`],
  [/^@(prefix|base) |^<https?:\S+> <https?:\S+> .* \.\n/, `RDF, ${CONVERT}`],
  [/^(create (table|database)|insert into|drop table) /im, `SQL, ${CONVERT}`],
  [/^(import [\w.]+( as \w+)?\n|from [\w.]+ import |set ns \[new )/, `a program, ${CONVERT}`],
  [/^\[\[?[\w .-]+\]\]?\n[\w.-]+ ?=/, `TOML or an INI file, ${CONVERT}`],
  [/^version https:\/\/git-lfs\./, 'a Git LFS pointer in place of the file; fetch that with "git lfs pull"'],
];

export function refuseForeign({ bytes, file }: Source): void {
  const lines = textOf(bytes, 0, Math.min(bytes.length, 65536))
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  const content = lines.filter((line) => !/^[#%]/.test(line));
  const opening = `${content.slice(0, 2).join('\n').slice(0, 200)}\n`;
  const extension = extensionOf(file);
  let what = OPENINGS.find(([pattern]) => pattern.test(opening))?.[1];
  if (isNeighbourLists(content)) what ??= `a list of each vertex's neighbours, ${CONVERT}`;
  if (isYaml(lines) || (/^ya?ml$/.test(extension) && /^(---|- |\S+:(\s|$))/.test(opening)))
    what ??= `YAML, ${CONVERT}`;
  if (isPsse(lines, extension)) what ??= `a PSS/E case; ${byMatpower('psse2mpc')}`;
  if (isTgf(lines) || (extension === 'tgf' && lines.includes('#'))) what ??= `TGF, ${CONVERT}`;
  if (extension === 'lgl' && lines[0]?.startsWith('#')) what ??= `LGL, ${CONVERT}`;
  if (what) throw new InputError(`this is ${what}`, { file });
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
