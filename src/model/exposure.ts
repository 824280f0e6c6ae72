import type { Message } from '../text/message.js';
import type { FailureModel, Improvement, Limits, Phasing, RiskGroup } from './failure-model.js';
import type { Instance, UnspeltWarning } from './instance.js';

/** A network with what is at stake in it, ready for `audit` and `improve`. Its links are two-way. */
export interface ExposureInstance extends Instance {
  readonly failureModel: FailureModel;
  readonly measures: {
    /** The attributes that gave the weights and the rates. */
    readonly weight?: string;
    readonly rate?: string;
    /** What there is and is not taken to fail, such as `sites`. */
    readonly spared: readonly string[];
    /** Of the exposure, where rates are by the year: such as `site-hours a year`. */
    readonly unit?: string;
    readonly isTimed?: boolean;
    /** What those figures take for granted, as sentences. */
    readonly assumed?: readonly string[];
  };
}

export type Event =
  | { readonly kind: 'site'; readonly site: number }
  | { readonly kind: 'link'; readonly link: number }
  | { readonly kind: 'group'; readonly group: RiskGroup };

/** Events are numbered: the sites, then the links, then the groups. */
export function eventAt({ siteRate, linkRate, groups }: FailureModel, index: number): Event {
  const link = index - siteRate.length;
  if (link < 0) return { kind: 'site', site: index };
  return link < linkRate.length
    ? { kind: 'link', link }
    : { kind: 'group', group: groups[link - linkRate.length] };
}

export function rateOf({ siteRate, linkRate, groups }: FailureModel, index: number): number {
  const link = index - siteRate.length;
  return link < 0
    ? siteRate[index]
    : link < linkRate.length
      ? linkRate[link]
      : groups[link - linkRate.length].rate;
}

/** The sites that go down with some events, and a test of the links that do. */
export function strikeOf(events: readonly Event[]): {
  sites: Int32Array;
  fails: (u: number, v: number, link: number) => boolean;
} {
  const sites = events.flatMap((event) =>
    event.kind === 'link' ? [] : event.kind === 'site' ? [event.site] : [...event.group.sites],
  );
  const takes = (event: Event, u: number, v: number, link: number): boolean =>
    event.kind === 'link' ? event.link === link : event.kind === 'group' && event.group.has(u, v, link);
  return {
    sites: Int32Array.from(new Set(sites)),
    fails: (u, v, link) => events.some((event) => takes(event, u, v, link)),
  };
}

/** The same as lists. */
export function membersOf(events: readonly Event[]): { sites: number[]; links: number[] } {
  const links = events.flatMap((event) =>
    event.kind === 'site' ? [] : event.kind === 'link' ? [event.link] : [...event.group.links],
  );
  return { sites: [...strikeOf(events).sites], links: [...new Set(links)] };
}

/** One event and what it cuts off; or two, and what they cut off that neither does alone. */
export interface Outage {
  readonly events: readonly Event[];
  /** In the user's unit. */
  readonly weight: number;
  readonly sites: number;
  /** For a pair, the product of the two. With hours of repair, the hours a year that it lasts. */
  readonly rate: number;
  /** How often it happens. Without hours of repair, that is its rate. */
  readonly frequency: number;
  /** Made as it is walked, since the lists of all outages together can be quadratic. */
  cutOff(): Iterable<number>;
  /** The further sites that a pair cuts off, as one of the two does alone. */
  readonly anyway?: readonly number[];
}

/** A failure, and what closing ties brings back after it. */
export interface Transfer {
  readonly event: Event;
  /** In the user's unit. */
  readonly weight: number;
  /** How often it happens, and the exposure until the ties are closed. */
  readonly rate: number;
  readonly exposure: number;
  /** What it cuts off until the ties are closed. */
  readonly unswitched: Outage;
  /** The links to close. O(n + m). */
  ties(): number[];
}

export interface Transfers {
  /** Until the ties are closed. */
  readonly exposure: number;
  readonly count: number;
  /** For so many of the worst, the ties can be found in little time. */
  readonly affordable: number;
  at(rank: number): Transfer;
}

export const HOURS_A_YEAR = 8760;

export interface Downtime {
  /** Those that a counted failure cuts off, worst first; and how many others are served. */
  readonly sites: Int32Array;
  readonly unharmed: number;
  /** By site, in a year. */
  readonly outages: Float64Array;
  readonly hours: Float64Array;
  /** By weight, over the sites that are served. */
  readonly mean: { readonly outages: number; readonly hours: number };
}

/** The result of `audit`, in vertex numbers. */
export interface Audit {
  readonly exposure: number;
  /** How many events cut something off, in all and of each kind. */
  readonly count: number;
  readonly kinds: Readonly<Record<Event['kind'], number>>;
  /** Those events, by rate times weight; of equals, in the order of their numbers. */
  at(rank: number): Outage;
  /** With a depth of 2, the worst pairs. */
  readonly pairs?: readonly Outage[];
  /** With ties, worst first. Their exposure is part of the whole. */
  readonly transfers?: Transfers;
  readonly downtime?: Downtime;
  readonly notes: readonly Message[];
  readonly warnings?: readonly UnspeltWarning[];
}

/** The best plan that was found within some limits. */
export interface CurvePoint extends Improvement {
  readonly limits: Limits;
  /** The network with this plan's joints, if it has any. */
  readonly instance?: ExposureInstance;
}

/** A plan in phases, with the checker's figures. */
export interface Programme extends Phasing {
  /** What stands at the end of each. */
  readonly phases: readonly { budget: number; total: number; cost: number; exposure: number }[];
  /** Of their exposures. */
  readonly sum: number;
  readonly optimal: boolean;
}

/** The result of `improve` with all that its reports tell. */
export interface Proposal extends CurvePoint {
  /** From no link to all the protection that there is. */
  readonly curve?: readonly CurvePoint[];
  /** What `audit` finds with the links built, where that is more than the exposure that they leave. */
  readonly audited?: number;
  readonly programme?: Programme;
  readonly warnings?: readonly UnspeltWarning[];
}
