import { InputError, LimitError, OptionError, type Place } from '../model/errors.js';
import type { Column, LinkOptions, Network, Reading } from '../model/network.js';
import { option, say, type Message } from '../text/message.js';
import { quoted, quotedList } from '../text/words.js';
import { COUNT, numberOf, positionOf, valueAt } from './attributes.js';
import { columnMeaning } from './names.js';

/** The capacity of each record, in whole units. */
export function resolveCapacities(network: Network, options: Reading): Float64Array {
  const { unit } = options;
  const name = capacityAttribute(network, options);
  if (name === undefined && unit !== undefined) {
    throw new OptionError(say`${option('unit')} divides capacities, so it needs ${option('capacity')}`);
  }
  const capacities = new Float64Array(network.records.source.length).fill(1);
  const column = name === undefined ? undefined : network.recordAttributes.get(name);
  for (const record of Array.from(options.omitted ?? [])) capacities[record] = 0;
  if (name !== undefined && column) readCapacities(network, name, column, unit, capacities);
  else readCounts(network, capacities);
  return capacities;
}

/** The network's own spelling of `options.capacity`. */
export function capacityAttribute(network: Network, { capacity }: LinkOptions): string | undefined {
  if (capacity === undefined || network.records.source.length === 0) return capacity;
  const names = [...network.recordAttributes.keys()];
  const position = positionOf(names, capacity);
  if (position >= 0) return names[position];
  if (network.conventions?.unitWeight && capacity.toLowerCase() === 'weight') return 'weight';
  const known = names.length > 0 ? `they have ${quotedList(names)}` : 'they have no attributes';
  throw new InputError(
    say`the links have no attribute ${quoted(capacity)} for ${option('capacity')}; ${known}`,
    {
      file: network.file,
    },
  );
}

function readCapacities(
  network: Network,
  name: string,
  column: Column,
  unit: number | undefined,
  into: Float64Array,
): void {
  const { source, target } = network.records;
  for (let record = 0; record < into.length; record++) {
    // A loop is dropped whatever its value, such as the diagonal of a matrix. So is an omitted record.
    if (source[record] === target[record] || into[record] === 0) continue;
    const amount = numberOf(column[record]);
    const units = unit === undefined ? amount : wholeUnits(amount, unit);
    if (!(amount >= 0 && Number.isSafeInteger(units))) throw badCapacity(network, name, record, units);
    into[record] = units;
  }
}

/** `amount` / `unit` rounded down, but so that 0.3 holds three units of 0.1. */
export function wholeUnits(amount: number, unit: number): number {
  if (Number.isSafeInteger(amount) && Number.isInteger(unit)) return (amount - (amount % unit)) / unit;
  const ratio = amount / unit;
  const nearest = Math.round(ratio);
  return Math.abs(ratio - nearest) <= 2 * Number.EPSILON * nearest ? nearest : Math.floor(ratio);
}

function badCapacity(network: Network, name: string, record: number, units: number): Error {
  const value = valueAt(network.recordAttributes.get(name), record);
  const amount = numberOf(value);
  const link = linkName(network, record);
  const place = placeOf(network, record);
  if (value === undefined || value === '') {
    return new InputError(`${link} has no capacity: its ${quoted(name)} is missing`, place);
  }
  const subject = `the capacity of ${link}, ${typeof value === 'number' ? value : quoted(value)},`;
  if (Number.isNaN(amount)) {
    const hint = /^[\d.,' ]+$/.test(String(value))
      ? ' that can be read in one way only; write it without thousands separators'
      : '';
    return new InputError(`${subject} is not a number${hint}`, place);
  }
  if (amount < 0) return new InputError(`${subject} is negative`, place);
  if (units > Number.MAX_SAFE_INTEGER) {
    return new LimitError(
      say`${subject} is too large to count exactly; give a larger ${option('unit')}`,
      place,
    );
  }
  return new InputError(
    say`${subject} is not a whole number; give ${option('unit')} to count whole units of that size`,
    place,
  );
}

function readCounts(network: Network, into: Float64Array): void {
  const counts = network.recordAttributes.get(COUNT);
  if (!counts) return;
  for (let record = 0; record < into.length; record++) {
    const count = numberOf(valueAt(counts, record) ?? 1);
    if (!Number.isSafeInteger(count) || count < 0) {
      const reason = `the ${COUNT} of ${linkName(network, record)} is not a whole number`;
      throw new InputError(reason, placeOf(network, record));
    }
    if (into[record] > 0) into[record] = count;
  }
}

export function linkName({ ids, records }: Network, record: number): string {
  return `the link from ${quoted(ids.at(records.source[record]))} to ${quoted(ids.at(records.target[record]))}`;
}

export function placeOf({ file, records }: Network, record: number): Place {
  return { file, line: records.line?.[record] || undefined };
}

/** Names a numeric attribute that the user might have meant as the capacity. */
export function unusedCapacityNote({ recordAttributes, records }: Network): Message | undefined {
  const sample = Math.min(records.source.length, 1000);
  const names = [...recordAttributes]
    .filter(([name, column]) => name !== COUNT && variesFromOne(column, sample))
    .map(([name]) => name);
  const name: string | undefined = names[columnMeaning(names, 'capacity')];
  if (name === undefined) return undefined;
  return say`Every link has capacity 1. If the attribute ${quoted(name)} holds capacities, give ${option('capacity', name)}.`;
}

/** Whether the first values are numbers, and not all 0 or 1. */
function variesFromOne(column: Column, sample: number): boolean {
  let varies = false;
  for (let record = 0; record < sample; record++) {
    const value = valueAt(column, record);
    if (value === undefined || value === '') continue;
    const amount = numberOf(value);
    if (Number.isNaN(amount)) return false;
    varies ||= amount !== 1 && amount !== 0;
  }
  return varies;
}
