import type { Cut } from '../model/cut.js';
import type { Instance, Warning } from '../model/instance.js';
import type { Network, VertexIds } from '../model/network.js';
import type { RequirementKind } from '../requirements/list.js';
import type { Heading, Witness } from './types.js';

export function headingOf({ network, links, requirement, isLabelled }: Instance): Heading {
  return {
    version: 1,
    requirement: { kind: requirement.kind as RequirementKind, k: requirement.k },
    network: {
      vertices: network.ids.count,
      records: network.records.source.length,
      links: links.graph.source.length,
    },
    ...(network.name && { name: network.name }),
    ...(isLabelled && { labels: labelsOf(network) }),
  };
}

function labelsOf({ ids, labels }: Network): Record<string, string> {
  return Object.fromEntries(
    Array.from({ length: ids.count }, (_, v) => [ids.at(v), labels?.[v] || ids.at(v)]),
  );
}

/** The heading of a result that has no requirement. */
export function openingOf(instance: Instance): Omit<Heading, 'requirement'> {
  const { version, network, name, labels } = headingOf(instance);
  return { version, network, ...(name && { name }), ...(labels && { labels }) };
}

/** What reading the network assumed or changed. */
export function notesOf({ network, links, scope }: Instance): string[] {
  return [
    ...network.notes,
    ...links.notes,
    ...(links.capacityNote ? [links.capacityNote] : []),
    ...(scope.notes ?? []),
  ];
}

/** A document has `warnings` only when there are some. */
export function warningsField(warnings: readonly Warning[] = []): { warnings?: Warning[] } {
  return warnings.length > 0 ? { warnings: [...warnings] } : {};
}

export function idsOf(ids: VertexIds, vertices: Int32Array): string[] {
  const result: string[] = [];
  for (let i = 0; i < vertices.length; i++) result.push(ids.at(vertices[i]));
  return result;
}

export function witnessOf(ids: VertexIds, { inner, wall, value, failed }: Cut): Witness {
  return { inner: idsOf(ids, inner), wall: idsOf(ids, wall), value, ...(failed && { group: failed.name }) };
}
