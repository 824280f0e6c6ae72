/** From how often things fail, and for how long, to the rates of a failure model. */
import { InputError, OptionError } from '../model/errors.js';
import { rateOf } from '../model/exposure.js';
import type { FailureModel } from '../model/failure-model.js';
import type { Instance } from '../model/instance.js';
import type { AttributeValue } from '../model/network.js';
import { isJoint, numberOf } from '../network/attributes.js';
import { linkName, placeOf } from '../network/capacities.js';
import type { Options } from '../options/types.js';
import { option, say } from '../text/message.js';
import { quoted } from '../text/words.js';
import { findAttribute, linkTable, requireAttribute, siteTable } from './select.js';

export function refuseBareSwitching(options: Options): void {
  for (const key of ['repair', 'sources'] as const)
    if (options.switching !== undefined && options[key] === undefined)
      throw new OptionError(say`${option('switching')} needs ${option(key)}`);
}

/**
 * @param model with failures a year as its rates
 * @param damaged each group without what valves shut off with it
 */
export function withTiming(
  { network, links }: Pick<Instance, 'network' | 'links'>,
  model: FailureModel,
  { repair = 0, switching: delay }: Options,
  damaged = model.groups,
): FailureModel {
  const [firstLink, firstGroup] = [model.siteRate.length, model.siteRate.length + model.linkRate.length];
  const fixed = numberOf(repair);
  if (fixed <= 0 || fixed > LONGEST)
    throw new OptionError(
      say`${option('repair')} must be a number of hours above 0 and up to ${String(LONGEST)}, or an attribute`,
    );
  const [ofSite, ofRecord] = [siteTable, linkTable].map((table) =>
    fixed ? undefined : findAttribute(table(network), String(repair)),
  );
  const unit = /^[\d.]+\s*(\p{L}+)$/u.exec(String(repair))?.[1];
  if (unit && !fixed && !ofSite && !ofRecord)
    throw new OptionError(
      say`${option('repair')} is a number of hours, and takes no unit such as ${quoted(unit)}`,
    );
  if (!fixed && !ofSite) requireAttribute(linkTable(network), String(repair), option('repair'));
  const valueOf = (event: number): AttributeValue | undefined =>
    event < firstLink ? ofSite?.(event) : ofRecord?.(links.record[event - firstLink]);
  const isBlank = (event: number): boolean => String(valueOf(event) ?? '').trim() === '';
  const refuse = (subject: string, fault: string, record?: number): never => {
    const place = record === undefined ? { file: network.file } : placeOf(network, record);
    throw new InputError(say`${option('repair')} needs the hours of ${subject}, but ${fault}`, place);
  };
  const findHours = (event: number): number => {
    if (fixed) return fixed;
    if (event >= firstGroup) {
      // A group is back when its last member is.
      const group = damaged[event - firstGroup];
      const known = [...group.sites, ...group.links.map((link) => firstLink + link)].filter(
        (each) => !isBlank(each),
      );
      if (known.length === 0)
        refuse(`the group ${quoted(group.name)}`, `none of its members has a ${quoted(repair)}`);
      return known.reduce((most, each) => Math.max(most, findHours(each)), 0);
    }
    const hours = numberOf(valueOf(event));
    if (hours >= 0 && hours <= LONGEST) return hours;
    const record = event < firstLink ? undefined : links.record[event - firstLink];
    // What a plan adds has no attributes.
    if (record === undefined ? isJoint(network, event) : record >= (network.firstNew ?? Infinity)) return 0;
    const subject =
      record === undefined ? `the site ${quoted(network.ids.at(event))}` : linkName(network, record);
    const fault = isBlank(event)
      ? `it has no ${quoted(repair)}`
      : `${quoted(String(valueOf(event)))} is no number from 0 to ${LONGEST}`;
    return refuse(subject, fault, record);
  };

  const frequency = new Float64Array(firstGroup + model.groups.length);
  const [rest, switching] = [frequency.slice(), delay ? frequency.slice() : undefined];
  const breakRate = model.breakRate?.slice();
  /** Returns the hours a year that a new link can save. */
  const count = (event: number, rate: number, cause: number): number => {
    if (rate === 0) return 0;
    const hours = findHours(cause);
    const first = Math.min(hours, delay ?? 0);
    frequency[event] += rate;
    rest[event] += rate * (hours - first);
    if (switching) switching[event] += rate * first;
    return rate * (hours - first);
  };
  for (let event = 0; event < frequency.length; event++) {
    const group = event < firstGroup ? undefined : model.groups[event - firstGroup];
    // The links of a segment break one at a time.
    const own = group?.segment !== undefined && group.links;
    if (own && breakRate && !fixed)
      for (const link of own) breakRate[link] = count(event, breakRate[link], firstLink + link);
    else count(event, rateOf(model, event), event);
  }
  return {
    ...model,
    siteRate: rest.subarray(0, firstLink),
    linkRate: rest.subarray(firstLink, firstGroup),
    groups: model.groups.map((group, at) => ({ ...group, rate: rest[firstGroup + at] })),
    breakRate,
    timing: { frequency, switching },
  };
}

/** In hours. */
const LONGEST = 1e6;
