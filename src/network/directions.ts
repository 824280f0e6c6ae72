/** pgRouting's tables, in which each direction of a link exists when its cost is not negative. */
import type { Network } from '../model/network.js';
import type { Message } from '../text/message.js';
import { counted, quoted } from '../text/words.js';
import { ADDED, numberOf, type ColumnsBuilder } from './attributes.js';
import { nameMeaning } from './names.js';

function costNames(columns: Network['recordAttributes']): [string, string] | undefined {
  const backward = nameMeaning(columns, 'reverseCost');
  const forward = [...columns.keys()].find((name) => name.toLowerCase() === 'cost');
  return forward === undefined || backward === undefined ? undefined : [forward, backward];
}

/** The records that are closed both ways. */
export function closedRecords({ recordAttributes, records }: Network): number[] {
  const costs = costNames(recordAttributes)?.map((name) => recordAttributes.get(name) ?? []);
  if (!costs) return [];
  return [...records.source.keys()].filter((record) => costs.every((cost) => numberOf(cost[record]) < 0));
}

interface Directable {
  readonly records: number;
  readonly recordAttributes: ColumnsBuilder;
  readonly notes: Message[];
  direct(record: number, directed: boolean): void;
  reverse(record: number): void;
}

/** Makes each record a two-way link or an arc. One that runs only backwards is turned round, with its costs. */
export function directByCosts(builder: Directable): void {
  const { recordAttributes, records } = builder;
  const names = costNames(recordAttributes.columns);
  // A written network has had this done, and states its directions.
  if (!names || recordAttributes.columns.has(ADDED)) return;
  const [forward, backward] = names.map((name) => recordAttributes.column(name));
  let arcs = 0;
  for (let record = 0; record < records; record++) {
    const isOpen = numberOf(backward[record]) >= 0;
    const isClosedForward = numberOf(forward[record]) < 0;
    builder.direct(record, !isOpen || isClosedForward);
    if (isOpen === isClosedForward) arcs++;
    if (!isOpen || !isClosedForward) continue;
    builder.reverse(record);
    [forward[record], backward[record]] = [backward[record], forward[record]];
  }
  builder.notes.push(
    `Read ${names.map(quoted).join(' and ')} as pgRouting does: a direction exists unless its cost is negative (${counted(arcs, 'one-way link')}).`,
  );
}
