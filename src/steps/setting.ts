import { prepare } from '../api/prepare.js';
import { edgeRule, mixedRule, type CutRule } from '../flow/rule.js';
import { InputError, LimitError, OptionError } from '../model/errors.js';
import { graphOf, joined, type Graph } from '../model/graph.js';
import type { LinkOptions, VertexIds } from '../model/network.js';
import { isObject, shown, validateOptions } from '../model/options.js';
import { Run, type RunOptions } from '../model/run.js';
import type { VertexId } from '../model/study.js';
import { toNetwork, type NetworkInput } from '../network/input.js';

/** m(v), the number of new link ends at each vertex. A vertex that is left out has none. */
export type ExtensionInput = Iterable<readonly [VertexId, number]> | Readonly<Record<string, number>>;

export interface StepOptions extends LinkOptions, Omit<RunOptions, 'engine'> {
  /** (2,k)-connectivity, for k from 2 up. The default, with 2. */
  readonly k?: number;
  /** Edge-connectivity instead, from 2 up. */
  readonly edge?: number;
  /** Links that count as part of the network, such as those of earlier splits. */
  readonly added?: readonly {
    readonly source: VertexId;
    readonly target: VertexId;
    readonly count: number;
  }[];
}

/** What each step works on, in vertex numbers. */
export interface Setting {
  readonly ids: VertexIds;
  readonly graph: Graph;
  readonly rule: CutRule;
  readonly run: Run;
}

const KEYS = ['k', 'edge', 'added', 'capacity', 'unit', 'repeats', 'seed', 'onProgress', 'signal'];

export function settingOf(network: NetworkInput, options: StepOptions): Setting {
  validate(options);
  const study = prepare(toNetwork(network), options);
  const { ids } = study.network;
  const added = (options.added ?? []).map((link, index) => {
    if (!isObject(link)) throw new OptionError(`added[${index}] must be an object, not ${shown(link)}`);
    const ends = [link.source, link.target].map((id) => vertexOf(ids, id, `added[${index}]`));
    return [...ends, wholeNumber(link.count, `added[${index}].count`)];
  });
  const useful = added.filter(([u, v, count]) => u !== v && count > 0);
  const run = new Run(options);
  run.tick('Starting', 0, 1);
  return {
    ids,
    graph: joined(study.links.graph, graphOf(ids.count, useful)),
    rule: options.edge === undefined ? mixedRule(options.k ?? 2) : edgeRule(options.edge),
    run,
  };
}

/** m by vertex number. */
export function endsOf(extension: ExtensionInput, ids: VertexIds): Float64Array {
  const m = new Float64Array(ids.count);
  const given = new Uint8Array(ids.count);
  let total = 0;
  for (const entry of entriesOf(extension)) {
    if (!Array.isArray(entry)) {
      throw new InputError(`each entry of the extension must be [vertex, count], not ${shown(entry)}`);
    }
    const v = vertexOf(ids, entry[0], 'the extension');
    if (given[v]++) throw new InputError(`the extension names vertex ${shown(ids.at(v))} twice`);
    total += m[v] = wholeNumber(entry[1], `the extension's count at ${shown(ids.at(v))}`);
  }
  if (!Number.isSafeInteger(total)) {
    throw new LimitError("the extension's total is past the limit of exact arithmetic (2^53)");
  }
  return m;
}

/** @param where who names the vertex, for the message */
export function vertexOf(ids: VertexIds, id: unknown, where: string): number {
  const v = typeof id === 'string' || typeof id === 'number' ? ids.indexOf(String(id)) : -1;
  if (v < 0) throw new InputError(`${where} names ${shown(id)}, which is not a vertex of the network`);
  return v;
}

function entriesOf(extension: unknown): Iterable<unknown> {
  if (typeof extension !== 'object' || extension === null) {
    throw new InputError(
      `the extension must be a Map, an array of pairs or an object, not ${shown(extension)}`,
    );
  }
  return Symbol.iterator in extension ? (extension as Iterable<unknown>) : Object.entries(extension);
}

function wholeNumber(value: unknown, name: string): number {
  if (Number.isInteger(value) && (value as number) >= 0) return value as number;
  throw new InputError(`${name} must be a whole number, 0 or more, not ${shown(value)}`);
}

function validate(options: StepOptions): void {
  if (!isObject(options)) throw new OptionError(`the options must be an object, not ${shown(options)}`);
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || KEYS.includes(key)) continue;
    throw new OptionError(`the steps have no option ${shown(key)}; they have ${KEYS.join(', ')}`);
  }
  const { added = [], ...shared } = options;
  validateOptions('check', shared);
  if (!Array.isArray(added)) throw new OptionError(`"added" must be an array, not ${shown(added)}`);
  if ((options.k ?? options.edge) === 1) {
    throw new OptionError(
      'the theorems on splitting off need a connectivity of 2 or more; for 1, call augment',
    );
  }
}
