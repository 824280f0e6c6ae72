import { expect } from 'vitest';
import { readNetwork } from '../../src/formats/read.js';
import { NetbraceError } from '../../src/model/errors.js';
import { resolveLinks } from '../../src/network/links.js';
import { spell, spellAll } from '../../src/text/message.js';
import { AS_FLAGS } from '../../src/text/spelling.js';

/** Each link as `a-b` (arcs as `a>b`), with `*3` for a capacity other than 1, in sorted order. */
export function listLinks(ids, graph, directed = false): string[] {
  return Array.from(graph.source, (u, link) => {
    const ends = [ids.at(u), ids.at(graph.target[link])];
    const capacity = graph.capacity[link];
    return (directed ? ends.join('>') : ends.sort().join('-')) + (capacity === 1 ? '' : `*${capacity}`);
  }).sort();
}

export const idsOf = ({ ids }) => Array.from({ length: ids.count }, (_, vertex) => ids.at(vertex));

/** Messages as the command spells them. */
export const inFlags = (messages) => spellAll(messages, AS_FLAGS);

/** What a user learns of a network. */
export function seen(network, options: Record<string, unknown> = {}) {
  const directed = options.directed === true;
  const { graph, notes, capacityNote = [] } = resolveLinks(network, options, directed);
  return {
    network,
    ids: idsOf(network),
    records: network.records.source.length,
    links: listLinks(network.ids, graph, directed),
    notes: inFlags([...network.notes, ...notes].concat(capacityNote)).join('\n'),
  };
}

export const load = async (content, options = {}) => seen(await readNetwork(content, options), options);

export const linksIn = async (content, options = {}) => (await load(content, options)).links;

/** The typed error that reading ends in. */
export async function refusal(content, options = {}): Promise<NetbraceError> {
  const error = await load(content, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(NetbraceError);
  return error;
}

export const complaint = async (content, options = {}) =>
  spell((await refusal(content, options)).unspelt, AS_FLAGS);

export const column = (columns, name) => Array.from(columns.get(name));

/** A record's route, as x and y in turn. */
export function routeOf({ records: { routes } }, record): number[] {
  const [from, to] = routes.start.subarray(record, record + 2);
  return [...routes.x.subarray(from, to)].flatMap((x, at) => [x, routes.y[from + at]]);
}
