/** What the values of one attribute say of the state of links or sites. */
import type { AttributeValue, Column, Conventions } from '../model/network.js';
import { HIDDEN, numberOf, plainName, saysYes } from './attributes.js';
import { isPlaceholder, means, THING, withoutFrills } from './names.js';

/**
 * `idle` is out of service. An open switch is a gap, and so is a closed road or valve, so those two say no more by
 * themselves. Nor does a code that nothing explains.
 */
export type State = 'live' | 'idle' | 'open' | 'closed' | `code ${string}`;

export type StateReader = (value: AttributeValue) => State | undefined;

// Words are spelt as `plainName` leaves them.
const LIVE =
  '(in)?(service|use|operation)|operati(onal|ng)|active|activated|enabled|connected|built|exist(ing|s)|installed|' +
  'commissioned|energi[sz]ed|available|working|healthy|live|lit|online|inbetrieb|aktiv|enservi(ce|cio)';
const IDLE =
  `(not?|non|un|in|de|dis|outof)(${LIVE})|(under|in)?construction|(planned|proposed|projected)\\w{0,12}|` +
  '(in|under)?(planning|permitting|consideration)|future|tobebuilt|disabled|notok|off|offline|out|outage|' +
  '(admin\\w{0,12}|shut)?down|decommissioning|retired|abandoned|(dis|un)used|dismantled|demolished|razed|destroyed|' +
  'removed|deleted|cancell?ed|mothballed|failed|fault(ed|y)|broken|dead|' +
  'geplant|imbau|stillgelegt|au(ss|ß)erbetrieb|enconstruction|horsservice|enconstruccion|fueradeservicio';
const WORDS = Object.entries({
  live: `${LIVE}|ok|on|up`,
  idle: IDLE,
  open: 'open(ed)?',
  closed: 'closed?',
}).map(([state, words]) => ({
  state: state as State,
  // As in `is_closed`, `normally open` and `line_in_service`.
  pattern: new RegExp(`^(${THING})?(is|norm(al|ally)?|initially|sometimes)?(${words})$`),
}));
const IDLE_WORD = new RegExp(`^(${IDLE})$`);
/** Longer text is no word. */
const LONGEST = 100;
const OPPOSITE: Partial<Record<State, State>> = { live: 'idle', open: 'closed', closed: 'open' };

/** Within longer text, as in `Planned (2027)`, or among the tags that GDAL leaves in `other_tags`. */
const IDLE_PHRASE =
  /\b(planned|planning|proposed|future|under.?construction|out.of.service|not.in.service|decommissioned)\b|"(disused|abandoned|construction)"=>"yes"/i;

/** A column with more values than this holds no list of states. */
const MOST_STATES = 12;
/** Each code that nothing explains is a reading of its own. */
const MOST_CODES = 3;

const saysNo = (value: AttributeValue): boolean =>
  numberOf(value) === 0 || /^(false|falsch|faux|f|no|n|nein|non)$/.test(plainName(String(value)));

function stateOfWord(value: AttributeValue): State | undefined {
  if (typeof value !== 'string' || value.length > LONGEST) return undefined;
  const word = plainName(value);
  return WORDS.find(({ pattern }) => pattern.test(word))?.state;
}

const idleIf = (holds: boolean): State | undefined => (holds ? 'idle' : undefined);

/** Every site's label passes through here, so it asks no more than it must. */
const stateOfRemark: StateReader = (value) =>
  idleIf(
    typeof value === 'string' &&
      (IDLE_PHRASE.test(value) || (value.length <= LONGEST && IDLE_WORD.test(plainName(value)))),
  );

/** The ways in which only links are switched off. */
export function linkStateReader(name: string, names: readonly string[]): StateReader | undefined {
  if (name === HIDDEN) return (value) => idleIf(saysYes(value));
  // Graphviz's invisible edges only steer the layout.
  if (name === 'style') return (value) => idleIf(/\binvis/.test(String(value)));
  // pgRouting closes a link so. With a second cost, that only gives its direction.
  if (name === 'cost' && !names.some((other) => means(other, 'reverseCost')))
    return (value) => idleIf(numberOf(value) < 0);
  return means(name, 'circuits') ? (value) => idleIf(numberOf(value) === 0) : undefined;
}

/** Undefined unless the attribute reads like a state, by its name or by its values. */
export function stateReader(name: string, column: Column, names: readonly string[]): StateReader | undefined {
  // A fibre that is not lit carries nothing, but a street does. A slope that goes down is not down.
  if (means(name, 'direction') || name === 'incline' || (name === 'lit' && names.includes('highway')))
    return undefined;
  // The name is a state, and the values say whether it holds.
  const named = stateOfWord(withoutFrills(name));
  if (named)
    return (value) => (saysYes(value) ? named : saysNo(value) ? OPPOSITE[named] : stateOfWord(value));
  const isStatus = means(name, 'status');
  const values = fewValues(column);
  const read: StateReader = (value) =>
    stateOfWord(value) ??
    stateOfRemark(value) ??
    (!isStatus ? undefined : saysYes(value) ? 'live' : idleIf(saysNo(value)));
  const states = values.map(read).filter((state) => state !== undefined);
  if (!isStatus && 2 * states.length < Math.max(1, values.length))
    return means(name, 'remark') ? stateOfRemark : undefined;
  // `ON` beside `QC` is Ontario.
  const isProvince = means(name, 'province');
  if (isProvince && values.length > 0 && values.every((value) => /^(?!NO)[A-Z]{2}$/.test(String(value))))
    return undefined;
  if (!isStatus && states.every((state) => state === 'live')) return undefined;
  // Where a column has a word for being in service, any other may mean the opposite.
  if (states.includes('live')) return (value) => read(value) ?? idleIf(values.includes(value));
  if (states.length > 0 || isProvince || values.length > MOST_CODES) return read;
  return (value) => (values.includes(value) ? `code ${value}` : read(value));
}

/** A column's distinct values, without placeholders; none if there are many. */
function fewValues(column: Column): AttributeValue[] {
  const values = new Set<AttributeValue>();
  // This skips the holes of a sparse column.
  for (const value of Object.values(column) as (AttributeValue | undefined)[]) {
    if (value !== undefined && values.add(value).size > MOST_STATES) return [];
  }
  return [...values].filter((value) => String(value).trim() !== '' && !isPlaceholder(String(value)));
}

/** Which of open and closed is a gap, where the format or the attribute's name tells. */
export function gapIn(name: string, { gap }: Conventions = {}): Conventions['gap'] {
  // What is closed only at times is a reading of its own.
  if (/^sometimes/i.test(name)) return undefined;
  return /switch|breaker/i.test(name) ? 'open' : /valve|pipe|road/i.test(name) ? 'closed' : gap;
}

/** The keys that say what a feature of OpenStreetMap is. */
const FEATURE = /^(highway|railway|waterway|aerialway|power|man_made|telecom|communication|route)$/;

export const isFeatureKey = (name: string): boolean => FEATURE.test(name);

/** Such as `disused:power`. It speaks of the whole feature only if that is nothing else, such as a cycleway. */
export function isLifecycleKey(name: string): boolean {
  const [prefix, key = ''] = name.split(':', 2);
  return isFeatureKey(key) && (prefix === 'was' || stateOfWord(prefix) === 'idle');
}
