/** What an EPANET model says of its operation: which links are closed, and what the junctions draw. */
import { numberOf } from '../network/attributes.js';
import type { NetworkBuilder } from '../network/builder.js';
import { checkLimit } from '../network/limits.js';
import { option, say } from '../text/message.js';
import { formatted, quoted, tidy } from '../text/words.js';

export interface Row {
  readonly words: readonly string[];
  readonly line: number;
  readonly section: string;
}

/** A file whose nodes and links are in the builder, the links in the order of their rows. */
interface Model {
  readonly builder: NetworkBuilder;
  readonly of: (...sections: string[]) => Row[];
  readonly numberAt: (row: Row, at: number) => number;
}

/** Each pattern's multipliers. */
type Patterns = ReadonlyMap<string | undefined, readonly number[]>;

export const STATUS = /^(open|closed|cv)$/i;

export function readPatterns({ of }: Model): Patterns {
  const patterns = new Map<string, number[]>();
  for (const { words } of of('pattern')) {
    const factors = patterns.get(words[0]) ?? [];
    for (const factor of words.slice(1).map(numberOf)) if (Number.isFinite(factor)) factors.push(factor);
    if (factors.length > 0) patterns.set(words[0], factors);
  }
  return patterns;
}

/** The word after a keyword. */
function wordAfter(words: readonly string[], keyword: string): string | undefined {
  return words.find((_, at) => words[at - 1]?.toLowerCase() === keyword);
}

/** `status` is that at the start. A link that a control, a rule or a pump's pattern closes later is `sometimes_closed`. */
export function readStates({ of, builder }: Model, patterns: Patterns): void {
  const rows = of('pipe', 'pump', 'valve');
  const recordOf = new Map(rows.map(({ words }, record) => [words[0], record]));
  const links = builder.recordAttributes;
  // A setting of 0 stops a pump, and a valve that sets the flow or its own opening, but not one that sets a pressure.
  const closes = (record: number, setting = ''): boolean =>
    /^closed$/i.test(setting) ||
    (numberOf(setting) === 0 &&
      (rows[record].section !== 'valve' || /^[fp]cv$/i.test(rows[record].words[4])));
  const setStatus = (record: number, setting?: string): void =>
    links.set(
      'status',
      record,
      closes(record, setting) ? 'closed' : /^cv$/i.test(setting ?? '') ? 'cv' : 'open',
    );
  const control = (id: string, setting?: string): void => {
    const record = recordOf.get(id);
    if (record !== undefined && closes(record, setting) && links.column('status')[record] !== 'closed')
      links.set('sometimes_closed', record, true);
  };

  rows.forEach(({ section, words }, record) => {
    const values = words.slice(3);
    if (section === 'pipe')
      setStatus(
        record,
        values.find((word) => STATUS.test(word)),
      );
    else setStatus(record, section === 'pump' ? wordAfter(values, 'speed') : values[2]);
  });
  checkLimit(
    'values',
    rows.length * of('status').filter(({ words }) => words.length > 2).length,
    builder.placeOf(),
  );
  for (const { words } of of('status')) {
    const [first, last] = words;
    // Two ids before the status are a range, of numbers if both are such.
    const isWithin = (id: string): boolean =>
      parseInt(first) > 0 && parseInt(last) > 0
        ? parseInt(id) >= parseInt(first) && parseInt(id) <= parseInt(last)
        : id >= first && id <= last;
    for (const id of words.length > 2 ? [...recordOf.keys()].filter(isWithin) : [first]) {
      const record = recordOf.get(id);
      if (record !== undefined) setStatus(record, words.at(-1));
    }
  }
  for (const { words } of of('pump'))
    if (patterns.get(wordAfter(words.slice(3), 'pattern'))?.includes(0)) control(words[0], 'closed');
  for (const { words } of of('control'))
    if (!/^disabled$/i.test(words.at(-1) ?? '')) control(words[1], words[2]);
  // An action reads `THEN PUMP 7 STATUS IS CLOSED`, and so may a condition after `IF`.
  let isAction = false;
  for (const { words } of of('rule')) {
    if (!/^and$/i.test(words[0])) isAction = /^(then|else)$/i.test(words[0]);
    if (isAction) control(words[2], words[5]);
  }
}

/** The part of all demand that patterns must move to other junctions to be worth a note. */
const NOTABLE_SHIFT = 0.05;

/** `demand` is the base demand, and `mean_demand` what the patterns and the multiplier make of it. */
export function readDemands({ of, numberAt, builder }: Model, patterns: Patterns): void {
  const { ids, vertexAttributes: nodes } = builder;
  const setting = (keyword: string): string | undefined =>
    of('option')
      .map(({ words }) => wordAfter(words, keyword))
      .findLast(Boolean);
  const usual = setting('pattern') ?? '1';
  const multiplier = numberOf(setting('multiplier')) || 1;
  const means = new Map([...patterns].map(([id, factors]) => [id, sum(factors) / factors.length]));
  const [base, mean] = [new Float64Array(ids.count), new Float64Array(ids.count)];
  const add = (row: Row, at: number): void => {
    const vertex = ids.indexOf(row.words[0]);
    if (vertex < 0 || at >= row.words.length) return;
    base[vertex] += numberAt(row, at);
    mean[vertex] += numberAt(row, at) * (means.get(row.words[at + 1] ?? usual) ?? 1) * multiplier;
  };
  // A junction's rows under [DEMANDS] together take the place of its own demand.
  const listed = new Set(of('demand').map(({ words }) => words[0]));
  for (const row of of('junction')) if (!listed.has(row.words[0]) && numberOf(row.words[2])) add(row, 2);
  for (const row of of('demand')) add(row, 1);
  base.forEach((demand, vertex) => {
    nodes.set('demand', vertex, tidy(demand));
    nodes.set('mean_demand', vertex, Number(mean[vertex].toPrecision(6)));
  });

  const [before, after] = [base, mean].map(sharesOf);
  const gains = after.map((share, vertex) => Math.max(0, share - before[vertex]));
  if (sum(gains) < NOTABLE_SHIFT) return;
  const most = gains.reduce((best, gain, vertex) => (gain > gains[best] ? vertex : best), 0);
  builder.notes.push(
    say`Under the patterns ${quoted(ids.at(most))} draws ${formatted(100 * after[most])}% of all demand, and by its base "demand" ${formatted(100 * before[most])}%. To weigh sites by what they draw, give ${option('weight', 'mean_demand')}.`,
  );
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function sharesOf(demands: Float64Array): number[] {
  const drawn = Array.from(demands, (demand) => Math.max(0, demand));
  const total = sum(drawn);
  return drawn.map((demand) => demand && demand / total);
}
