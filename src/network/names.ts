/**
 * What a column or an attribute means, by its name. Every reader and every rule asks here.
 *
 * Names are compared without case, accents, punctuation, a unit in brackets or the path that a flattened
 * document puts before them: `spans/0/Length (km)` is `length`.
 */
import type { Column } from '../model/network.js';
import { JOINT, plainName, valueAt, type Columns } from './attributes.js';

/** The things that a vertex may be. */
const VERTEX =
  'node|vertex|bus|site|(sub)?station|router|switch|device|host|system|airport|stop|pop|point|junction|' +
  'intersection|terminal|knoten';
/** Those that are known by a name rather than an id. */
const PLACE = 'city|town|location|place|protein|gene|person|user';
const LINK = 'br|branch|line|edge|link|arc|pipe|cable|span|circuit|segment';
const KEY = 'id|no|nr|num|number|code|key';

/** What may be in or out of service. */
export const THING = `${LINK}|${VERTEX}|breaker|tie|valve|road`;

/**
 * For each meaning its names, the better ones first. `*name` stands for any name whose last word that is,
 * as `stop_lat`.
 */
const NAMES = {
  // Of vertices.
  id: ['id', `(${VERTEX}|key|code|osm)(i|${KEY})?`],
  label: ['label', 'name', `(${VERTEX}|display)(label|name)`],
  longitude: [
    'longitude',
    'lon',
    'lng',
    'long',
    '(geo|gps)?(longitude|lon)(deg|dd|wgs84)?',
    '*longitude|lon|lng|long',
  ],
  latitude: ['latitude', 'lat', '(geo|gps)?(latitude|lat)(deg|dd|wgs84)?', '*latitude|lat'],
  x: ['x', '(coord|pos|point)x|x(coord|coordinate|pos)|easting'],
  y: ['y', '(coord|pos|point)y|y(coord|coordinate|pos)|northing'],
  position: ['pos', 'coordinates', 'coords'],
  /** What may stand for a vertex in a table about vertices. */
  vertex: ['(vertex|node|site|id)(id)?', `(${VERTEX}|${PLACE}|name|label)(id|name)?`],

  // Of links.
  linkNumber: [`((${LINK}|row)(${KEY}|index)?)?`],
  /** These may number the links or the vertices, as in `id,parent,depth`. */
  number: ['id|no|nr|number|index'],
  length: ['dist', 'distance', 'length', 'km', '(length|distance|dist)(km|m)'],
  capacity: [
    '.*capacit.*|cap|.*speedraw|[sp]nom|rate[abc]',
    '.*(bandwidth|rating|circuits|multiplicity).*|.*[kmgt]b(ps|its?)|(link|port|if)?speed|count|numparallel',
    '(num|no|numberof)?(lanes|fib(re|er)s)|fib(re|er)count|mva|mw',
    'weight|value',
  ],
  /** True or false for each record: whether it is an arc. */
  directed: ['(is)?directed'],
  /** Any column that shows that its table thinks in directions, and so lists a two-way link twice. */
  direction: [
    '(is)?(oneway|twoway|bidirectional|bidir|directed|reversed?)|(travel|flow|traffic)?(dir|direction)(flag)?|r(everse)?cost',
  ],
  /** pgRouting's cost of going against a link. */
  reverseCost: ['reversecost', 'rcost'],
  status: [
    `(${THING}|oper|operational|operating|admin|lifecycle|project|build|construction|service|norm|normal|initial)?(status|state)(code)?`,
    'lifecycle|zustand|statut|estado|(switch|breaker|valve|normal)(position|pos)',
    '*status',
  ],
  /** These may as well name a part of a country. */
  province: ['state|estado'],
  /** 0 for a link that carries nothing. */
  circuits: ['(n|num|no|nr|numberof)?(circuits|cables|parallel|lanes|fib(re|er)s)|(circuit|fib(re|er))count'],
  /** Text that may say, among other things, that a link is only planned. */
  remark: [
    'highway|railway|waterway|power|othertags|(project)?(phase|stage)(name)?|category|class|kind|description|folder',
    '*type|label|remarks?|notes?|comments?',
  ],

  // Of candidates and demands.
  cost: ['cost', '(cost|price|capex|kosten|preis|cout|custo).*', '.*(cost|price)'],
  max: ['max', 'max(imum)?(count|links|number|copies)?|limit'],
  paths: ['k', 'r|(demand|require|connectivity|need|redundancy).*|.*paths.*'],

  /** A risk group, or a list of them. */
  group: ['((shared)?risk(link)?)?groups?(id|name)?', '(srl?g|duct|conduit|trench)s?(id|name)?'],

  // Others.
  /** A unit or a type, in a row below the header. */
  unit: [
    'u?int(eger)?(32|64)?|float(32|64)?|double|real|numeric|str(ing)?|text|(var)?char|bool(ean)?|pu|kv|km|units?',
  ],
  /** PyPSA's first end. Its buses' x and y are degrees. */
  pypsaBus: ['bus0'],
  /** The name of a count that stands above the links. */
  size: [`(n|num|no|numberof)?(nodes|vertices|edges|links|arcs)(count)?`],
  /** The word that begins a row of sums. */
  total: ['(grand|sub)?totals?|sum|summe|gesamt|totale|totaal'],
} as const;

export type Meaning = keyof typeof NAMES;

/** What spreadsheets, databases, R, pandas and people write for a missing value. */
export const PLACEHOLDERS = [
  ...['NA', 'N/A', 'n/a', '#N/A', '#NV', '#REF!', '#VALUE!', 'NULL', 'null', '\\N', 'None', 'none'],
  ...['NaN', 'nan', '<NA>', '-', '–', '—', '?', 'TBD', 'tbd', 'unknown', 'Unknown', 'UNKNOWN'],
];

export const isPlaceholder = (cell: string): boolean => PLACEHOLDERS.includes(cell);

/** Longer text is no name. */
const LONGEST = 100;
const PATH = /^.*[/.]\d+[/.](?=.)|^(properties|attributes|tags)[/.:]/;

export function withoutFrills(name: string): string {
  return name.length > LONGEST
    ? '?'
    : name.replace(PATH, '').replace(/(?<=\S)\s*(\([^()]*\)|\[[^[\]]*\])$/, '');
}

const compiled = new Map<string, RegExp>();

function fits(name: string, pattern: string): boolean {
  let whole = compiled.get(pattern);
  if (!whole) compiled.set(pattern, (whole = new RegExp(`^(?:${pattern.replace(/^\*/, '')})$`)));
  const bare = withoutFrills(name);
  return whole.test(
    plainName(pattern.startsWith('*') ? (/[A-Z]?[a-z]+$|[A-Z]+$/.exec(bare)?.[0] ?? '') : bare),
  );
}

export function means(name: string, ...meanings: Meaning[]): boolean {
  return meanings.some((meaning) => NAMES[meaning].some((pattern) => fits(name, pattern)));
}

/** The position of the name that has this meaning most clearly, other than the `taken` ones; −1 if none has. */
export function columnMeaning(
  names: readonly string[],
  meaning: Meaning,
  taken: readonly number[] = [],
): number {
  for (const pattern of NAMES[meaning]) {
    const fitting = [...names.keys()].filter((at) => !taken.includes(at) && fits(names[at], pattern));
    // Of `Label` and `label`, the second is the one that netbrace wrote.
    if (fitting.length > 0) return fitting.find((at) => names[at] === pattern) ?? fitting[0];
  }
  return -1;
}

export function nameMeaning(columns: Columns, meaning: Meaning): string | undefined {
  const names = [...columns.keys()];
  return names[columnMeaning(names, meaning)];
}

export function attributeMeaning(columns: Columns, meaning: Meaning): Column | undefined {
  const name = nameMeaning(columns, meaning);
  return name === undefined ? undefined : columns.get(name);
}

/** The columns that hold a link's two ends. */
export interface Ends {
  readonly source: number;
  readonly target: number;
  /** False for names such as `u,v` or `node1,node2`, which could as well be a link. */
  readonly certain: boolean;
  /** Whether another pair of columns has as good a claim. */
  readonly contested: boolean;
  /** Whether the rows are each device's neighbours, so that a link between two such devices has two. */
  readonly listsPeers?: boolean;
}

const pairs = (text: string): string[][] => text.split(' ').map((pair) => pair.split('/'));

/** The marks of the two ends, alone or anywhere in a stem that both names share: `From Bus`, `side_a_device`. */
const CERTAIN_MARKS = pairs(
  'source/target from/to source/destination source/dest src/dst src/dest src/tgt src/trg src/target source/dst ' +
    'origin/destination origin/dest orig/dest aend/zend aend/bend sender/receiver sender/recipient von/nach von/bis ' +
    'quelle/ziel start/ziel origen/destino origem/destino origine/destination origine/destinazione source/cible ' +
    'desde/hasta van/naar fran/till fra/til depart/arrivee partenza/arrivo init/term sending/receiving ' +
    'sendingend/receivingend откуда/куда начало/конец 起点/终点 起點/終點 始点/終点',
);
const LIKELY_MARKS = pairs(
  'start/end begin/end start/stop source/sink tail/head parent/child first/second left/right local/remote ' +
    'near/far upstream/downstream us/ds inlet/outlet u/v i/j de/a de/vers',
);
/** These mark nothing by themselves. */
const SHORT_MARKS = pairs('1/2 0/1 one/two a/b a/z f/t');
/** The far end of a table that lists each device's neighbours. The near one often has no mark. */
const PEER = /peer|remote|neighbou?r|adjacent|connectedto|uplink/;

/** Stems that name a vertex, the better ids first. */
const STEMS = [
  new RegExp(`^(side|end|termination)?((${VERTEX}|n|v)(side|end)?|endpoints?|ends?|nodes)?(${KEY})?$`),
  new RegExp(`^(side|end|termination|endpoint)?(${VERTEX}|${PLACE})?(name|label)?$`),
];
const NOT_VERTICES =
  /lat|lon|lng|date|time|year|^port|^if|interface|type|^[xy]$|cost|capacity|weight|^valid|^effective|^kv$|voltage/;

function qualityOf(stem: string): number {
  // `Termination A` is more often a port than the `Device A` beside it.
  return /^(side|termination)$/.test(stem) ? 1 : STEMS.findIndex((pattern) => pattern.test(stem));
}

type Claim = Omit<Ends, 'contested'> & { readonly rank: number };

/** The pair of columns whose names say best that they are a link's ends. */
export function endsNamed(cells: readonly string[]): Ends | undefined {
  const names = cells.slice(0, 300).map((cell) => plainName(withoutFrills(cell)));
  const claims = [...markedEnds(names), ...peerEnds(names)].sort((a, b) => a.rank - b.rank);
  if (claims.length === 0) return undefined;
  const [{ rank, ...best }] = claims;
  return { ...best, contested: claims.some((other) => other.rank === rank && other.source !== best.source) };
}

function* markedEnds(names: readonly string[]): Iterable<Claim> {
  for (const marks of [CERTAIN_MARKS, LIKELY_MARKS, SHORT_MARKS]) {
    const known = marks === CERTAIN_MARKS;
    for (const [near, far] of marks) {
      for (let source = 0; source < names.length; source++) {
        const name = names[source];
        for (let at = name.indexOf(near); at >= 0; at = name.indexOf(near, at + 1)) {
          const [before, after] = [name.slice(0, at), name.slice(at + near.length)];
          const stem = before + after;
          const target = names.indexOf(before + far + after);
          if (target < 0) continue;
          if (stem === '' && (marks === SHORT_MARKS || near === 'de')) {
            // `A,Z` are ends only in what is plainly a header.
            const isHeader =
              near === 'a' && names.some((each) => means(each, 'number', 'capacity', 'length', 'cost'));
            if (isHeader) yield { source, target, certain: false, rank: 7 };
            continue;
          }
          const quality = qualityOf(stem);
          if (quality >= 0)
            yield {
              source,
              target,
              certain: known,
              listsPeers: PEER.test(far),
              rank: quality + (known ? 0 : 2),
            };
          else if (known && !NOT_VERTICES.test(stem)) yield { source, target, certain: false, rank: 6 };
        }
      }
    }
  }
}

function* peerEnds(names: readonly string[]): Iterable<Claim> {
  const stems = names.map((name) => name.replace(PEER, '').replace(/^local/, ''));
  const vertices = [...names.keys()].filter((at) => names[at] !== '' && qualityOf(stems[at]) >= 0);
  const nears = vertices.filter((at) => !PEER.test(names[at]));
  for (const target of vertices.filter((at) => PEER.test(names[at]))) {
    const source =
      nears.find((at) => stems[at] === stems[target]) ?? nears.find((at) => !means(stems[at], 'number'));
    if (source !== undefined)
      yield { source, target, certain: false, listsPeers: true, rank: 4 + qualityOf(stems[target]) };
  }
}

/** A column such as `source_lat`, which describes one end of each link. */
export interface EndColumn {
  readonly column: number;
  readonly end: 0 | 1;
  /** The vertex's attribute. */
  readonly name: string;
}

export function findEndColumns(names: readonly string[], ends: readonly [number, number]): EndColumn[] {
  const plain = names.map((name) => plainName(withoutFrills(name)));
  const [near, far] = ends.map((column) => plain[column]?.replace(/(?<=.)(node|bus|site)?(id|name)?$/, ''));
  return plain.flatMap((name, column) => {
    const attribute = near && name.startsWith(near) ? name.slice(near.length) : '';
    const isJoint = attribute === plainName(JOINT);
    const describes = isJoint || attribute === 'label' || means(attribute, 'longitude', 'latitude', 'x', 'y');
    const twin = describes ? plain.indexOf(`${far}${attribute}`) : -1;
    if (twin < 0 || ends.includes(column)) return [];
    return [column, twin].map((each, end) => ({
      column: each,
      end: end as 0 | 1,
      name: isJoint ? JOINT : attribute,
    }));
  });
}

export function labelsOf(columns: Columns, vertices: number): (string | undefined)[] | undefined {
  const column = attributeMeaning(columns, 'label');
  if (!column) return undefined;
  return Array.from({ length: vertices }, (_, vertex) => {
    const value = valueAt(column, vertex);
    return value === undefined || value === '' ? undefined : String(value);
  });
}
