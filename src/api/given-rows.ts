/** The rows that a program gives, in the one form that all else works on: objects that name sites by their ids. */
import { plannerOf } from '../documents/read-plan.js';
import type { VertexId } from '../model/instance.js';
import type { Network } from '../model/network.js';
import { VertexFinder } from '../model/vertex-finder.js';
import { toNetwork, type NetworkInput } from '../network/input.js';
import type { Job } from '../options/table.js';
import type { Options } from '../options/types.js';
import { libraryOptions, refuseOtherPlansOptions, validateOptions } from '../options/validate.js';
import { isObject } from '../schema/schema.js';

/** For each option whose rows are links, the field that a number in third place stands for. */
const THIRD = { candidates: 'cost', demands: 'k', build: 'count', ban: undefined } as const;
type LinkRows = keyof typeof THIRD;

/** A row in the other forms that a network's links take. */
type OtherForm<Row> =
  | readonly [VertexId, VertexId, (number | Partial<Row>)?]
  | readonly VertexId[]
  | (Omit<Row, 'source' | 'target'> & { readonly from: VertexId; readonly to: VertexId });

/** Options as the calls take them. The exported types keep to objects, since programs also read those. */
export type Given<Declared> = {
  readonly [Key in keyof Declared]: Key extends LinkRows
    ? NonNullable<Declared[Key]> extends readonly (infer Row)[]
      ? readonly (Row | OtherForm<Extract<Row, { source: VertexId }>>)[] | undefined
      : Declared[Key]
    : Declared[Key];
};

/**
 * The network of one of the library's calls, and its options once they are found valid.
 * @param jobs those whose options it takes. One object serves a search and the calls that look at its network or its plan
 */
export function accept(
  call: string,
  jobs: readonly Job[],
  input: NetworkInput,
  given: Given<Options>,
): [Network, Options] {
  const options = withObjectRows(given) as Options;
  validateOptions(call, options, libraryOptions(...jobs));
  const network = toNetwork(input);
  return [network, withIds(network, options) as Options];
}

export function acceptForVerify(
  input: NetworkInput,
  plan: unknown,
  given: Given<Options>,
): [Network, Options] {
  if (isObject(given)) refuseOtherPlansOptions(plannerOf(plan), given);
  return accept('verify', [plannerOf(plan)], input, given);
}

/** What has no known form is left for validation to refuse. */
function withObjectRows(given: unknown): unknown {
  return withRows(given, Object.keys(THIRD), (row, key) => {
    if (isObject(row)) {
      if ('source' in row || !('from' in row)) return row;
      const { from, to, ...fields } = row;
      return { ...fields, source: from, target: to };
    }
    if (!Array.isArray(row) || row.length > 3) return row;
    const [source, target, third] = row;
    const field = THIRD[key as LinkRows];
    return { ...(isObject(third) ? third : field && { [field]: third }), source, target };
  });
}

/**
 * As in a table, a label that only one site has may stand for its id. An unknown name is left as it is.
 * @param options valid ones
 */
function withIds(network: Network, options: unknown): unknown {
  if (!network.labels) return options;
  const finder = new VertexFinder(network);
  return withRows(options, [...Object.keys(THIRD), 'risks'], (given) => {
    let row = given as Record<string, VertexId | undefined>;
    for (const field of ['source', 'target', 'vertex', 'site']) {
      const name = row[field] === undefined ? undefined : String(row[field]);
      if (name !== undefined && network.ids.indexOf(name) < 0 && finder.knows(name))
        row = { ...row, [field]: finder.idOf(name) };
    }
    return row;
  });
}

function withRows(
  options: unknown,
  keys: readonly string[],
  change: (row: unknown, key: string) => unknown,
): unknown {
  if (!isObject(options)) return options;
  const changed = keys.flatMap((key) => {
    const rows = options[key];
    return Array.isArray(rows) ? [[key, rows.map((row) => change(row, key))]] : [];
  });
  return changed.length > 0 ? { ...options, ...Object.fromEntries(changed) } : options;
}
