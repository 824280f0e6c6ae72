import type { Doubt, LinkOptions, Network, Records } from '../model/network.js';
import { option, say, type Message } from '../text/message.js';
import { counted, formatted, quoted } from '../text/words.js';
import { ADDED, numberOf } from './attributes.js';
import { takeDifferentRoutes } from './detours.js';
import { linkName } from './capacities.js';
import { attributeMeaning, nameMeaning } from './names.js';
import { findRepeats, type Repeats } from './pairs.js';

/** Among more records between two vertices, routes are not compared. */
const MOST_COMPARED = 20;

function isArc({ directed }: Records, record: number, byDefault: boolean): boolean {
  return typeof directed === 'object' ? directed[record] === 1 : (directed ?? byDefault);
}

/** For a directed requirement: 1 if a record runs only from its source, −1 if only from its target, and 0 if both ways. */
export function directionOf({ records, recordAttributes, conventions }: Network, record: number): number {
  if (isArc(records, record, true)) return 1;
  const oneway = conventions?.oneway && recordAttributes.get('oneway')?.[record];
  return oneway === -1 ? -1 : Number(oneway === 'yes');
}

/**
 * Decides which records are another mention of a link, rather than a link of their own. Where two mentions
 * disagree on the capacity, the smaller one holds.
 *
 * The records that remain of an opposite pair all run the same way, so a file that lists only those is
 * never merged again.
 */
export class RepeatRules {
  /** 1 for each record that has been merged into another. */
  readonly merged: Uint8Array;
  /** As in `Links`. */
  mergedInto?: Int32Array;
  readonly notes: Message[] = [];
  readonly doubts: Doubt[] = [];
  private readonly records: Records;
  private readonly repeats: Repeats;
  private readonly isPlanned: (record: number) => boolean;
  private readonly isOldLink = (record: number): boolean =>
    !this.isPlanned(record) && this.capacity[record] > 0;
  /** The records whose routes show that no opposite record is the same link. */
  private readonly distinct = new Set<number>();
  private disagreements = 0;

  /** Lowers `capacity` where records are merged. `directed` is whether the requirement is. */
  constructor(
    private readonly network: Network,
    private readonly capacity: Float64Array,
    private readonly directed: boolean,
  ) {
    const { source, target } = (this.records = network.records);
    const added = network.recordAttributes.get(ADDED);
    this.isPlanned = (record) => added !== undefined && numberOf(added[record]) > 0;
    this.merged = new Uint8Array(source.length);
    this.repeats = findRepeats(network.ids.count, source, target);
  }

  apply(rule: LinkOptions['repeats']): void {
    if (rule === 'parallel' || this.repeats.heads.length === 0) return;
    if (rule === 'once') this.keepOnce();
    else
      this.mergeBothEnds(
        rule === 'opposite' ? say`As ${option('repeats', 'opposite')} asks` : this.signOfBothEnds(),
      );
    if (!this.directed && this.records.directed) this.mergeOppositeArcs();
    if (rule === undefined) this.doubtOpposite();
    if (rule !== 'once') this.noteParallel();
    if (this.disagreements > 0) {
      this.notes.push(
        `Took the smaller capacity for ${counted(this.disagreements, 'link')} whose records disagree.`,
      );
    }
  }

  /** A plan's links are parallel on purpose, so they stay. */
  private keepOnce(): void {
    let dropped = 0;
    const keepFirst = (records: number[]): void => {
      for (let i = 1; i < records.length; i++) this.merge(records[i], records[0]);
      dropped += Math.max(0, records.length - 1);
    };
    this.eachPair(this.isOldLink, (along, against) => {
      if (!this.directed) return keepFirst(along.concat(against));
      const twoWay = along.concat(against).filter((record) => !this.isArc(record));
      if (twoWay.length > 0)
        return keepFirst(twoWay.concat(along.concat(against).filter((record) => this.isArc(record))));
      keepFirst(along);
      keepFirst(against);
    });
    if (dropped > 0)
      this.notes.push(
        say`Left out ${counted(dropped, 'repeated record')}, as ${option('repeats', 'once')} asks.`,
      );
  }

  /** What the file says, apart from its records, to show that it lists links from both ends. */
  private signOfBothEnds(): string | undefined {
    const { conventions, recordAttributes } = this.network;
    // Arcs have a rule of their own.
    if (this.records.directed === true) return undefined;
    const column = nameMeaning(recordAttributes, 'direction');
    if (column !== undefined) return `Since ${quoted(column)} speaks of direction`;
    return conventions?.bothEnds ? 'Since a file of this kind lists links from both ends' : undefined;
  }

  /** With a `sign`, any opposite records are one link. Without, it takes most of them to be matched. */
  private mergeBothEnds(sign: Message | undefined): void {
    const { source, target, directed } = this.records;
    const isUnmarked = (record: number): boolean => !this.isPlanned(record) && !this.isArc(record);
    if (sign === undefined && this.records.routes) this.compareRoutes(isUnmarked);
    const counts = (record: number): boolean => isUnmarked(record) && !this.distinct.has(record);
    let total = 0;
    for (let record = 0; record < source.length; record++) {
      if (source[record] !== target[record] && counts(record)) total++;
    }
    const pairs = this.oppositePairs(counts);
    const advice = say`If each record is a link of its own, give ${option('repeats', 'parallel')}.`;
    const isEvery = pairs > 0 && 2 * pairs === total;
    const isHalf = pairs > 0 && 4 * pairs >= total && directed === undefined;
    if (sign === undefined && !isEvery && !isHalf) return;
    let merged = 0;
    this.eachPair(counts, (along, against) => (merged += this.mergeOpposite(along, against)));
    if (sign !== undefined && typeof directed === 'object' && !this.directed) {
      // What is left of arcs and two-way records pairs off too.
      this.eachPair(this.isOldLink, (along, against) => (merged += this.mergeOpposite(along, against)));
    }
    if (isEvery && merged === pairs) {
      this.notes.push(
        say`Every link is listed from both ends, so ${formatted(total)} records are ${counted(pairs, 'link')}. ${advice}`,
      );
    } else if (merged > 0) {
      const reason =
        sign ?? `Since ${formatted(2 * pairs)} of ${formatted(total)} records are listed from both ends`;
      this.notes.push(
        say`${reason}, two opposite records are one link (${counted(merged, 'such pair')}). ${advice}`,
      );
    }
  }

  private compareRoutes(chosen: (record: number) => boolean): void {
    const compare = (records: number[], opposite: number[]): void => {
      for (const record of records) {
        if (opposite.every((other) => takeDifferentRoutes(this.network, record, other)))
          this.distinct.add(record);
      }
    };
    this.eachPair(chosen, (along, against) => {
      if (along.length === 0 || against.length === 0 || along.length + against.length > MOST_COMPARED) return;
      compare(along, against);
      compare(against, along);
    });
  }

  private oppositePairs(chosen: (record: number) => boolean): number {
    let pairs = 0;
    this.eachPair(chosen, (along, against) => (pairs += Math.min(along.length, against.length)));
    return pairs;
  }

  /**
   * Opposite records that have stayed parallel may yet be one link, and then overstate the redundancy. Lines of a map
   * that each have a name of their own are left to the rule on overlaps. In a table, an id may only number the rows.
   */
  private doubtOpposite(): void {
    const { conventions, recordAttributes } = this.network;
    if (conventions?.equipment) return;
    const names =
      this.records.routes &&
      (attributeMeaning(recordAttributes, 'id') ?? attributeMeaning(recordAttributes, 'label'));
    const haveOwnNames = (records: number[]): boolean =>
      new Set(records.map((record) => names?.[record]).filter((name) => name !== undefined && name !== ''))
        .size === records.length;
    let pairs = 0;
    let first: number | undefined;
    this.eachPair(
      (record) =>
        this.isOldLink(record) && !this.distinct.has(record) && !(this.directed && this.isArc(record)),
      (along, against) => {
        if (along.length === 0 || against.length === 0 || haveOwnNames([...along, ...against])) return;
        pairs += Math.min(along.length, against.length);
        first ??= along[0];
      },
    );
    if (first === undefined) return;
    const more = pairs > 1 ? `, and so for ${counted(pairs - 1, 'more such pair')}` : '';
    const assumed = `The file lists ${linkName(this.network, first)} once from each end. This counts as two links${more}.`;
    const otherwise = say`If they are one link, as with ${option('repeats', 'opposite')}`;
    this.doubts.push({ kind: 'opposite-records', assumed, otherwise, options: { repeats: 'opposite' } });
    this.notes.push(
      say`Read ${counted(pairs, 'pair')} of opposite records as parallel links. If such a pair is one link, this overstates the redundancy: give ${option('repeats', 'opposite')}.`,
    );
  }

  private mergeOppositeArcs(): void {
    let pairs = 0;
    const carries = (record: number): boolean => this.isArc(record) && this.capacity[record] > 0;
    this.eachPair(carries, (along, against) => (pairs += this.mergeOpposite(along, against)));
    if (pairs === 0) return;
    this.notes.push(
      `The network is directed and the requirement is not, so two opposite arcs are one link (${counted(pairs, 'such pair')}).`,
    );
  }

  private noteParallel(): void {
    let parallel = 0;
    const apart = this.directed && this.records.directed !== false;
    this.eachPair(this.isOldLink, ({ length: along }, { length: against }) => {
      parallel += apart
        ? Math.max(0, along - 1) + Math.max(0, against - 1)
        : Math.max(0, along + against - 1);
    });
    if (parallel === 0) return;
    this.notes.push(
      say`Read ${counted(parallel, 'repeated record as a parallel link', 'repeated records as parallel links')}. To count each pair once, give ${option('repeats', 'once')}.`,
    );
  }

  /** Matches the two sides off, largest capacities first and a plan's arcs last. Returns how many matched. */
  private mergeOpposite(along: number[], against: number[]): number {
    const [kept, dropped] = along.length >= against.length ? [along, against] : [against, along];
    if (kept.length > 1) {
      const order = (a: number, b: number): number =>
        this.isPlanned(a) && this.isPlanned(b)
          ? a - b
          : Number(this.isPlanned(a)) - Number(this.isPlanned(b)) || this.capacity[b] - this.capacity[a];
      kept.sort(order);
      dropped.sort(order);
    }
    dropped.forEach((record, i) => this.merge(record, kept[i]));
    return dropped.length;
  }

  private merge(record: number, into: number): void {
    const { capacity } = this;
    if (capacity[record] !== capacity[into]) this.disagreements++;
    capacity[into] = Math.min(capacity[into], capacity[record]);
    this.merged[record] = 1;
    (this.mergedInto ??= new Int32Array(capacity.length).fill(-1))[record] = into;
  }

  /** Visits the unmerged, chosen records of each repeated pair: those that run like its first, and the others. */
  private eachPair(
    chosen: (record: number) => boolean,
    visit: (along: number[], against: number[]) => unknown,
  ): void {
    const { heads, next } = this.repeats;
    const { source } = this.records;
    for (const head of heads) {
      const along: number[] = [];
      const against: number[] = [];
      for (let record = head; record >= 0; record = next[record]) {
        if (!this.merged[record] && chosen(record))
          (source[record] === source[head] ? along : against).push(record);
      }
      visit(along, against);
    }
  }

  private isArc(record: number): boolean {
    return isArc(this.records, record, this.directed);
  }
}
