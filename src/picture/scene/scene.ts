/**
 * All that a picture shows, as plain JSON. The SVG is drawn from it, the HTML file embeds it and the
 * workbench's worker posts it. Sites and links are referred to by their places in its lists.
 */
export interface Scene {
  readonly title: string;
  /** The result in one sentence, and the sentences that support it. */
  readonly headline: string;
  readonly facts: readonly string[];
  /** What may make the result wrong. */
  readonly warnings: readonly string[];
  /** What was assumed in reading the network and in solving. */
  readonly notes: readonly string[];
  /** What is left undrawn, when the network is past the limits. */
  readonly omitted?: string;

  readonly directed: boolean;
  readonly ground: Ground;
  readonly sites: readonly Site[];
  /** One entry for each pair with existing links, then one for each pair with new ones. On ways, one for each link. */
  readonly links: readonly Link[];
  /** The heading of the new links' `cost`, when they have one. */
  readonly costHeading?: string;

  /** Pairs of sites that the reader has forbidden to link. */
  readonly forbidden?: readonly (readonly [number, number])[];

  /** The areas that no new link enters, each as its rings. */
  readonly avoided?: readonly (readonly Route[])[];

  readonly risks?: readonly Risk[];
  readonly proof?: Proof;
  /** The failure that breaks the network, or that no allowed plan guards against. */
  readonly witness?: Witness;
  /** Of an audit: its single failures, its pairs, those that ties mend, and its sites by downtime. Of a partial plan: the failures that it leaves. */
  readonly rankings?: readonly Ranking[];
  readonly isPartial?: boolean;
  readonly plot?: Plot;
  readonly report?: Report;
  readonly comparison?: Comparison;
}

/** What it takes, beside the rest, to print a result as a document. */
export interface Report {
  readonly question: string;
  readonly assumptions: Attributes;
  /** For a plan of `augment`, whose links have no order of their own. */
  readonly order?: readonly { readonly link: number; readonly gain: string }[];
  /** The headings, then a row for each phase. */
  readonly phases?: readonly (readonly string[])[];
  /** What a plan does to the exposure, as sentences; and the single failures that it leaves. */
  readonly exposure?: readonly string[];
  readonly left?: Ranking;
}

/** Two plans on one map. */
export interface Comparison {
  readonly names: readonly [string, string];
  /** Each row is a heading, and a figure for each plan. */
  readonly figures: readonly (readonly string[])[];
}

/** Failures, worst first. */
export interface Ranking {
  readonly title: string;
  /** Set where the spots are sites that are out, whatever the cause. */
  readonly isOfSites?: boolean;
  /** Of each spot's `figures`. */
  readonly headings: readonly string[];
  readonly spots: readonly WeakSpot[];
  /** How many lesser ones are left out. */
  readonly unlisted: number;
}

export interface WeakSpot extends Witness {
  readonly name: string;
  readonly figures: readonly string[];
  /** Its harm, as a share of the worst one's. */
  readonly share: number;
  /** What it cuts off. */
  readonly words: string;
  /** For the worst of a chain of failures, whose row stands for all: the chain's name, length and exposure, and the others' places among the spots. */
  readonly chain?: {
    readonly name: string;
    readonly length: string;
    readonly total: string;
    readonly others: readonly number[];
  };
}

/** The exposure that is left (y) against what is spent (x). */
export interface Plot {
  readonly axis: string;
  /** One that is not proven has a `bound`. */
  readonly points: readonly (Point & { readonly bound?: number })[];
  /** The plan that the map shows. */
  readonly plan?: Point;
  /** The same in words: the headings, then a row for each point. */
  readonly table: readonly (readonly string[])[];
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Site extends Point {
  readonly name: string;
  /** The input gives it no position, so it was placed from its neighbours. */
  readonly placed?: boolean;
  /** Its name only spells its position or its kind, so a map writes it only when the site is under discussion. */
  readonly unnamed?: boolean;
  /** In words, how near it comes to a line that it does not join. */
  readonly nearMiss?: string;
  /** It needs nothing, and so is never said to be cut off. */
  readonly role?: 'unprotected' | 'medium' | 'tap' | 'branch';
  /** What it counts for in choosing the main piece, in the units of the failure model; without it, 1. */
  readonly weight?: number;
  /** Where a scene has sources, a site is cut off when it reaches none. */
  readonly source?: boolean;
  /** The reader has said that it takes no new links. */
  readonly closed?: boolean;
  /** These two are for the workbench. A saved page, which gets passed around, has neither. */
  readonly id?: string;
  readonly attributes?: Attributes;
}

export function isJointSite({ role }: Site): boolean {
  return role === 'tap' || role === 'branch';
}

export type Attributes = readonly (readonly [name: string, value: string])[];

/** x, y, x, y, … of the bends on the way from a link's `u` to its `v`. */
export type Route = readonly number[];

export interface Link {
  readonly u: number;
  readonly v: number;
  /** Parallel links, or units of capacity. */
  readonly count: number;
  readonly added?: boolean;
  /** The routes of its links, where the input draws them or they follow ways; at most `count`, and no two alike. */
  readonly routes?: readonly Route[];
  /** As a site's. */
  readonly attributes?: Attributes;
  /** What a buyer must know of a new link, each in a word or three, such as `parallel`. */
  readonly marks?: readonly string[];
  /** The names of the ways that a new link mostly follows, and of the one at its middle. */
  readonly along?: readonly string[];
  readonly midway?: string;
  /** In a comparison: the one plan that has this new link. */
  readonly side?: 0 | 1;
  /** It is open in normal use. */
  readonly tie?: boolean;
  /** The ends at which it has a valve. */
  readonly valves?: readonly number[];
  /** Of one such new link. It has a length only where its cost is something else. */
  readonly cost?: string;
  readonly length?: string;
  /** In a plan of `improve`: its place in the order to build in, and the exposure that it removes. */
  readonly order?: number;
  readonly gain?: string;
  readonly phase?: string;
  /** A failure that the plan would not survive without this new link: in words, and for the map. */
  readonly reason?: string;
  readonly guards?: Witness;
  /** The risk groups that this new link must keep out of, as a sentence. */
  readonly keepOut?: string;
}

/** Links and sites that fail together. */
export interface Risk extends Pick<Failure, 'sites' | 'links'> {
  readonly name: string;
  /** Each as its rings. Here and in `stretches`, a route has its two ends too. */
  readonly polygons?: readonly (readonly Route[])[];
  /** Present if it is no group of the user's, but all that lies in one such spot of the ways. */
  readonly spot?: 'stretch' | 'junction';
  /** Where a corridor's links run side by side, or where that spot is. A junction is a route of no length. */
  readonly stretches?: readonly Route[];
}

export interface Failure {
  /** The names of the risk groups that are among its causes. */
  readonly groups?: readonly string[];
  readonly sites: readonly number[];
  /** Each link, with how much of its count is lost. */
  readonly links: readonly (readonly [link: number, lost: number])[];
}

export interface Witness extends Failure {
  readonly cutOff: readonly number[];
}

/** A certificate in words and groups. */
export interface Proof {
  readonly argument: readonly string[];
  readonly groups: readonly Group[];
}

export interface Group {
  readonly inner: readonly number[];
  readonly wall: readonly number[];
  /** Short enough to stand on the map, such as `2` or `1 in`. */
  readonly lacks: string;
  readonly words: string;
}

/** What the sites stand on. They span about `SPAN` units, with y pointing down. */
export interface Ground {
  readonly kind: 'map' | 'positions' | 'layout';
  /** What a picture must show. */
  readonly bounds: Box;
  readonly land?: readonly Outline[];
  readonly lakes?: readonly Outline[];
  readonly borders?: readonly Outline[];
  /** Present where links follow ways: those around the network. */
  readonly ways?: readonly Outline[];
  readonly isOpenStreetMap?: boolean;
  /** On a regional map, whose scale hardly varies. */
  readonly kmPerUnit?: number;
  /** On a world map: its edges. A link that leaves at the left comes back at the right. */
  readonly world?: Box;
}

export const SPAN = 1000;

/** x, y, x, y, … in whole multiples of `OUTLINE_STEP`, each point relative to the one before. */
export type Outline = readonly number[];
export const OUTLINE_STEP = 0.1;
