/**
 * A plan's links and groups come in millions, and to hold an object for each costs more than the rest of a
 * verification. So where both lists are plain, as netbrace writes them without costs, they stay in the text, and
 * are read item by item. Any other plan is left to JSON.parse.
 */
import type { Plan } from '../documents/types.js';
import { isObject } from '../schema/schema.js';

export interface LongLists {
  readonly added: Iterable<Pick<Plan['added'][number], 'source' | 'target' | 'count'>>;
  readonly family: Iterable<Plan['certificate']['family'][number]>;
}

/** A string with no escape in it. */
const CHARACTERS = String.raw`[^"\\\0-\x1f]*`;
/** The bound keeps the matcher's stack small. */
const IDS = String.raw`\[((?:"${CHARACTERS}"(?:,"${CHARACTERS}"){0,99999})?)\]`;
const LINK = String.raw`\{"source":"(${CHARACTERS})","target":"(${CHARACTERS})","count":([1-9]\d{0,15})(?:,"parallel":true)?\}`;
const GROUP = String.raw`\{"inner":${IDS},"wall":${IDS}\}`;

const inText = new WeakMap<object, LongLists>();

export function longListsOf(plan: Plan): LongLists {
  return inText.get(plan) ?? { added: plan.added, family: plan.certificate.family };
}

/**
 * As JSON.parse, but a plan's two lists may come out empty: read them through `longListsOf`.
 * @throws SyntaxError
 */
export function parsePlan(text: string): unknown {
  const links = listIn(text, '"added":[', LINK, 0);
  const groups = links && listIn(text, '"family":[', GROUP, links.end);
  const outline = groups && outlineOf(text, links, groups);
  if (!outline) return JSON.parse(text);
  const idsIn = (ids: string): string[] =>
    ids === '' ? [] : ids.includes('","') ? (JSON.parse(`[${ids}]`) as string[]) : [ids.slice(1, -1)];
  inText.set(outline, {
    added: itemsOf(text, links, (match) => ({ source: match[1], target: match[2], count: Number(match[3]) })),
    family: itemsOf(text, groups, (match) => ({ inner: idsIn(match[1]), wall: idsIn(match[2]) })),
  });
  return outline;
}

/** The items lie from `start` to `end` − 1, with commas between. */
interface List {
  readonly start: number;
  readonly end: number;
  readonly item: RegExp;
}

function listIn(text: string, opening: string, pattern: string, from: number): List | undefined {
  const found = text.indexOf(opening, from);
  if (found < 0) return undefined;
  const start = found + opening.length;
  const item = new RegExp(pattern, 'y');
  let end = start;
  if (text[start] !== ']') {
    for (let next = start; next === start || text[end] === ','; next = (end = item.lastIndex) + 1) {
      item.lastIndex = next;
      if (!item.test(text)) return undefined;
    }
  }
  return text[end] === ']' ? { start, end, item } : undefined;
}

/** The plan without the lists, if they prove to be its own: a token in the place of each must turn up where it belongs. */
function outlineOf(text: string, links: List, groups: List): object | undefined {
  const [first, second] = [Math.random(), Math.random()];
  let outline: unknown;
  try {
    outline = JSON.parse(
      text.slice(0, links.start) +
        first +
        text.slice(links.end, groups.start) +
        second +
        text.slice(groups.end),
    );
  } catch {
    // The whole text will give the error its true position.
    return undefined;
  }
  const takes = (list: unknown, token: number): boolean => Array.isArray(list) && list.pop() === token;
  if (!isObject(outline) || !('requirement' in outline) || !isObject(outline.certificate)) return undefined;
  return takes(outline.added, first) && takes(outline.certificate.family, second) ? outline : undefined;
}

function itemsOf<T>(
  text: string,
  { start, end, item }: List,
  read: (match: RegExpExecArray) => T,
): Iterable<T> {
  return {
    *[Symbol.iterator]() {
      for (let at = start; at < end;) {
        item.lastIndex = at;
        const match = item.exec(text) as RegExpExecArray;
        at = item.lastIndex + 1;
        yield read(match);
      }
    },
  };
}
