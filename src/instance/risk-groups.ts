/** Gathers the members of risk groups by name. */
import { InputError } from '../model/errors.js';
import type { RiskGroup } from '../model/failure-model.js';
import { pairKey } from '../model/graph.js';
import type { Links, Network } from '../model/network.js';
import { findUncutEnds } from '../network/cut-records.js';
import { grouped } from '../structures/grouped.js';
import { option, say, type Message } from '../text/message.js';
import { counted, quoted } from '../text/words.js';

export interface Members {
  readonly name: string;
  rate?: number;
  readonly sites: Set<number>;
  /** The existing links, by their records. */
  readonly records: Set<number>;
  /** Those that only its polygons have taken. */
  readonly touched: Set<number>;
  /** The new links: by `pairOf`, and by where they would run. */
  readonly pairs: Set<number>;
  readonly tests: ((u: number, v: number) => boolean)[];
  /** As `isNear`, for each of its places. */
  readonly places: ((u: number, v: number) => boolean)[];
  readonly polygons: (readonly number[][])[];
  stretch?: readonly number[];
}

export class Groups {
  private readonly byName = new Map<string, Members>();
  private isLink?: Uint8Array;

  constructor(
    private readonly network: Network,
    private readonly links: Links,
  ) {}

  has(name: string): boolean {
    return this.byName.has(groupKey(name));
  }

  /** Names match regardless of case and spacing. */
  named(name: string, rate?: number): Members {
    let group = this.byName.get(groupKey(name));
    if (!group) {
      group = {
        name: name.trim(),
        sites: new Set(),
        records: new Set(),
        touched: new Set(),
        pairs: new Set(),
        tests: [],
        places: [],
        polygons: [],
      };
      this.byName.set(groupKey(name), group);
    }
    if (rate !== undefined && (group.rate ??= rate) !== rate)
      throw new InputError(`the group ${quoted(group.name)} has two rates, ${group.rate} and ${rate}`);
    return group;
  }

  pairOf(u: number, v: number): number {
    return pairKey(this.links.graph, false, u, v);
  }

  /** A record that only mentions a link again speaks for that link. */
  addRecord({ records }: Members, record: number): void {
    const { mergedInto } = this.links;
    let kept = record;
    while (mergedInto && mergedInto[kept] >= 0) kept = mergedInto[kept];
    if (!this.isLink) {
      this.isLink = new Uint8Array(this.network.records.source.length);
      for (const each of this.links.record) this.isLink[each] = 1;
    }
    if (this.isLink[kept]) records.add(kept);
  }

  /** Gives each group the existing links between the pairs that it has so far. Returns a note on pairs without any. */
  takeLinksOfPairs(): Message[] {
    const { graph, record } = this.links;
    const rows = [...this.byName.values()].flatMap((group) =>
      Array.from(group.pairs, (pair) => ({ group, pair })),
    );
    if (rows.length === 0) return [];
    const byPair = grouped(rows, ({ pair }) => pair);
    const unlinked = new Set(byPair.keys());
    graph.source.forEach((u, link) => {
      for (const [from, to] of [[u, graph.target[link]], findUncutEnds(this.network, record[link]) ?? []]) {
        for (const { group } of byPair.get(this.pairOf(from, to)) ?? []) group.records.add(record[link]);
        unlinked.delete(this.pairOf(from, to));
      }
    });
    if (unlinked.size === 0) return [];
    const { ids } = this.network;
    const [first] = unlinked;
    const example = [Math.floor(first / ids.count), first % ids.count]
      .map((v) => quoted(ids.at(v)))
      .join(' – ');
    return [
      say`The network has no link for ${counted(unlinked.size, 'pair')} of ${option('risks')}, such as ${example}; only a new link there is in the group.`,
    ];
  }

  withoutMembers(): string[] {
    return [...this.byName.values()].flatMap(({ name, sites, records, touched }) =>
      sites.size + records.size + touched.size > 0 ? [] : name,
    );
  }

  build(): RiskGroup[] {
    const { record } = this.links;
    const linksOf = grouped(record.keys(), (link) => record[link]);
    return Array.from(
      this.byName.values(),
      ({ name, rate, sites, records, touched, pairs, tests, places, polygons, stretch }) => ({
        name,
        rate: rate ?? 1,
        ...(rate === undefined && { isUnrated: true }),
        sites: Int32Array.from(sites).sort(),
        links: Int32Array.from(
          [...new Set([...records, ...touched])].flatMap((own) => linksOf.get(own) ?? []),
        ).sort(),
        ...(tests.length === 0 && { newPairs: pairs }),
        has: (u, v, link) => {
          if (link !== undefined) return records.has(record[link]) || touched.has(record[link]);
          if (pairs.size > 0 && pairs.has(this.pairOf(u, v))) return true;
          for (const test of tests) if (test(u, v)) return true;
          return false;
        },
        ...(places.length > 0 &&
          pairs.size === 0 && { isNear: (u, v) => places.some((isNear) => isNear(u, v)) }),
        ...(pairs.size > 0 && { hasPair: (u, v) => pairs.has(this.pairOf(u, v)) }),
        ...(polygons.length > 0 && { polygons, hasWhole: (link) => records.has(record[link]) }),
        ...(stretch && { stretch, isCorridor: true }),
      }),
    );
  }
}

const groupKey = (name: string): string => name.trim().normalize().replace(/\s+/g, ' ').toLowerCase();
