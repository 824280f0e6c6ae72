/** The chosen ways of an OpenStreetMap file, with their nodes. One pass, and 20 bytes for each node of the file. */
import { grown, numbersBelow } from '../../model/graph.js';
import { Run, type RunOptions } from '../../model/run.js';
import { checkLimit, LIMITS, pastLimit } from '../../network/limits.js';
import { countPassing } from '../../structures/binary-search.js';
import type { Scan, Tags } from './elements.js';

/** OpenStreetMap keeps seven decimals of a degree. */
const SCALE = 1e7;

export interface OsmWays {
  /** By way. */
  readonly ids: readonly number[];
  readonly tags: readonly Tags[];
  readonly isClosed: readonly boolean[];
  /** Way i has the positions from `start[i]` up to `start[i + 1]`. */
  readonly start: Int32Array;
  /** By position: the node's number in `nodes`, or −1 if the file lacks it, as an extract may at its edge. */
  readonly node: Int32Array;
  readonly nodes: Nodes;
  readonly relations: number;
}

export interface OsmOptions extends Pick<RunOptions, 'onProgress' | 'signal'> {
  readonly file?: string;
}

/** @param keeps gets each way's tags, and whether it ends where it starts */
export function readWays(
  scan: Scan,
  keeps: (tags: Tags, isClosed: boolean, id: number) => boolean,
  { file, onProgress, signal }: OsmOptions = {},
): OsmWays {
  const run = new Run({ onProgress, signal });
  const nodes = new Nodes(file);
  // Overpass lists a way once for each statement that finds it.
  const ids = new Set<number>();
  const tags: Tags[] = [];
  const closed: boolean[] = [];
  const start = [0];
  let references = new Float64Array(16);
  let relations = 0;
  scan({
    node: (id, longitude, latitude, own) => nodes.add(id, longitude, latitude, own),
    way(id, members, own) {
      const isClosed = members.length > 3 && members[0] === members[members.length - 1];
      if (!keeps(own, isClosed, id) || ids.has(id)) return;
      const [from, to] = [start[ids.size], start[ids.size] + members.length];
      checkLimit('ways', ids.size + 1, { file });
      checkLimit('nodes', to, { file });
      if (to > references.length) references = grown(references, to);
      references.set(members, from);
      ids.add(id);
      tags.push(own);
      closed.push(isClosed);
      start.push(to);
    },
    relation: () => relations++,
    progress: (share) => run.tick('Reading the map', Math.floor(1000 * share), 1000),
  });
  const node = nodes.findAll(references.subarray(0, start[ids.size]));
  run.tick('Joining the ways', 0, 0);
  return { ids: [...ids], tags, isClosed: closed, start: Int32Array.from(start), node, nodes, relations };
}

/** All the nodes of a file, numbered in its order. */
export class Nodes {
  count = 0;
  ids = new Float64Array(16);
  private east = new Int32Array(16);
  private north = new Int32Array(16);
  /** 1 + the place of each one's tags among `texts`. Few are ever asked for, and JSON takes the least room. */
  private tagged = new Int32Array(16);
  private readonly texts: string[] = [];
  private isSorted = true;

  constructor(private readonly file?: string) {}

  /** One off the globe has no position: so osmium marks a node that it lacks. */
  add(id: number, longitude: number, latitude: number, tags?: Tags): void {
    if (!(Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90)) return;
    const node = this.count++;
    if (node === LIMITS.nodes) throw pastLimit('nodes', { file: this.file });
    if (node === this.ids.length) {
      this.ids = grown(this.ids, 4 * node);
      [this.east, this.north, this.tagged] = [this.east, this.north, this.tagged].map((list) =>
        grown(list, 4 * node),
      );
    }
    this.isSorted &&= node === 0 || id > this.ids[node - 1];
    this.ids[node] = id;
    this.east[node] = Math.round(longitude * SCALE);
    this.north[node] = Math.round(latitude * SCALE);
    if (tags) this.tagged[node] = this.texts.push(JSON.stringify(tags));
  }

  longitude(node: number): number {
    return this.east[node] / SCALE;
  }

  latitude(node: number): number {
    return this.north[node] / SCALE;
  }

  tags(node: number): Tags | undefined {
    return this.tagged[node] > 0 ? (JSON.parse(this.texts[this.tagged[node] - 1]) as Tags) : undefined;
  }

  /** The number of the node with each id, or −1. Of a node that came twice, it is the one with tags. */
  findAll(wanted: Float64Array): Int32Array {
    const { ids, tagged, count } = this;
    const order = this.isSorted
      ? undefined
      : numbersBelow(count).sort((a, b) => ids[a] - ids[b] || tagged[b] - tagged[a]);
    const sorted = order ? Float64Array.from(order, (node) => ids[node]) : ids.subarray(0, count);
    let low = 0;
    return new Int32Array(wanted.length).map((_, at) => {
      const id = wanted[at];
      // The nodes of a way were mostly made one after another.
      if (sorted[low] < id && sorted[low + 1] === id) low++;
      else low = countPassing(count, (place) => sorted[place] < id);
      return sorted[low] === id ? (order?.[low] ?? low) : -1;
    });
  }
}
