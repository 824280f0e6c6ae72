/** Links that an attribute says are not in service. They count all the same, so the user must hear of them. */
import type { AttributeValue, Column, Doubt, Network } from '../model/network.js';
import { option, say, type Message } from '../text/message.js';
import { counted, formatted, quoted } from '../text/words.js';
import { HIDDEN, numberOf, plainName, saysYes } from './attributes.js';
import { IDLE, means } from './names.js';

type Test = (value: AttributeValue) => boolean;

const IDLE_WORD = new RegExp(`^(${IDLE})$`);
/** Within longer text, as in `Planned (2027)` or `line under construction`. */
const IDLE_PHRASE =
  /\b(planned|planning|proposed|future|under.?construction|out.of.service|not.in.service|decommissioned)\b/i;
const NO = /^(false|falsch|faux|f|no|n|nein|non|off|out)$/;

const saysIdle: Test = (value) =>
  typeof value === 'string' && (IDLE_WORD.test(plainName(value)) || IDLE_PHRASE.test(value));

/** How to tell from this attribute that a link is idle, if it can tell. */
function testFor(name: string, column: Column, links: Int32Array): Test | undefined {
  if (name === HIDDEN) return saysYes;
  // Graphviz's invisible edges only steer the layout.
  if (name === 'style') return (value) => /\binvis/.test(String(value));
  // pgRouting closes a link so.
  if (name === 'cost') return (value) => numberOf(value) < 0;
  if (means(name, 'idle')) return (value) => saysYes(value) || saysIdle(value);
  if (means(name, 'circuits')) return (value) => numberOf(value) === 0;
  if (!means(name, 'status')) return means(name, 'remark') ? saysIdle : undefined;
  // An open switch is a gap, and so is a closed road or valve. Of the two words, the exception is the gap.
  const gaps = ['open', 'closed'].filter((word) => {
    const says = remembered((value) => plainName(String(value)) === word);
    return 2 * links.filter((record) => says(column[record])).length <= links.length;
  });
  return (value) => {
    const word = plainName(String(value));
    return numberOf(value) === 0 || NO.test(word) || gaps.includes(word) || saysIdle(value);
  };
}

/** Such a column has few values and many rows. */
function remembered(test: Test): (value: AttributeValue | undefined) => boolean {
  const known = new Map<AttributeValue | undefined, boolean>([[undefined, false]]);
  return (value) => {
    let result = known.get(value);
    if (result !== undefined || value === undefined) return result === true;
    result = test(value);
    if (known.size < 1000) known.set(value, result);
    return result;
  };
}

/** `links` are the records that stand for links. */
export function idleLinks(network: Network, links: Int32Array): { notes: Message[]; doubts: Doubt[] } {
  const { recordAttributes, records } = network;
  const twoCosts = [...recordAttributes.keys()].some((name) => means(name, 'reverseCost'));
  const notes: Message[] = [];
  const omitted = new Set<number>();
  let hidden = 0;
  for (const [name, column] of recordAttributes) {
    const test = twoCosts && name === 'cost' ? undefined : testFor(name, column, links);
    if (!test) continue;
    const isIdle = remembered(test);
    const idle = links.filter((record) => isIdle(column[record]));
    if (idle.length === 0) continue;
    for (const record of idle) omitted.add(record);
    if (name === HIDDEN) {
      // The workbook's reader has a note on them.
      hidden = new Set(idle).size;
      continue;
    }
    const line = records.line?.[idle[0]];
    const example = `${quoted(String(column[idle[0]]))}${line ? ` on line ${line}` : ''}`;
    notes.push(
      say`Kept ${counted(new Set(idle).size, 'link')} whose ${quoted(name)} may mean out of service, such as ${example}. Remove the links that carry nothing, as ${option('without')} does, or they overstate the redundancy.`,
    );
  }
  const why =
    hidden === 0
      ? ''
      : `, ${hidden < omitted.size ? `${formatted(hidden)} of them ` : ''}on ${hidden === 1 ? 'a hidden row' : 'hidden rows'}`;
  const doubt: Doubt = {
    kind: 'out-of-service',
    assumed: `This counts ${counted(omitted.size, 'link')} that may be out of service${why}.`,
    otherwise: `Without ${omitted.size === 1 ? 'it' : 'them'}`,
    options: { omitted: [...omitted] },
  };
  return { notes, doubts: omitted.size > 0 ? [doubt] : [] };
}
