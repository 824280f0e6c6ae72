/** A plan as a workbook for those who will build it: a summary, the new links, and the whole network. */
import { isEstimate } from '../../geometry/positions.js';
import { totalCapacity } from '../../model/graph.js';
import type { AttributeValue } from '../../model/network.js';
import { JOINT, valueAt } from '../../network/attributes.js';
import { rounded } from '../../text/words.js';
import { ESTIMATED, type Augmented, type PlanDescription } from './augmented.js';
import { avoiding, type Field } from './fields.js';
import { encodeWorkbook, listSheet, type Sheet, type SheetColumn } from './workbook.js';

export function write(network: Augmented): Iterable<Uint8Array> {
  return encodeWorkbook(sheetsOf(network), network.notes);
}

function sheetsOf(network: Augmented): Sheet[] {
  const { ids, labels, source, target, notes } = network;
  const ends = Object.entries({ source, target });
  const endFields: Field[] = [
    ...ends.map(([name, vertices]) => ({ name, at: (row: number) => ids.at(vertices[row]) })),
    ...(labels
      ? ends.map(([name, vertices]) => ({
          name: `${name}_label`,
          at: (row: number) => labels[vertices[row]],
        }))
      : []),
  ];
  const linkFields = avoiding(
    endFields.map(({ name }) => name),
    network.linkFields,
    notes,
  );
  const direction = { name: 'netbrace_direction', at: () => (network.directed ? 'directed' : 'undirected') };
  const id = { name: 'id', at: (vertex: number) => ids.at(vertex) };
  return [
    summaryOf(network),
    newLinksOf(network),
    ...(network.description?.sheets ?? []),
    { name: 'Network', rows: source.length, columns: [...endFields, direction, ...linkFields] },
    { name: 'Sites', rows: ids.count, columns: [id, ...avoiding(['id'], network.vertexFields, notes)] },
  ];
}

function lengthHeading({ coordinates }: Augmented): string {
  return coordinates?.kind === 'geographic' ? 'Length (km)' : 'Length';
}

function summaryOf(network: Augmented): Sheet {
  const { name, ids, added, linkLengths, linkCosts, description } = network;
  const total = (values?: ArrayLike<number>): number | undefined =>
    values && rounded(added.capacity.reduce((sum, count, entry) => sum + count * values[entry], 0));
  const entries: (readonly [string, AttributeValue | undefined])[] = [
    ['Network', name],
    ...(description?.findings ?? []),
    ['Sites', description?.sites ?? ids.count],
    ['Existing links', description?.links],
    ['New links', totalCapacity(added)],
    ['Taps and branches', ids.count - (description?.sites ?? ids.count) || undefined],
    [lengthHeading(network), total(linkLengths)],
    ['Cost', description?.isPriced ? total(linkCosts) : undefined],
    ['Currency', description?.currency],
    ...(description?.notes ?? []).map((note) => ['Note', note] as const),
  ];
  return listSheet('Summary', entries);
}

/** The kinds of way that a plan follows, the most used first. */
function listKinds(ways: PlanDescription['ways'] = []): (string | undefined)[] {
  const sums = new Map<string | undefined, number>();
  for (const { lengths } of ways)
    for (const [kind, length] of lengths) sums.set(kind, (sums.get(kind) ?? 0) + length);
  return [...sums].sort((a, b) => b[1] - a[1]).map(([kind]) => kind);
}

/** One row for each pair, or on ways for each link. Its length and cost are those of all its links, so that the columns add up. */
function newLinksOf(network: Augmented): Sheet {
  const {
    ids,
    labels,
    coordinates,
    added,
    linkLengths,
    linkCosts,
    gains,
    phases,
    keepOut,
    countries,
    description,
  } = network;
  const ends = Object.entries({ From: added.source, To: added.target });
  const amount = (name: string, values: ArrayLike<number> | undefined, decimals: 1 | 2 | 3): SheetColumn[] =>
    values
      ? [
          {
            name,
            decimals,
            at: (entry) =>
              Number.isFinite(values[entry]) ? rounded(values[entry] * added.capacity[entry]) : undefined,
          },
        ]
      : [];
  const ways = description?.ways;
  // Such a plan is built on the ground, by the metre.
  const isLaidOut = ways !== undefined || network.vertexFields.some(({ name }) => name === JOINT);
  const inDegrees = coordinates?.kind === 'geographic';
  const positions = ends.flatMap(([end, vertices]) =>
    (coordinates && isLaidOut ? [coordinates.x, coordinates.y] : []).map((axis, at) => ({
      name: `${end} ${(inDegrees ? ['longitude', 'latitude'] : ['x', 'y'])[at]}`,
      at: (entry: number) => valueAt(axis, vertices[entry]),
    })),
  );
  const hasEstimates = network.linkFields.some(({ name }) => name === ESTIMATED);
  const estimated = (entry: number): string | undefined =>
    isEstimate(network, added, entry) ? 'estimated' : undefined;
  const columns: SheetColumn[] = [
    ...(gains ? [{ name: 'Order', at: (entry: number) => entry + 1 }] : []),
    ...(phases ? [{ name: 'Phase', at: (entry: number) => phases[entry] }] : []),
    ...ends.map(([name, vertices]) => ({
      name,
      at: (entry: number) => labels?.[vertices[entry]] ?? ids.at(vertices[entry]),
    })),
    { name: 'Links', decimals: 0, at: (entry) => added.capacity[entry] },
    ...(ways ? [{ name: 'Along', wraps: true, at: (entry: number) => ways[entry].names || undefined }] : []),
    ...amount(lengthHeading(network), linkLengths, isLaidOut ? 3 : 1),
    ...listKinds(ways).flatMap((kind) =>
      amount(
        `Of it: ${kind ?? 'ways of no kind'}`,
        ways?.map(({ lengths }) => lengths.get(kind) ?? NaN),
        3,
      ),
    ),
    ...(hasEstimates ? [{ name: 'Length is', at: estimated }] : []),
    ...amount('Over sea (km)', network.overSea, 1),
    ...amount('Over lake (km)', network.overLake, 1),
    ...(countries ? [{ name: 'Countries', wraps: true, at: (entry: number) => countries[entry] }] : []),
    ...amount('Abroad (km)', network.abroad, 1),
    ...amount('Cost', linkCosts, isLaidOut && !description?.isPriced ? 3 : 2),
    ...positions,
    ...(gains ? [{ name: 'Gain', at: (entry: number) => rounded(gains[entry], 'exposure') }] : []),
    ...(description?.parallel.includes(1)
      ? [
          {
            name: 'Parallel to',
            at: (entry: number) => (description.parallel[entry] ? 'an existing link' : undefined),
          },
        ]
      : []),
    ...(keepOut
      ? [{ name: 'Keep out of', wraps: true, at: (entry: number) => keepOut[entry].join('; ') || undefined }]
      : []),
    { name: 'Reason', wraps: true, at: (entry) => description?.reasons[entry] },
    ...(labels
      ? ends.map(([name, vertices]) => ({
          name: `${name} id`,
          at: (entry: number) => ids.at(vertices[entry]),
        }))
      : []),
  ];
  return { name: 'New links', rows: added.source.length, columns };
}
