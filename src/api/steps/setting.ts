import { prepare } from '../../instance/prepare.js';
import { InputError, LimitError, OptionError } from '../../model/errors.js';
import { graphOf, joined, type Graph } from '../../model/graph.js';
import type { VertexId } from '../../model/instance.js';
import type { LinkOptions, VertexIds } from '../../model/network.js';
import type { CutRule } from '../../model/rule.js';
import { Run, type RunOptions } from '../../model/run.js';
import { vertexWithId } from '../../model/vertex-finder.js';
import { toNetwork, type NetworkInput } from '../../network/input.js';
import { OPTIONS } from '../../options/table.js';
import { validateOptions } from '../../options/validate.js';
import { ID, rows, whole } from '../../schema/schema.js';
import { shown } from '../../text/words.js';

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

const ADDED = rows({ source: ID, target: ID, count: whole(0) });
const STEP_OPTIONS = ['k', 'edge', 'added', 'capacity', 'unit', 'repeats', 'seed', 'onProgress', 'signal'];

export function prepareStep(network: NetworkInput, options: StepOptions): Setting {
  validateOptions('a step', options, STEP_OPTIONS, (key) => (key === 'added' ? ADDED : OPTIONS[key].value));
  if ((options.k ?? options.edge) === 1) {
    throw new OptionError(
      'the theorems on splitting off need a connectivity of 2 or more; for 1, call augment',
    );
  }
  const instance = prepare(toNetwork(network), options);
  if (instance.scope.media)
    throw new InputError('the steps are for graphs, and this network has hyperedges; call augment');
  const { ids } = instance.network;
  const useful = (options.added ?? [])
    .map(({ source, target, count }, index) => [
      ...[source, target].map((id) => vertexWithId(ids, id, `added[${index}]`)),
      count,
    ])
    .filter(([u, v, count]) => u !== v && count > 0);
  const run = new Run(options);
  run.tick('Starting', 0, 1);
  return {
    ids,
    graph: joined(instance.links.graph, graphOf(ids.count, useful)),
    rule: instance.requirement,
    run,
  };
}

/** m by vertex number. */
export function endsGiven(extension: ExtensionInput, ids: VertexIds): Float64Array {
  const m = new Float64Array(ids.count);
  const given = new Uint8Array(ids.count);
  let total = 0;
  for (const entry of entriesOf(extension)) {
    if (!Array.isArray(entry)) {
      throw new InputError(`each entry of the extension must be [vertex, count], not ${shown(entry)}`);
    }
    const v = vertexWithId(ids, entry[0], 'the extension');
    if (given[v]++) throw new InputError(`the extension names vertex ${shown(ids.at(v))} twice`);
    total += m[v] = wholeNumber(entry[1], `the extension's count at ${shown(ids.at(v))}`);
  }
  if (!Number.isSafeInteger(total)) {
    throw new LimitError("the extension's total is past the limit of exact arithmetic (2^53)");
  }
  return m;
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
