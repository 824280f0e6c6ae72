import { InputError, type Place } from '../model/errors.js';
import type { Valve } from '../model/instance.js';
import type { Network } from '../model/network.js';
import { quoted } from '../text/words.js';
import { positionOf, valueAt } from './attributes.js';

/** The end that each valve is at: twice its record, plus 1 at the target. A link is named by its `id`, or else its `name`. */
export function locateValves(
  { ids, records, recordAttributes }: Network,
  valves: readonly Valve[],
  placeOf?: (row: number) => Place,
): number[] {
  const names = [...recordAttributes.keys()];
  const column = recordAttributes.get(names[positionOf(names, 'id')] ?? names[positionOf(names, 'name')]);
  const byName = new Map(valves.map(({ link }) => [String(link).trim(), [] as number[]]));
  for (let record = 0; record < records.source.length; record++) {
    const name = valueAt(column, record);
    if (name !== undefined) byName.get(String(name).trim())?.push(record);
  }
  return valves.map(({ link, node }, row) => {
    const fail = (reason: string): never => {
      throw new InputError(`a valve is on the link ${quoted(link)}, ${reason}`, placeOf?.(row));
    };
    const named = byName.get(String(link).trim()) ?? [];
    if (named.length === 0) fail(column ? 'which the network lacks' : 'but the links have no "id"');
    const v = ids.indexOf(String(node));
    const [record, other] = named.filter((each) => records.source[each] === v || records.target[each] === v);
    if (record === undefined) {
      const [from, to] = [records.source, records.target].map((end) => quoted(ids.at(end[named[0]])));
      fail(`which joins ${from} and ${to}, and does not end at ${quoted(node)}`);
    }
    if (other !== undefined) fail(`but several links at ${quoted(node)} have that id`);
    return 2 * record + Number(records.target[record] === v);
  });
}
