/** Links and sites that may be open, dead or unbuilt. They count all the same, so the user must hear of them. */
import { numbersBelow } from '../model/graph.js';
import type { AttributeValue, Column, Doubt, Network } from '../model/network.js';
import { grouped } from '../structures/grouped.js';
import { option, present, say, type Message } from '../text/message.js';
import { counted, formatted, listed, quoted } from '../text/words.js';
import { ADDED, HIDDEN, numberOf, valueAt } from './attributes.js';
import {
  gapIn,
  isFeatureKey,
  isLifecycleKey,
  linkStateReader,
  stateReader,
  type State,
  type StateReader,
} from './states.js';

/** An ambiguous state that this share of all rows has, and that has no rival, is the ordinary one. */
const NEARLY_ALL = 0.9;

/** The records or vertices that one attribute puts in one state. */
interface Suspects {
  readonly noun: 'link' | 'site';
  readonly name: string;
  readonly state: State;
  readonly rows: readonly number[];
  /** That of the first row. */
  readonly value: string;
}

/**
 * One doubt for each way to read the states: what is idle by itself, and with each ambiguous state in turn.
 * @param links the records that stand for links
 */
export function idleLinks(network: Network, links: Int32Array): { notes: Message[]; doubts: Doubt[] } {
  const vertices = numbersBelow(network.vertexAttributes.size && network.ids.count);
  const { ties } = network;
  const inUse = ties ? links.filter((record) => !ties[record]) : links;
  const all = [...findSuspects(network, 'link', inUse), ...findSuspects(network, 'site', vertices)];
  const idle = all.filter(({ state }) => state === 'idle');
  const ambiguous = grouped(
    all.filter(({ state }) => state !== 'idle'),
    ({ state }) => state,
  );
  const doubts = [...(idle.length > 0 ? [[]] : []), ...ambiguous.values()]
    .map((supposed) => buildDoubt(network, links, idle, supposed))
    .sort((a, b) => Number(a.options.omitted?.length) - Number(b.options.omitted?.length));
  // The workbook's reader has a note on hidden rows.
  return { notes: all.filter(({ name }) => name !== HIDDEN).map((each) => describe(network, each)), doubts };
}

function* findSuspects(network: Network, noun: Suspects['noun'], rows: Int32Array): Iterable<Suspects> {
  const columns = noun === 'link' ? network.recordAttributes : network.vertexAttributes;
  const names = [...columns.keys()];
  const features = names.filter(isFeatureKey).map((name) => columns.get(name));
  // The links of a plan have no state.
  const countOld = (): number => rows.filter((row) => !numberOf(columns.get(ADDED)?.[row])).length;
  for (const [name, column] of columns) {
    const isLifecycle = isLifecycleKey(name);
    const read = isLifecycle
      ? (): State => 'idle'
      : (noun === 'link' && linkStateReader(name, names)) || stateReader(name, column, names);
    if (!read) continue;
    const among = isLifecycle ? rows.filter((row) => !features.some((feature) => feature?.[row])) : rows;
    const byState = groupByState(among, column, read, gapIn(name, network.conventions));
    for (const [state, found] of byState) {
      // Sites have all kinds of status that are no state.
      if (noun === 'site' && state.startsWith('code')) continue;
      const isAlone = ![...byState.keys()].some((other) => other !== state && other !== 'idle');
      const taken = found.length + (byState.get('idle')?.length ?? 0);
      if (state !== 'idle' && isAlone && taken > NEARLY_ALL * countOld()) continue;
      yield { noun, name, state, rows: found, value: String(column[found[0]]) };
    }
  }
}

/** Leaves out the rows that are in service. Such a column has many rows and few values, so each is read once. */
function groupByState(
  rows: Int32Array,
  column: Column,
  read: StateReader,
  gap?: State,
): Map<State, number[]> {
  const byState = new Map<State, number[]>();
  const known = new Map<AttributeValue, State>();
  for (const row of rows) {
    const value = valueAt(column, row);
    if (value === undefined) continue;
    let state = known.get(value);
    if (!state) {
      state = read(value) ?? 'live';
      if (gap && (state === 'open' || state === 'closed')) state = state === gap ? 'idle' : 'live';
      if (known.size < 1000) known.set(value, state);
    }
    if (state !== 'live' && !byState.get(state)?.push(row)) byState.set(state, [row]);
  }
  return byState;
}

function describe({ ids, records }: Network, { noun, name, rows, value }: Suspects): Message {
  const kept = `Kept ${counted(new Set(rows).size, noun)} whose ${quoted(name)} may mean out of service, such as ${quoted(value)}`;
  if (noun === 'site')
    return `${kept} at ${quoted(ids.at(rows[0]))}. Paths through such a site may not exist.`;
  const line = records.line?.[rows[0]];
  return say`${kept}${line ? ` on line ${line}` : ''}. Remove the links that carry nothing, as ${option('without')} does, or they overstate the redundancy.`;
}

function buildDoubt(
  { records: { source, target } }: Network,
  links: Int32Array,
  idle: readonly Suspects[],
  supposed: readonly Suspects[],
): Doubt {
  const rowsWhere = (test: (suspects: Suspects) => boolean): Set<number> =>
    new Set([...idle, ...supposed].filter(test).flatMap(({ rows }) => rows));
  const records = rowsWhere(({ noun }) => noun === 'link');
  const sites = rowsWhere(({ noun }) => noun === 'site');
  const hidden = rowsWhere(({ noun, name }) => noun === 'link' && name === HIDDEN).size;
  const what = present([
    records.size > 0 && counted(records.size, 'link'),
    sites.size > 0 && counted(sites.size, 'site'),
  ]);
  const why = present([
    hidden > 0 &&
      `, ${hidden < records.size + sites.size ? `${formatted(hidden)} of them ` : ''}on ${hidden === 1 ? 'a hidden row' : 'hidden rows'}`,
    supposed.length > 0 &&
      `, if that is what ${listed(supposed, ({ name, value }) => `${quoted(value)} in ${quoted(name)}`)} means`,
  ]);
  return {
    kind: 'out-of-service',
    assumed: `This counts ${what.join(' and ')} that may be out of service${why.join('')}.`,
    otherwise: `Without ${records.size + sites.size === 1 ? 'it' : 'them'}`,
    options: {
      omitted: links.filter((at) => records.has(at) || sites.has(source[at]) || sites.has(target[at])),
    },
    idleSites: sites,
  };
}
