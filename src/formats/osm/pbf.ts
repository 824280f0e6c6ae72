/** OpenStreetMap's PBF: blocks that are packed one by one. The numbers of fields are those of its two .proto files. */
import { Unzlib } from 'fflate';
import { InputError } from '../../model/errors.js';
import { checkLimit } from '../../network/limits.js';
import { textOf } from '../../network/utf8.js';
import { quoted } from '../../text/words.js';
import { concatenated } from '../encoding.js';
import { inPieces } from '../packing.js';
import type { Source } from '../source.js';
import type { Listener, Tags } from './elements.js';
import { Fields, Integers, signed } from './protobuf.js';

export function scanPbf({ bytes, file }: Pick<Source, 'bytes' | 'file'>, listener: Listener): void {
  let at = 0;
  const fail = (
    reason = `the PBF file is damaged or cut off, before byte ${Math.min(at, bytes.length)}`,
  ): never => {
    throw new InputError(reason, { file });
  };
  const take = (size: number): Uint8Array =>
    size >= 0 && (at += size) <= bytes.length ? bytes.subarray(at - size, at) : fail();
  // All blocks are found before any is unpacked, so that a file that is cut off is refused at once.
  const blobs: (Blob & { type: string; end: number })[] = [];
  let unpacked = 0;
  while (at < bytes.length) {
    let [type, size] = ['', -1];
    for (const header = new Fields(take(bigEndian(take(4))), fail); header.next();) {
      if (header.field === 1) type = textOf(header.bytes());
      else if (header.field === 3) size = header.value;
    }
    const blob = readBlob(new Fields(take(size), fail), fail);
    checkLimit('bytes in a PBF block', blob.size, { file });
    checkLimit('bytes', (unpacked += blob.size), { file });
    blobs.push({ ...blob, type, end: at });
  }
  const block = new BlockReader(listener, fail);
  for (const { type, end, ...blob } of blobs) {
    at = end;
    const content = blob.isPacked ? inflate(blob, fail) : blob.content;
    if (type === 'OSMHeader') checkFeatures(new Fields(content, fail), fail);
    else if (type === 'OSMData') block.read(content);
    listener.progress(end / bytes.length);
  }
}

type Fail = (reason?: string) => never;

interface Blob {
  readonly content: Uint8Array;
  readonly isPacked: boolean;
  /** Once unpacked. */
  readonly size: number;
}

function readBlob(blob: Fields, fail: Fail): Blob {
  let [size, content]: [number, Uint8Array?] = [-1];
  while (blob.next()) {
    if (blob.field === 1) return { content: blob.bytes(), isPacked: false, size: blob.value };
    if (blob.field === 2) size = blob.value;
    else if (blob.field === 3) content = blob.bytes();
    else if (blob.field <= 7)
      fail('this PBF file is not packed with zlib; write it anew with "osmium cat FILE -o plain.osm.pbf"');
  }
  return content && size >= 0 ? { content, isPacked: true, size } : fail();
}

function inflate({ content: packed, size }: Blob, fail: Fail): Uint8Array {
  const chunks: Uint8Array[] = [];
  let left = size;
  const stream = new Unzlib((chunk) => ((left -= chunk.length) < 0 ? fail() : chunks.push(chunk)));
  try {
    inPieces(packed, (piece, isLast) => stream.push(piece, isLast));
  } catch {
    fail();
  }
  const content = concatenated(chunks);
  // fflate does not check the sum that ends the stream.
  return left === 0 && bigEndian(packed.subarray(-4)) === adler32(content) ? content : fail();
}

const bigEndian = (bytes: Uint8Array): number => bytes.reduce((sum, byte) => 256 * sum + byte, 0);

/** RFC 1950. */
function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; low %= 65521, high %= 65521)
    for (const end = Math.min(bytes.length, at + 2048); at < end; at++) high += low += bytes[at];
  return 65536 * high + low;
}

function checkFeatures(header: Fields, fail: Fail): void {
  while (header.next()) {
    const feature = header.field === 4 ? textOf(header.bytes()) : '';
    if (feature === 'HistoricalInformation')
      fail(
        'this file has the history of the map; take its last state with "osmium time-filter FILE -o now.osm.pbf"',
      );
    if (!['', 'OsmSchema-V0.6', 'DenseNodes', 'LocationsOnWays'].includes(feature))
      fail(`this PBF file needs the feature ${quoted(feature)}, which netbrace lacks`);
  }
}

class BlockReader {
  private strings: string[] = [];
  /** In billionths of a degree: the unit of the coordinates, and their origin. */
  private grid = { unit: 100, north: 0, east: 0 };
  /** The packed fields of the current element, by their numbers. */
  private readonly lists = Array.from({ length: 11 }, () => new Integers());

  constructor(
    private readonly listener: Listener,
    private readonly fail: Fail,
  ) {}

  read(content: Uint8Array): void {
    const groups: Fields[] = [];
    const grid = (this.grid = { unit: 100, north: 0, east: 0 });
    this.strings = [];
    for (const block = new Fields(content, this.fail); block.next();) {
      if (block.field === 1)
        for (const table = block.inner(); table.next();) this.strings.push(textOf(table.bytes()));
      else if (block.field === 2) groups.push(block.inner());
      else if (block.field === 17) grid.unit = block.value;
      else if (block.field === 19) grid.north = block.value;
      else if (block.field === 20) grid.east = block.value;
    }
    for (const group of groups) {
      while (group.next()) {
        for (const list of this.lists) list.size = 0;
        if (group.field === 1) this.readNode(group.inner());
        else if (group.field === 2) this.readDenseNodes(group.inner());
        else if (group.field === 3) this.readWay(group.inner());
        else if (group.field === 4) this.listener.relation();
      }
    }
  }

  private readNode(node: Fields): void {
    const values: number[] = [];
    while (node.next()) {
      if (node.field === 2 || node.field === 3) node.unpack(this.lists[node.field]);
      else if (node.field < 10) values[node.field] = signed(node.value);
    }
    this.tellNode(values[1], values[9], values[8], this.lists[2].size > 0 ? this.tags() : undefined);
  }

  /** The tags of all the nodes are one list of keys and values, with a 0 after each node's. */
  private readDenseNodes(dense: Fields): void {
    const { 1: ids, 8: north, 9: east, 10: words } = this.lists;
    while (dense.next())
      if ([1, 8, 9, 10].includes(dense.field)) dense.unpack(this.lists[dense.field], dense.field < 10);
    if (north.size !== ids.size || east.size !== ids.size) this.fail();
    for (let node = 0, at = 0; node < ids.size; node++, at++) {
      let tags: Record<string, string> | undefined;
      for (; at + 1 < words.size && words.values[at] !== 0; at += 2)
        (tags ??= {})[this.text(words, at)] = this.text(words, at + 1);
      this.tellNode(ids.values[node], east.values[node], north.values[node], tags);
    }
  }

  /** A way may bring its nodes' positions. */
  private readWay(way: Fields): void {
    const { 8: nodes, 9: north, 10: east } = this.lists;
    let id = 0;
    while (way.next()) {
      if (way.field === 1) id = way.value;
      else if (way.field <= 10 && way.field !== 4) way.unpack(this.lists[way.field], way.field >= 8);
    }
    for (let at = 0; at < Math.min(nodes.size, north.size, east.size); at++)
      this.tellNode(nodes.values[at], east.values[at], north.values[at]);
    this.listener.way(id, nodes.values.subarray(0, nodes.size), this.tags());
  }

  private tellNode(id: number, x: number, y: number, tags?: Tags): void {
    const { unit, north, east } = this.grid;
    this.listener.node(id, (east + unit * x) / 1e9, (north + unit * y) / 1e9, tags);
  }

  private tags(): Tags {
    const { 2: keys, 3: values } = this.lists;
    if (keys.size !== values.size) this.fail();
    const tags: Record<string, string> = {};
    for (let at = 0; at < keys.size; at++) tags[this.text(keys, at)] = this.text(values, at);
    return tags;
  }

  private text({ values }: Integers, at: number): string {
    return this.strings[values[at]] ?? this.fail();
  }
}
