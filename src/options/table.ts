/**
 * Every option, once. The flags and their help, validation, the library's types, what a plan saves, the workbench's
 * fields and its command line all follow from this table. The requirements' rows come from their definitions.
 */
import type { PlanVersion } from '../model/instance.js';
import type { RunOptions } from '../model/run.js';
import { DEFINITIONS } from '../requirements/list.js';
import {
  AMOUNT,
  arrayOf,
  check,
  FLAG,
  ID,
  isObject,
  oneOf,
  TEXT,
  whole,
  type Check,
} from '../schema/schema.js';
import { flagFor } from '../text/spelling.js';
import {
  ATTRIBUTE,
  BUDGETS,
  CANDIDATES,
  CLASSES,
  COUNT,
  COUNTED_PAIRS,
  CURRENCY,
  FAILURES,
  HOURS,
  HOW_MANY,
  LINKS,
  PAIRS,
  POLYGONS,
  POSITIVE,
  RISKS,
  SITES,
  VALVES,
  WAYS,
} from './values.js';

/** The commands that work on one network. */
export type Job = 'augment' | 'check' | 'audit' | 'improve';
export type Command = Job | 'verify' | 'view';

/** Lists that the workbench fills from the network: its attributes, and selectors such as `type=pop`. */
export type Suggestions = 'siteAttributes' | 'attributes' | 'linkAttributes' | 'sites' | 'links' | 'formats';

export interface OptionRow {
  /** What the library takes. So does the flag, unless it takes a path. */
  readonly value: Check;
  readonly section: Section;
  readonly commands: readonly Command[];
  /** Where it is used up, unless it reaches the job: in reading the network, or by the command itself. */
  readonly stage?: 'reading' | 'command';
  /** Whether readers get it as well as the job. */
  readonly isAlsoRead?: true;
  /** The version of the plan format from which plans save it. */
  readonly since?: PlanVersion;

  /** Absent where there is no flag. */
  readonly help?: string | Partial<Record<Command, string>>;
  /** For the flag's form with `--no-`. */
  readonly helpIfOff?: string;
  /** What follows the flag, unless that is a switch. */
  readonly argument?: string;
  readonly isPath?: true;
  readonly repeats?: true;

  /** Of its field in the workbench, or of its file's role. */
  readonly label?: string;
  /** What an empty field means. */
  readonly otherwise?: string;
  readonly choices?: readonly (readonly [value: string | number | boolean, label: string])[];
  readonly suggests?: Suggestions;
}

/** In the order of the help and of the workbench's settings. */
export const SECTIONS = [
  'Requirement (choose one)',
  'What may be spent (with neither, all that helps)',
  'Output',
  'Serving',
  'What matters',
  'What can fail',
  'Where new links may go',
  'What new links cost',
  'Which links exist',
  'How the files are read',
  'The search',
] as const;
type Section = (typeof SECTIONS)[number];

// `verify` takes what a plan was made with, and `view` what any job takes.
const ALL = ['audit', 'augment', 'check', 'improve', 'verify', 'view'] as const;
export const JOBS = ['audit', 'augment', 'check', 'improve'] as const;
const CONNECTIVITY = ['augment', 'check', 'verify', 'view'] as const;
const EXPOSURE = ['audit', 'improve', 'verify', 'view'] as const;
const PLANNING = ['augment', 'improve', 'verify', 'view'] as const;
const AUGMENT = ['augment', 'verify', 'view'] as const;
const IMPROVE = ['improve', 'verify', 'view'] as const;

const REQUIREMENT = { section: 'Requirement (choose one)', commands: CONNECTIVITY } as const;
const LIMITS = { section: 'What may be spent (with neither, all that helps)', commands: IMPROVE } as const;
const OUTPUT = { section: 'Output', commands: JOBS } as const;
const SERVING = { section: 'Serving', commands: ['view'], stage: 'command' } as const;
const SCOPE = { section: 'What matters', commands: ALL } as const;
const FAILING = { section: 'What can fail', commands: ALL } as const;
const PLACES = { section: 'Where new links may go', commands: PLANNING } as const;
const COSTS = { section: 'What new links cost', commands: PLANNING } as const;
const RECORDS = { section: 'Which links exist', commands: ALL } as const;
const READING = { section: 'How the files are read', commands: ALL, stage: 'reading' } as const;
const SEARCH = { section: 'The search', commands: PLANNING } as const;

const FILE = { argument: 'FILE', isPath: true } as const;
const SOME_SITES = { value: SITES, argument: 'SITES', suggests: 'sites' } as const;
const AN_ATTRIBUTE = { value: ATTRIBUTE, argument: 'ATTR' } as const;
const A_LINK = { value: arrayOf('links', TEXT), argument: 'A,B', repeats: true, stage: 'command' } as const;

// prettier-ignore
const TABLE = {
  /** The most that the new links may cost together. */
  budget: {
    ...LIMITS, value: AMOUNT, since: 1, label: 'Budget', otherwise: 'no limit',
    argument: 'COST', help: 'the most that the new links may cost, in km or in the unit of your costs',
  },
  /** The most new links. */
  links: {
    ...LIMITS, value: COUNT, since: 1, label: 'Most links', otherwise: 'no limit',
    argument: 'N', help: 'the most new links',
  },
  /** In place of `budget`: what may be spent by the end of each phase. The sum of the exposures after them is made least. */
  phases: {
    ...LIMITS, value: BUDGETS, since: 3, label: 'Budgets by phase', otherwise: 'one phase',
    argument: 'COSTS', help: 'a programme: what may be spent by the end of each phase, such as 100,300,500',
  },

  json: {
    ...OUTPUT, commands: [...JOBS, 'verify'], stage: 'command', value: FLAG,
    help: 'print one JSON document, and nothing else',
  },
  /** The result gets `labels`: each site's label, by its id. */
  labels: {
    ...OUTPUT, commands: [...JOBS, 'verify'], value: FLAG, help: "with --json: also each site's label, by its id",
  },
  all: {
    ...OUTPUT, commands: ['augment', 'audit', 'improve'], stage: 'command', value: FLAG,
    help: {
      augment: 'list every new link, and why it is needed',
      audit: 'list every failure; with --json, the sites that each cuts off',
      improve: 'list every new link, and what it saves',
    },
  },
  /** Say why each new link is needed: `true` for all of them, or a number for the first so many. */
  reasons: { ...OUTPUT, commands: ['augment', 'improve'], value: HOW_MANY },
  /** List the sites that are cut off: `true` for all failures, or a number for the worst so many. */
  names: { ...OUTPUT, commands: ['audit'], value: HOW_MANY },
  output: {
    ...OUTPUT, ...FILE, stage: 'command', value: TEXT, repeats: true,
    help: {
      augment: 'write the augmented network (.csv, .graphml, .gml, .gexf, .dot, .json, .gpkg, .geojson, .kml), a build list (.xlsx) or a picture (.svg, .html)',
      improve: 'write the network with the new links, a build list or a picture, in the formats of augment',
      check: 'draw the failure (.svg, .html)',
      audit: 'write the table (.csv, .xlsx, .gpkg, .geojson) or a map (.svg, .html)',
    },
  },

  port: {
    ...SERVING, value: check<number>('a whole number from 0 to 65535', (port) => COUNT.accepts(port) && Number(port) < 65536),
    argument: 'N', help: 'the port on 127.0.0.1 (default: any that is free)',
  },
  open: { ...SERVING, value: FLAG, helpIfOff: 'only print the address' },

  /** Only these need the requirement among themselves. The others carry paths, take links and can fail. */
  protect: {
    ...SCOPE, ...SOME_SITES, since: 2, label: 'Sites to protect', otherwise: 'all',
    help: 'ATTR=A,B or ATTR!=A,B: only these sites matter; the others carry paths',
  },
  /** The sites' attribute that says what each is worth, such as its customers. Without it each counts 1. */
  weight: {
    ...SCOPE, ...AN_ATTRIBUTE, commands: EXPOSURE, since: 1,
    label: 'What a site is worth', otherwise: '1 each', suggests: 'siteAttributes',
    help: 'what each site is worth, such as its customers (else each counts 1)',
  },
  /** A site is cut off when it reaches none of these, rather than when it is parted from the main piece. A requirement then asks for paths to these. */
  sources: {
    ...SCOPE, ...SOME_SITES, since: 1, label: 'Sites that feed the rest', otherwise: 'none',
    help: 'ATTR=A,B or ATTR!=A,B: a site is cut off when it reaches none of these',
  },

  /** The members of risk groups: sites, pairs of sites, and polygons. */
  risks: {
    ...FAILING, ...FILE, value: RISKS, repeats: true, since: 2, label: 'Risk groups or zones',
    help: 'risk groups: rows group,site or group,source,target, or polygons',
  },
  /**
   * The links, sites and candidates that share a value of this attribute, or one in a list, fail together.
   * A candidate has it as a field of this name.
   */
  risk: {
    ...FAILING, ...AN_ATTRIBUTE, since: 2,
    label: 'Attribute that names risk groups', otherwise: 'none; a duct, for example', suggests: 'attributes',
    help: 'links and sites that share a value of this attribute fail together',
  },
  /**
   * The ways that links follow, such as streets: what `readWays` returns, or rows `{ line, …attributes }`.
   * All that lies in one stretch of them fails together.
   */
  along: {
    ...FAILING, ...FILE, value: WAYS, repeats: true, since: 3, isAlsoRead: true, label: 'Ways that links follow',
    help: 'the ways that links follow, such as streets; all that lies in one stretch fails together',
  },
  /** Links whose routes run within so many metres of each other for a stretch fail together. With `along`, 10 by default. */
  corridor: {
    ...FAILING, value: { ...AMOUNT, expected: 'a number of metres, 0 or more' }, since: 2,
    label: 'Links this close fail together (m)', otherwise: 'none',
    argument: 'METRES', help: 'links whose routes run this close for a stretch fail together (with --along: 10)',
  },
  /** Shared media, such as a LAN. Each counts as one link that fails as a whole, and takes no new link. */
  shared: {
    ...FAILING, ...SOME_SITES, since: 2, label: 'Shared media, such as a LAN', otherwise: 'none',
    help: 'these are shared media, such as a LAN: each counts as one link',
  },
  /** What can fail: `links`, `sites` and `risks` by default. Also as text, with commas. */
  fail: {
    ...FAILING, commands: EXPOSURE, value: FAILURES, since: 1,
    label: 'Failures of', otherwise: 'links, sites and risk groups',
    choices: [
      ['links', 'links'], ['sites', 'sites'], ['risks', 'risk groups'], ['links,sites', 'links and sites'],
      ['links,risks', 'links and risk groups'], ['sites,risks', 'sites and risk groups'],
    ],
    argument: 'LIST', help: 'what can fail, from links,sites,risks (default: all)',
  },
  /** The attribute that says how often a link, site or group fails. It is 1 for those that have none. */
  rate: {
    ...FAILING, ...AN_ATTRIBUTE, commands: EXPOSURE, since: 1,
    label: 'How often each fails', otherwise: 'all alike', suggests: 'attributes',
    help: 'how often a link, site or group fails (else 1)',
  },
  /** A link fails so often a year for each kilometre, unless it has a `rate`. Sites and groups without one then have 0. */
  cutsPerKm: {
    ...FAILING, commands: EXPOSURE, value: check<number>('a number above 0, up to 1,000,000', (rate) => POSITIVE.accepts(rate) && Number(rate) <= 1e6), since: 3,
    label: 'Failures a year for each km', otherwise: 'not by length',
    argument: 'RATE', help: 'a link fails so often a year for each km of its length',
  },
  /** How many hours a failure lasts, or the attribute that says so. The exposure is then in weight × hours a year. */
  repair: {
    ...FAILING, commands: EXPOSURE, value: HOURS, since: 3,
    label: 'Hours to repair', otherwise: 'not counted', suggests: 'attributes',
    argument: 'HOURS', help: 'how long a failure lasts, or the attribute that says so; gives hours a year',
  },
  /** These links are open in normal use, and can be closed. They count as links. */
  ties: {
    ...FAILING, commands: EXPOSURE, value: LINKS, since: 3, label: 'Ties', otherwise: 'none', suggests: 'links',
    argument: 'LINKS', help: 'these links are open in normal use, and can be closed after a failure',
  },
  /** The hours for which a site is out when it needs a tie, or a new link. It needs `repair` and `sources`. */
  switching: {
    ...FAILING, commands: EXPOSURE, value: AMOUNT, since: 3, label: 'Hours to close a tie', otherwise: '0',
    argument: 'HOURS', help: 'how long a site is out when it needs a tie or a new link',
  },
  /** Rows `{ link, node }`: a valve on the link with that id, at that end. A break takes out its whole segment. */
  valves: {
    ...FAILING, ...FILE, commands: EXPOSURE, value: VALVES, since: 3, label: 'Valves',
    help: 'rows link,node: a break takes out all that can be reached without passing a valve',
  },
  /** 2 adds the worst pairs of failures. */
  depth: {
    ...FAILING, commands: ['audit', 'view'], value: oneOf(1, 2),
    label: 'Failures at once', otherwise: 'one', choices: [[2, 'also the worst pairs']],
    argument: 'N', help: '2 adds the worst pairs of failures (default 1)',
  },

  /** New links end only at these sites: `ATTR=A,B`, `ATTR!=A,B`, or their ids. */
  ends: {
    ...PLACES, ...SOME_SITES, since: 2, label: 'Sites that take them', otherwise: 'all',
    help: 'ATTR=A,B or ATTR!=A,B: new links end only at these sites',
  },
  /** A new link may end in the middle of another link, for this cost each time. With `along` it may anyway, for 0. */
  tap: {
    ...PLACES, value: AMOUNT, since: 3, label: 'Cost of ending on a link', otherwise: 'not allowed; on ways, 0',
    argument: 'COST', help: 'a new link may end in the middle of another, for this cost each time',
  },
  /** Where the allowed links cannot meet the requirement, do all that they can, at least cost. */
  partial: {
    ...PLACES, commands: AUGMENT, value: FLAG, since: 3, label: 'If no plan exists, do what can be done',
    help: 'if no plan exists, do all that the allowed links can',
  },
  /** No new link is longer, in kilometres or in the unit of planar distance. */
  maxLength: {
    ...PLACES, value: AMOUNT, since: 2, label: 'Longest link', otherwise: 'no limit',
    argument: 'D', help: 'no new link is longer, in km or in the unit of the coordinates',
  },
  /** No site takes more new links. */
  maxNew: {
    ...PLACES, value: COUNT, since: 2, label: 'Most at one site', otherwise: 'no limit',
    argument: 'N', help: 'no site takes more new links',
  },
  /** No new link joins two sites with the same value in this attribute, or two in the same list of ids. */
  apart: {
    ...PLACES, value: CLASSES, since: 2,
    label: 'Not between sites that share', otherwise: 'no attribute', suggests: 'siteAttributes',
    argument: 'ATTR', help: 'no new link joins two sites with the same value',
  },
  /** A new link joins only sites that share a value of this attribute, or one of these lists of ids. */
  same: {
    ...PLACES, value: CLASSES, since: 3,
    label: 'Only between sites that share', otherwise: 'no attribute', suggests: 'siteAttributes',
    argument: 'ATTR', help: 'a new link joins only sites with the same value, such as a voltage',
  },
  /** No new link is parallel to another link, old or new. */
  simple: {
    ...PLACES, value: FLAG, since: 1, label: 'None parallel to another link',
    help: 'no new link is parallel to another link',
  },
  /** Only these may be built. */
  candidates: {
    ...PLACES, ...FILE, value: CANDIDATES, since: 1, label: 'Links that may be built',
    help: 'only these may be built: rows source,target with optional cost and max',
  },
  /** Every plan has these links, once each or `count` times. */
  build: {
    ...PLACES, ...FILE, value: COUNTED_PAIRS, since: 2, label: 'Required links',
    help: 'every plan has these links: rows source,target',
  },
  /** No plan has these. */
  ban: {
    ...PLACES, ...FILE, value: PAIRS, since: 2, label: 'Forbidden links',
    help: 'no plan has these links: rows source,target',
  },
  /** No new link enters these polygons: rows `{ polygon }`, as `readRisks` gives them. */
  avoid: {
    ...PLACES, ...FILE, commands: ALL, value: POLYGONS, repeats: true, since: 3, label: 'Areas to avoid',
    help: 'polygons that no new link enters',
  },
  buildLink: { ...PLACES, ...A_LINK, label: 'Required links', help: 'every plan has this link' },
  banLink: { ...PLACES, ...A_LINK, label: 'Forbidden links', help: 'no plan has this link' },

  /** `links` (the default): fewest links, then least cost. `cost` (the default with `along`): least cost, then fewest links. */
  minimize: {
    ...COSTS, commands: AUGMENT, value: oneOf('links', 'cost'), since: 1,
    label: 'With', otherwise: 'the least cost or length, if known',
    choices: [['links', 'the fewest links'], ['cost', 'the least cost or length']],
    argument: 'WHAT', help: '"links" (the default): fewest links, then least cost; "cost" (the default with --along): the reverse',
  },
  /** The cost of one kilometre, or of one unit of planar distance. 1 by default. */
  kmCost: {
    ...COSTS, value: AMOUNT, since: 1, label: 'Each kilometre', otherwise: '1',
    argument: 'COST', help: 'the cost of a kilometre (default 1)',
  },
  /** A fixed cost for each new link. 0 by default. */
  linkCost: {
    ...COSTS, value: AMOUNT, since: 1, label: 'Each link, besides', otherwise: '0',
    argument: 'COST', help: 'a fixed cost for each new link (default 0)',
  },
  /** The name or the sign of the money that costs are in, such as `EUR`. It changes only words. */
  currency: {
    ...COSTS, value: CURRENCY, label: 'Currency', otherwise: 'not named',
    argument: 'NAME', help: 'the money that your costs are in, such as EUR',
  },
  /** The factor on the cost of a kilometre over sea. 1 by default. */
  seaCost: {
    ...COSTS, value: POSITIVE, since: 2, label: 'Over sea, so many times', otherwise: '1',
    argument: 'FACTOR', help: 'a kilometre over sea costs so many times as much (default 1)',
  },
  /** Each is `LINKS:FACTOR`: those ways cost so many times `kmCost`, or are banned by `never`. The last match holds. */
  alongCost: {
    ...COSTS, commands: ALL, value: arrayOf('strings', TEXT), repeats: true, since: 3, label: 'Costs of ways',
    argument: 'LINKS:FACTOR', help: 'those ways cost so many times as much, as in highway=track,path:0.5; "never" bans them',
  },

  /** These links of the network do not exist: `ATTR=A,B`, `ATTR!=A,B`, their ids, or their ends. */
  without: {
    ...RECORDS, value: LINKS, since: 2, label: 'Leave out', otherwise: 'none', suggests: 'links',
    argument: 'LINKS', help: 'ATTR=A,B or ATTR!=A,B: these links do not exist, as in status=planned',
  },
  /** Only these links exist. Of OpenStreetMap no others are read. */
  only: {
    ...RECORDS, value: LINKS, since: 2, isAlsoRead: true, label: 'Keep only', otherwise: 'all', suggests: 'links',
    argument: 'LINKS', help: 'only these links exist, as in power=line,cable or highway=*',
  },
  /** Overrides the rule on repeated records. */
  repeats: {
    ...RECORDS, value: oneOf('parallel', 'opposite', 'once'), since: 1, label: 'Repeated records', otherwise: 'detect',
    choices: [['parallel', 'are parallel links'], ['opposite', 'are one link if opposite'], ['once', 'count once']],
    argument: 'RULE', help: 'repeated records are "parallel" links, one link if "opposite", or count "once"',
  },
  /** The attribute that holds capacities. Without it every link has capacity 1. */
  capacity: {
    ...RECORDS, ...AN_ATTRIBUTE, since: 1, label: 'Capacity', otherwise: '1 each', suggests: 'linkAttributes',
    help: 'the attribute that holds capacities (else each link has 1)',
  },
  /** Capacities are divided by this and rounded down. */
  unit: {
    ...RECORDS, value: POSITIVE, since: 1, label: 'Unit of capacity', otherwise: '1',
    argument: 'N', help: 'divide capacities by N and round down',
  },

  options: {
    ...READING, ...FILE, stage: 'command', value: TEXT,
    help: 'a JSON object of any flags, in camel case; a flag given here wins',
  },
  nodes: {
    ...READING, ...FILE, value: TEXT, label: 'Table of sites',
    help: "a table of vertices (id, and label or coordinates), or a map's points",
  },
  with: {
    ...READING, ...FILE, repeats: true, label: 'The network',
    value: arrayOf('files, each as { content, file }', check('', (file) => isObject(file) && file.content !== undefined)),
    help: 'a further file of links or sites of the same network',
  },
  graph: {
    ...READING, value: whole(1), label: 'Graph', otherwise: '1',
    argument: 'N', help: 'of a file with many graphs, take only the Nth',
  },
  format: {
    ...READING, value: TEXT, label: 'Format', otherwise: 'detect', suggests: 'formats',
    argument: 'NAME', help: "the file's format, when its content does not tell",
  },
  source: {
    ...READING, value: ID, label: 'Column of one end', otherwise: 'detect',
    argument: 'COL', help: "the table's column of sources, by name or number",
  },
  target: {
    ...READING, value: ID, label: 'Column of the other end', otherwise: 'detect',
    argument: 'COL', help: "the table's column of targets",
  },
  header: {
    ...READING, value: FLAG, label: 'First row', otherwise: 'detect',
    choices: [[true, 'names the columns'], [false, 'is data']],
    help: "the table's first row names its columns", helpIfOff: 'it does not',
  },
  sheet: {
    ...READING, value: ID, label: 'Sheet', otherwise: 'detect',
    argument: 'NAME', help: "the workbook's sheet or the map's layers, by name or number",
  },
  encoding: {
    ...READING, value: TEXT, label: 'Encoding', otherwise: 'detect',
    argument: 'NAME', help: 'of a file that is not Unicode, such as windows-1250',
  },
  crs: {
    ...READING, value: { ...TEXT, expected: 'text such as "EPSG:4326"' }, label: 'Coordinate system', otherwise: 'detect',
    argument: 'SYSTEM', help: 'of the coordinates: a code such as EPSG:4326, a PROJ string, or "planar"',
  },
  join: {
    ...READING, value: oneOf('names', 'place'), label: 'Lines meet', otherwise: 'detect',
    choices: [['names', 'by the names of their ends'], ['place', 'by place']],
    argument: 'HOW', help: 'lines meet by the "names" of their ends, or by "place" (default: the drawing checks the names)',
  },
  snap: {
    ...READING, value: { ...AMOUNT, expected: 'a number of metres, 0 or more' }, label: 'Ends meet within (m)', otherwise: '1',
    argument: 'METRES', help: 'ends of lines meet within this distance (default: 1, and only those without names)',
  },
  split: {
    ...READING, value: FLAG, label: 'An end on a line joins it',
    help: 'an end or a point on the middle of a line joins it there',
  },
  junctions: {
    ...READING, value: FLAG, label: 'Lines meet at shared vertices',
    help: 'lines also meet at every vertex that they share',
  },
  areas: {
    ...READING, value: FLAG, label: 'Polygons are sites',
    help: 'each polygon is a site, at which the lines that end inside it meet',
  },

  /** Seconds for the searches that are NP-hard: 10 by default, and `Infinity` for no limit. */
  timeLimit: {
    ...SEARCH, value: check<number>('a number of seconds, 0 or more', (limit) => typeof limit === 'number' && limit >= 0),
    label: 'Time limit (s)', otherwise: '10',
    argument: 'SECONDS', help: 'for the searches that are NP-hard (default 10)',
  },
  /** The same input and seed give the same plan. 1 by default. */
  seed: {
    ...SEARCH, commands: [...PLANNING, 'check'], value: check<number>('a whole number', Number.isSafeInteger),
    label: 'Seed', otherwise: '1',
    argument: 'N', help: 'the same input and seed give the same plan (default 1)',
  },
  /** `fast` by default. `paper` and `naive` are the published algorithms on global minimum cuts. */
  engine: {
    ...SEARCH, commands: CONNECTIVITY, value: oneOf('fast', 'paper', 'naive'),
    label: 'Engine', otherwise: 'fast', choices: [['paper', 'paper'], ['naive', 'naive']],
    argument: 'NAME', help: '"fast" (the default), or the published "paper" and "naive"',
  },
  /** Also find the least exposure at a dozen limits, from nothing to full protection. They share `timeLimit`. */
  curve: {
    ...SEARCH, commands: IMPROVE, value: FLAG, label: 'Put the curve in the result',
    help: 'also the exposure that is left at each budget, from nothing to full protection',
  },
  /** Have the checker test even a plain count past 100,000 sites. It tests every other plan anyway. */
  check: {
    ...SEARCH, commands: AUGMENT, value: FLAG, label: 'Check even a very large plan',
    help: 'have the checker test even a plain count past 100,000 sites',
  },
  onProgress: {
    ...SEARCH, commands: ALL,
    value: check<RunOptions['onProgress']>('a function', (listener) => typeof listener === 'function'),
  },
  /** An AbortSignal, or anything with its `aborted`. It is read whenever progress is reported. */
  signal: {
    ...SEARCH, commands: ALL,
    value: check<RunOptions['signal']>('an AbortSignal', (signal) => isObject(signal) && 'aborted' in signal),
  },
} satisfies Record<string, OptionRow>;

export type OptionTable = typeof TABLE;

const flagsWith = (key: string): string =>
  DEFINITIONS.flatMap(({ option, switches = {} }) => (key in switches ? flagFor(option) : [])).join(' or ');

const REQUIREMENTS = DEFINITIONS.flatMap(({ option, help, table, switches = {} }): [string, OptionRow][] => [
  [
    option,
    table
      ? { ...REQUIREMENT, ...FILE, value: table.rows, since: 1, label: table.label, help }
      : { ...REQUIREMENT, value: whole(1), argument: 'K', help },
  ],
  ...Object.entries(switches).map(([key, { help }]): [string, OptionRow] => [
    key,
    { ...REQUIREMENT, value: FLAG, since: 1, help: `with ${flagsWith(key)}: ${help}` },
  ]),
]);

export const OPTIONS: Readonly<Record<string, OptionRow>> = { ...Object.fromEntries(REQUIREMENTS), ...TABLE };

/** The keys of the options that pass a test, in the table's order. */
export function optionsWhere(test: (option: OptionRow) => unknown): string[] {
  return Object.keys(OPTIONS).filter((key) => test(OPTIONS[key]));
}

export function takes(command: Command, key: string): boolean {
  return Object.hasOwn(OPTIONS, key) && OPTIONS[key].commands.includes(command);
}

/** Those of `keys` that are set. */
export function picked<T extends object>(options: T, keys: readonly string[]): Partial<T> {
  return Object.fromEntries(
    Object.entries(options).filter(([key, value]) => value !== undefined && keys.includes(key)),
  ) as Partial<T>;
}
