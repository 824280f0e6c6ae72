import { InputError, OptionError } from '../model/errors.js';
import { textOf } from '../network/utf8.js';
import { quoted } from '../text/words.js';
import { isDatabase, isPbf, isShapefile } from './open.js';
import { BY_GDAL, extensionOf, FORMATS, type Format, type Source } from './source.js';

const ALIASES: Partial<Record<Format, readonly string[]>> = {
  edgelist: ['edges', 'txt', 'whitespace'],
  matrix: ['adjacency'],
  xlsx: ['excel'],
  dot: ['gv', 'graphviz'],
  pajek: ['net', 'paj'],
  dimacs: ['pace', 'gr', 'col', 'clq'],
  tsplib: ['tsp'],
  metis: ['graph', 'chaco'],
  mtx: ['matrixmarket', 'mm'],
  sndlib: ['sndlibxml', 'sndlibnative'],
  graph6: ['g6', 'sparse6', 's6', 'digraph6', 'd6'],
  json: ['nodelink', 'cytoscape', 'cyjs', 'graphology', 'jsonl'],
  geojson: ['geojsonl', 'geojsons', 'geojsonseq'],
  osm: ['pbf', 'osmpbf', 'overpass', 'openstreetmap'],
  kml: ['kmz'],
  shapefile: ['shp'],
  geopackage: ['gpkg'],
  epanet: ['inp'],
  matpower: ['m'],
};

function formatCalled(name: string): Format | undefined {
  const plain = name.toLowerCase().replace(/[^a-z\d]/g, '');
  return FORMATS.find((known) => known === plain || ALIASES[known]?.includes(plain));
}

export function formatNamed(name: string): Format {
  const format = formatCalled(String(name));
  if (!format) throw new OptionError(`unknown format ${quoted(name)}; choose from ${FORMATS.join(', ')}`);
  return format;
}

/** The format that a file's extension claims. */
export function claimedFormat(file?: string): Format | undefined {
  return formatCalled(extensionOf(file));
}

/** `numbers` is METIS or a table, whichever holds up. `zip` is a workbook, or an archive of maps. */
export type Guess = Format | 'numbers' | 'table' | 'zip';

const HEAD = 65536;

/** Tells the format from the start of the content. */
export function detect({ bytes, file }: Source): Guess {
  if (isShapefile(bytes)) return 'shapefile';
  if (isPbf(bytes)) return 'osm';
  if (isDatabase(bytes)) return 'geopackage';
  const head = textOf(bytes, 0, Math.min(bytes.length, HEAD)).trimStart();
  const extension = extensionOf(file);
  if (/^<(\?xml|!|([\w.-]+:)?(graphml|gexf|kml|osm|network|graph|html|svg)[\s>])/i.test(head))
    return xmlFormat(head, file);
  if (/^(\{\s*["}]|\[\s*[[{\]])/.test(head) || (/^[[{]/.test(head) && extension === 'json')) return 'json';
  if (/^<(NUMBER OF (ZONES|NODES|LINKS)|FIRST THRU NODE)>/im.test(head) && /^[<~]/.test(head)) return 'tntp';
  if (/^%%?MatrixMarket/i.test(head)) return 'mtx';
  if (/^\?SNDlib/i.test(head)) return 'sndlib';
  const lines = head.split(/[\r\n]+/).map((line) => line.trim());
  const content = lines.filter((line) => line !== '' && !/^[#%]/.test(line));
  const first = content.at(0) ?? '';
  if (/^\*(vertices|network)\b/i.test(first)) return 'pajek';
  if (/^(NODES|META)\s*\($/.test(first)) return 'sndlib';
  if (/^(33D32945 STP File|SECTION (Graph|Comments?)$)/i.test(first)) return 'stp';
  if (/^(NAME|TYPE|COMMENT|DIMENSION) ?:/.test(first) && content.some((line) => /^DIMENSION\s*:/.test(line)))
    return 'tsplib';
  if (isEpanet(content)) return 'epanet';
  if (
    /^(function\s[^=]*\b(mpc|bus)\b[^=]*=|mpc\.\w+ ?=)/.test(first.slice(0, 300)) ||
    content.some((line) => /^\w+\.bus ?= ?\[/.test(line))
  )
    return 'matpower';
  if (isDimacs(content)) return 'dimacs';
  if (isDot(content)) return 'dot';
  if (isGml(content)) return 'gml';
  if (isGraph6(content, extension)) return 'graph6';
  // Nothing else tells a short adjacency list from links with weights. NetworkX opens one with a date.
  if (extension === 'adjlist' || (lines[0].startsWith('#') && /^# GMT \w{3} \w{3} /.test(lines[1])))
    return 'adjlist';
  if (multilineDelimiter(content)) return 'adjlist';
  return /^\d+([ \t]+\d+){1,3}$/.test(first) && !head.startsWith('#') ? 'numbers' : 'table';
}

const FOREIGN_ROOTS = new Map([
  ['gpx', 'GPX; convert it with "ogr2ogr network.geojson FILE tracks"'],
  ['FeatureCollection', `the Geography Markup Language; ${BY_GDAL}`],
  ['RDF', 'RDF, such as a CIM or CGMES model, which netbrace does not read'],
]);

function xmlFormat(head: string, file?: string): Format {
  const root = /<(?:[\w.-]+:)?([a-z][\w.-]*)/i.exec(head.replace(/<!--[^]*?(-->|$)/g, ''))?.[1];
  if (root === 'gexf') return 'gexf';
  if (root === 'kml' || root === 'osm') return root;
  if (root === 'network') return 'sndlib';
  // A document without a root is for the parser to explain.
  if (
    root === undefined ||
    root === 'graphml' ||
    /<!ENTITY/.test(head) ||
    (root !== 'graph' && 'graphml'.startsWith(root))
  )
    return 'graphml';
  const foreign = FOREIGN_ROOTS.get(root);
  if (foreign) throw new InputError(`this is ${foreign}`, { file });
  const what =
    root.toLowerCase() === 'html'
      ? 'a web page, perhaps saved in place of the file that it shows'
      : `XML with the root ${quoted(root)}`;
  throw new InputError(`this is ${what}, not GraphML, GEXF, KML or SNDlib`, { file });
}

function isEpanet(lines: readonly string[]): boolean {
  const first = lines.find((line) => !line.startsWith(';')) ?? '';
  return /^\[[a-z]+\]/i.test(first) && lines.some((line) => /^\[(junctions|pipes|reservoirs)\]/i.test(line));
}

/** That of NetworkX's multiline adjacency list, if these lines are one: `a;2`, and below it `b;{…}`. */
export function multilineDelimiter(lines: readonly string[]): string | undefined {
  const at = lines.findIndex((line) => line.endsWith('}'));
  const [, delimiter, count] = /([^\w{])(\d{1,9})$/.exec(lines[at - 1] ?? '') ?? [];
  const isNeighbour = (line: string): boolean => line.endsWith('}') && line.includes(`${delimiter}{`);
  const fits =
    Number(count) > 0 &&
    lines.slice(0, at - 1).every((line) => line.endsWith(`${delimiter}0`)) &&
    lines.slice(at, Math.min(at + Number(count), at + 10)).every(isNeighbour) &&
    // In an edge list, two ends stand before the attributes, and one before a number.
    lines[at].split('{', 1)[0].split(delimiter).length === 2;
  return fits ? delimiter : undefined;
}

function isDimacs(lines: readonly string[]): boolean {
  const problem = lines.find((line) => !line.startsWith('c'));
  if (problem === undefined)
    return lines.length > 100 && lines.slice(0, -1).every((line) => /^c(\s|$)/.test(line));
  return /^p\s+[a-z][\w-]*(\s+\d+){2,4}$/i.test(problem);
}

function isDot(lines: readonly string[]): boolean {
  let text = lines.join('\n');
  for (let end = 0; end >= 0 && /^\/[/*]/.test(text);) {
    const closer = text.startsWith('//') ? '\n' : '*/';
    end = text.indexOf(closer, 2);
    if (end >= 0) text = text.slice(end + closer.length).trimStart();
  }
  return (
    text.startsWith('/*') ||
    /^(strict\s+)?(di)?graph\b\s*("(\\[^]|[^"\\])*"\s*|[^\s{"]+\s*)?(\{|\/[/*])/i.test(text)
  );
}

/** Any keys with plain values, such as `Creator "yFiles"`, and then `graph [`. */
function isGml(lines: readonly string[]): boolean {
  return /^(\w+\s+("[^"]*"\s*|[\w.+-]+\s+)){0,20}?graph\s*\[/i.test(lines.slice(0, 100).join('\n'));
}

function isGraph6([first = '', second = '?']: readonly string[], extension: string): boolean {
  if (/^>>(graph|sparse|digraph)6<</.test(first)) return true;
  // A table's one-word title may look like a graph, but its next line does not.
  if (![first, second].every((line) => /^[:&]?[?-~]+$/.test(line))) return false;
  if (/^[:&~]/.test(first) || ['g6', 'graph6'].includes(extension)) return true;
  const vertices = first.charCodeAt(0) - 63;
  return first.length === 1 + Math.ceil((vertices * (vertices - 1)) / 12);
}
