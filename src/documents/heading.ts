/** The parts that documents share. */
import type { Cut } from '../model/cut.js';
import type { ConnectivityInstance, Instance, UnspeltWarning } from '../model/instance.js';
import type { Network, VertexIds } from '../model/network.js';
import type { Options } from '../options/types.js';
import type { RequirementKind } from '../requirements/list.js';
import { spell, type Spelling } from '../text/message.js';
import type { ListMaker } from './json-bytes.js';
import type { Heading, Remarks, Witness } from './types.js';

/** How a document is made. */
export interface Style {
  readonly spelling: Spelling;
  readonly list: ListMaker;
}

export function requirementHeading(instance: ConnectivityInstance, options: Options): Heading {
  const { kind, k } = instance.requirement;
  const { version, ...rest } = networkHeading(instance, options);
  return { version, requirement: { kind: kind as RequirementKind, k }, ...rest };
}

export function networkHeading(instance: Instance, options: Options): Omit<Heading, 'requirement'> {
  const { network, links } = instance.base ?? instance;
  return {
    version: 1,
    network: {
      vertices: network.ids.count,
      records: network.records.source.length,
      links: links.graph.source.length,
    },
    ...(network.name && { name: network.name }),
    ...(options.labels && { labels: labelsById(network) }),
  };
}

function labelsById({ ids, labels }: Network): Record<string, string> {
  return Object.fromEntries(
    Array.from({ length: ids.count }, (_, v) => [ids.at(v), labels?.[v] || ids.at(v)]),
  );
}

/** A document has `warnings` and `caveats` only when there are some. */
export function spellWarnings(all: readonly UnspeltWarning[] = [], spelling: Spelling): Remarks {
  const warnings = all.flatMap(({ kind, message, ...rest }) =>
    kind ? { kind, message: spell(message, spelling), ...rest } : [],
  );
  const caveats = all.flatMap(({ kind, message }) => (kind ? [] : spell(message, spelling)));
  return { ...(warnings.length > 0 && { warnings }), ...(caveats.length > 0 && { caveats }) };
}

export function idsOf(ids: VertexIds, vertices: Int32Array): string[] {
  const result: string[] = [];
  for (let i = 0; i < vertices.length; i++) result.push(ids.at(vertices[i]));
  return result;
}

export function witnessOf(ids: VertexIds, { inner, wall, value, failed }: Cut): Witness {
  return { inner: idsOf(ids, inner), wall: idsOf(ids, wall), value, ...(failed && { group: failed.name }) };
}
