import type { Network } from '../model/network.js';
import { counted, quoted } from '../model/words.js';
import { plainName } from './attributes.js';

const STATUS = /^((br|branch|line|link|oper|admin)?(status|state)|inservice|(is)?active|enabled)$/;
const IDLE =
  /^(0|false|no|off|open|down|inactive|disabled|offline|out.of.service|planned|proposed|future|(under.)?construction|decommissioned|retired)$/i;
/** Graphviz's edges that only steer the layout. */
const INVISIBLE = /\binvis/;

/** Warns of the links that an attribute says are not in service, since they count all the same. */
export function idleLinksNote({ recordAttributes, records }: Network, links: Int32Array): string | undefined {
  for (const [name, column] of recordAttributes) {
    const pattern = name === 'style' ? INVISIBLE : STATUS.test(plainName(name)) && IDLE;
    if (!pattern) continue;
    const idle = links.filter((record) => pattern.test(String(column[record])));
    if (idle.length === 0) continue;
    const line = records.line?.[idle[0]];
    const example = `${quoted(String(column[idle[0]]))}${line ? ` on line ${line}` : ''}`;
    return `Kept ${counted(new Set(idle).size, 'link')} whose ${quoted(name)} may mean out of service, such as ${example}. Remove the links that carry nothing, or they overstate the redundancy.`;
  }
  return undefined;
}
