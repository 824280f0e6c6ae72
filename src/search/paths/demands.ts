/** A rule as demands and hazards. The sites are the first nodes of an instance. */
import { LimitError } from '../../model/errors.js';
import { listMarked, type Graph } from '../../model/graph.js';
import { carriedBy, type Rule } from '../../model/rule.js';
import { breadthFirstOrder } from '../../structures/rows.js';
import { option, say } from '../../text/message.js';
import type { Demand } from './instance.js';

/** The test of a demand is exponential in it. */
const MOST_PATHS = 16;
const MOST_PAIRED = 300;

/** What each failure weighs against the need. Infinity for one that the rule does not ask about. */
export interface FailureWeights {
  readonly link: number;
  readonly group: number;
  readonly junction: number;
  site(v: number): number;
}

/** A rule of one path asks for the groups alone. */
const asksForGroupsAlone = ({ target, risks, demands }: Rule): boolean =>
  target === 1 && risks !== undefined && demands === 'uniform';

export function weighFailures(rule: Rule): FailureWeights {
  if (asksForGroupsAlone(rule)) return { link: Infinity, group: 1, junction: Infinity, site: () => Infinity };
  const group = Number.isFinite(rule.vertexCapacity) ? rule.vertexCapacity : 1;
  return { link: 1, group, junction: rule.vertexCapacity, site: (v) => carriedBy(rule, v) };
}

/**
 * Under a uniform rule each terminal must reach those before it: a failure that parts any two parts the earliest of
 * one side from all of them. Neighbours in the network come close together, which keeps the paths short. With
 * sources, each must reach those.
 * @param isPartial in a digraph that cannot meet the rule, each pair has a demand of its own
 */
export function listDemands(rule: Rule, network: Graph, isPartial = false): Demand[] {
  const { demands, terminals, sources, directed, target } = rule;
  if (target > MOST_PATHS)
    throw new LimitError(
      say`${option('along')} and ${option('partial')} serve requirements of up to ${MOST_PATHS} paths`,
    );
  const between = (source: number, sink: number, need: number): Demand => ({
    source,
    sinks: Int32Array.of(sink),
    isSink: (v) => v === sink,
    need,
  });
  if (demands !== 'uniform')
    return Array.from(demands.capacity, (need, pair) =>
      between(demands.source[pair], demands.target[pair], need),
    );
  const order = breadthFirstOrder(network, false).filter((v) => terminals?.[v] !== 0);
  const need = asksForGroupsAlone(rule) ? 2 : target;
  if (sources) {
    const sinks = listMarked(sources);
    const isSink = (v: number): boolean => sources[v] === 1;
    return Array.from(order, (source) => ({
      source,
      sinks,
      isSink,
      need,
      isInward: directed,
      isSupply: true,
    }));
  }
  if (directed && isPartial) {
    if (order.length > MOST_PAIRED)
      throw new LimitError(say`for one-way links, ${option('partial')} serves up to ${MOST_PAIRED} sites`);
    return [...order].flatMap((source) =>
      [...order].flatMap((sink) => (sink === source ? [] : between(source, sink, need))),
    );
  }
  const rank = new Float64Array(network.vertices).fill(Infinity);
  order.forEach((v, at) => (rank[v] = at));
  return Array.from(order.subarray(1)).flatMap((source, before) =>
    (directed ? [false, true] : [false]).map((isInward) => ({
      source,
      sinks: order.subarray(0, before + 1),
      isSink: (v: number) => v < rank.length && rank[v] <= before,
      need,
      isInward,
    })),
  );
}
