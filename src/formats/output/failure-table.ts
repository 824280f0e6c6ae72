/** A table of failures. On a map each of its rows is a feature for every site and link that fails. */
import type { Links, Network } from '../../model/network.js';
import { pointOf, type FeatureSet } from './features.js';
import { pathsOf } from './routes.js';
import type { Sheet } from './workbook.js';

/** In the weak spots of a plan's network, the column that is 1 if the failure still cuts something off once the plan stands. */
export const REMAINS = 'remains';

export interface FailureTable extends Pick<Sheet, 'rows' | 'columns'> {
  readonly network: Network;
  readonly links: Links;
  membersAt(row: number): Record<'sites' | 'links', readonly number[]>;
}

export function featuresOfFailures(
  table: FailureTable,
  kinds: readonly ('sites' | 'links')[],
): Pick<FeatureSet, 'rows' | 'fields' | 'pathAt'> {
  const { network, links, columns } = table;
  const features: { row: number; isLink: boolean; member: number }[] = [];
  for (let row = 0; row < table.rows; row++) {
    const members = table.membersAt(row);
    for (const kind of kinds)
      for (const member of members[kind]) features.push({ row, isLink: kind === 'links', member });
  }
  const routeOf = pathsOf(network, { ...links.graph, origin: links.record, old: links.record.length });
  return {
    rows: features.length,
    fields: columns.map(({ name, at }) => ({ name, at: (feature) => at(features[feature].row) })),
    pathAt(feature) {
      const { isLink, member } = features[feature];
      return isLink ? routeOf(member) : pointOf(network.coordinates, member);
    },
  };
}
