/** Risk groups from rows, polygons, an attribute and routes that run side by side. */
import { Metric } from '../geometry/metric.js';
import { withStretches } from '../ground/zones.js';
import type { Ground } from '../model/ground.js';
import { InputError } from '../model/errors.js';
import type { RiskGroup } from '../model/failure-model.js';
import type { Candidate, Risk } from '../model/instance.js';
import type { AttributeValue, Links, Network } from '../model/network.js';
import { vertexWithId } from '../model/vertex-finder.js';
import { isPlaceholder } from '../network/names.js';
import type { Options } from '../options/types.js';
import { option, say, type Message } from '../text/message.js';
import { counted, quoted, quotedList } from '../text/words.js';
import { Groups, type Members } from './risk-groups.js';
import { RiskMap } from './risk-map.js';
import { findAttribute, linkTable, siteTable, type Attribute } from './select.js';

/** Members with one name are one group, wherever they come from. */
export function buildRiskGroups(
  network: Network,
  links: Links,
  { risks = [], risk, corridor: width, candidates }: Options,
  notes: Message[],
  ground?: Ground,
): RiskGroup[] {
  // The ground has its own corridors.
  const corridor = ground ? undefined : width || undefined;
  if (risks.length === 0 && risk === undefined && corridor === undefined) return [];
  const groups = new Groups(network, links);
  let map: RiskMap | undefined;
  const onMap = (asker: Message): RiskMap => (map ??= new RiskMap(network, links, asker, notes, ground));
  for (const row of risks) {
    const group = groups.named(String(row.group), row.rate);
    const vertexOf = (id: unknown): number => vertexWithId(network.ids, id, `the group ${quoted(row.group)}`);
    if (isZone(row)) onMap(say`the polygons of ${option('risks')}`).addZone(group, row.polygon);
    else if (isSite(row)) group.sites.add(vertexOf(row.site));
    else group.pairs.add(groups.pairOf(vertexOf(row.source), vertexOf(row.target)));
  }
  notes.push(...groups.takeLinksOfPairs());
  if (risk !== undefined) addValues(groups, network, risk, candidates ?? [], notes);
  const idle = groups.withoutMembers();
  if (idle.length > 0)
    notes.push(
      `No site or existing link is in ${counted(idle.length, 'risk group')}: ${quotedList(idle, 5)}.`,
    );
  if (corridor !== undefined) onMap(option('corridor')).addCorridors(groups, corridor);
  return ground && map
    ? withStretches(groups.build(), ground, Metric.of(network.coordinates))
    : groups.build();
}

const isZone = (row: Risk): row is Extract<Risk, { polygon: unknown }> =>
  'polygon' in row && row.polygon !== undefined;
const isSite = (row: Risk): row is Extract<Risk, { site: unknown }> =>
  'site' in row && row.site !== undefined;

/** A candidate holds the attribute as a field of that name. */
export function valueOf(candidate: object, name: string): AttributeValue | undefined {
  const value: unknown = Object.hasOwn(candidate, name) ? Reflect.get(candidate, name) : undefined;
  return typeof value === 'object' ? JSON.stringify(value) : (value as AttributeValue | undefined);
}

function addValues(
  groups: Groups,
  network: Network,
  name: string,
  candidates: readonly Candidate[],
  notes: Message[],
): void {
  const { ids, file } = network;
  const tables = [siteTable(network), linkTable(network)];
  const [ofSite, ofRecord] = tables.map((table) => findAttribute(table, name));
  let values = 0;
  let fraction: number | undefined;
  const each = (
    count: number,
    attribute: Attribute | undefined,
    add: (group: Members, row: number) => unknown,
  ): void => {
    for (let row = 0; attribute && row < count; row++) {
      const value = attribute(row);
      if (typeof value === 'number' && value % 1 !== 0) fraction ??= value;
      for (const group of namesIn(value, name)) {
        add(groups.named(group), row);
        values++;
      }
    }
  };
  each(ids.count, ofSite, ({ sites }, v) => sites.add(v));
  each(tables[1].rows, ofRecord, (group, record) => groups.addRecord(group, record));
  each(
    candidates.length,
    (row) => valueOf(candidates[row], name),
    ({ pairs }, row) => {
      const [u, v] = [candidates[row].source, candidates[row].target].map((id) => ids.indexOf(String(id)));
      if (u >= 0 && v >= 0) pairs.add(groups.pairOf(u, v));
    },
  );
  if (fraction !== undefined)
    notes.push(
      `Read ${fraction} in ${quoted(name)} as one group. If it was a list, part its items with semicolons.`,
    );
  if (values > 0) return;
  if (ofSite || ofRecord)
    throw new InputError(say`the attribute ${quoted(name)} of ${option('risk')} names no group`, { file });
  const [sites, records] = tables.map(({ attributes }) => quotedList([...attributes.keys()], 30));
  throw new InputError(
    say`nothing has an attribute ${quoted(name)} for ${option('risk')}; the sites have ${sites}, and the links have ${records}`,
    { file },
  );
}

/** The groups that a value names: one, or a list as people, JSON and Python write it. A yes names the attribute. */
export function namesIn(value: AttributeValue | undefined, attribute: string): string[] {
  const text = String(value ?? '').trim();
  const isBracketed = /^(\[.*\]|\{.*\}|\(.*,.*\))$/s.test(text);
  return (isBracketed ? text.slice(1, -1) : text)
    .split(/[,;|\n]/)
    .flatMap((item) => (/^[\d\s]+$/.test(item) ? item.split(/\s+/) : item))
    .map((item) => (isBracketed ? item.trim().replace(/^(["'])(.*)\1$|^["']|["']$/s, '$2') : item).trim())
    .filter((item) => item !== '' && !isPlaceholder(item) && !/^(false|no)$/i.test(item))
    .map((item) => (/^(true|yes)$/i.test(item) ? attribute : item));
}

/** The sites that `risk` finds become rows, and it stays only if it also finds links. */
export function withRiskSitesAsRows(
  network: Network,
  { risks, risk, candidates = [] }: Options,
): Pick<Options, 'risks' | 'risk'> {
  if (risk === undefined) return {};
  const { ids, records } = network;
  const [ofSite, ofRecord] = [siteTable(network), linkTable(network)].map((table) =>
    findAttribute(table, risk),
  );
  const sites = Array.from({ length: ofSite ? ids.count : 0 }, (_, v) =>
    namesIn(ofSite?.(v), risk).map((group) => ({ group, site: ids.at(v) })),
  ).flat();
  const isOnLinks =
    records.source.some((_, record) => namesIn(ofRecord?.(record), risk).length > 0) ||
    candidates.some((candidate) => namesIn(valueOf(candidate, risk), risk).length > 0);
  return {
    risks: sites.length > 0 ? [...(risks ?? []), ...sites] : risks,
    risk: isOnLinks ? risk : undefined,
  };
}
