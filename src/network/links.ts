import { GraphBuilder } from '../model/graph.js';
import type { Doubt, Links, Network, Reading } from '../model/network.js';
import { present, type Message } from '../text/message.js';
import { counted } from '../text/words.js';
import { resolveCapacities, unusedCapacityNote } from './capacities.js';
import { closedRecords } from './directions.js';
import { doubtOverlaps } from './overlaps.js';
import { directionOf, RepeatRules } from './repeats.js';
import { idleLinks } from './status.js';

/** The records after the rules on capacities and repeats. */
export interface Settled {
  readonly capacity: Float64Array;
  /** 1 for a record that only mentions another record's link again. */
  readonly merged: Uint8Array;
  /** 1 for a record that is omitted, or that mentions the same link as one that is. */
  readonly absent: Uint8Array;
  readonly mergedInto?: Int32Array;
  readonly notes: readonly Message[];
  readonly doubts: readonly Doubt[];
}

export function settle(network: Network, options: Reading, directed: boolean): Settled {
  const capacity = resolveCapacities(network, options);
  const closed = closedRecords(network);
  for (const record of closed) capacity[record] = 0;
  const stated = options.omitted && capacity.slice();
  const rules = new RepeatRules(network, capacity, directed);
  rules.apply(options.repeats);
  const { merged, mergedInto, notes, doubts } = rules;
  const absent = new Uint8Array(capacity.length);
  stated?.forEach((own, record) => (absent[record] = Number(own > 0 && capacity[record] === 0)));
  for (const record of Array.from(options.omitted ?? [])) absent[record] = 1;
  if (closed.length > 0)
    notes.push(`A negative cost each way gives ${counted(closed.length, 'record')} the capacity 0.`);
  return { capacity, merged, mergedInto, absent, notes, doubts };
}

/**
 * The links that a network's records stand for, or its arcs when `directed`. A record that says nothing
 * of its direction is then an arc from source to target, and an undirected one is an arc each way. O(n + m).
 */
export function resolveLinks(network: Network, options: Reading = {}, directed = false): Links {
  const { records } = network;
  const { source, target } = records;
  const { capacity, merged, mergedInto, absent, notes, doubts } = settle(network, options, directed);
  const mayDouble = directed && (records.directed ?? true) !== true;
  const links = new GraphBuilder(network.ids.count, (mayDouble ? 2 : 1) * source.length);
  const recordOf = new Int32Array(links.source.length);
  const tally = { loops: 0, empty: 0, doubled: 0 };
  for (let record = 0; record < source.length; record++) {
    if (merged[record] || absent[record]) continue;
    if (source[record] === target[record]) tally.loops++;
    else if (capacity[record] === 0) tally.empty++;
    else {
      const direction = mayDouble ? directionOf(network, record) : 1;
      if (direction >= 0) recordOf[links.add(source[record], target[record], capacity[record])] = record;
      if (direction <= 0) recordOf[links.add(target[record], source[record], capacity[record])] = record;
      if (direction === 0) tally.doubled++;
    }
  }
  const emptiness =
    options.unit === undefined ? 'of capacity 0' : `with less than one unit of ${options.unit}`;
  const kept = recordOf.subarray(0, links.size);
  const chosen = { capacity: options.capacity, unit: options.unit, repeats: options.repeats };
  const { omitted } = options;
  const idle = idleLinks(network, kept);
  const graph = links.build();
  const overlaps = options.repeats === 'parallel' ? undefined : doubtOverlaps(network, graph, kept, directed);
  return {
    doubts: [...doubts, ...(overlaps?.doubts ?? []), ...idle.doubts].map((doubt) => ({
      ...doubt,
      options: {
        ...chosen,
        ...doubt.options,
        ...(omitted && {
          omitted: [omitted, doubt.options.omitted ?? []].flatMap((records) => Array.from(records)),
        }),
      },
    })),
    omitted,
    graph,
    record: kept,
    mergedInto,
    notes: present([
      tally.loops > 0 && `Dropped ${counted(tally.loops, 'loop')}.`,
      ...notes,
      tally.empty > 0 && `Dropped ${counted(tally.empty, 'link')} ${emptiness}.`,
      tally.doubled > 0 &&
        `The requirement is directed, so an undirected link is an arc each way (${counted(tally.doubled, 'such link')}).`,
      ...(overlaps?.notes ?? []),
      ...idle.notes,
    ]),
    capacityNote: options.capacity === undefined ? unusedCapacityNote(network) : undefined,
  };
}
