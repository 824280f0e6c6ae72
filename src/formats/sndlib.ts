/** SNDlib's native format. The capacity of a link is the one installed; modules and demands are not read. */
import type { Network } from '../model/network.js';
import { numberOf } from '../network/attributes.js';
import { NetworkBuilder } from '../network/builder.js';
import { fitsGlobe, pointsOf } from '../network/coordinates.js';
import { HASH, Scanner } from './scanner.js';
import type { Source } from './source.js';

const LINK_VALUES = ['capacity', 'capacity_cost', 'routing_cost', 'setup_cost'];

export async function read(source: Source): Promise<Network[]> {
  const scanner = new Scanner(source);
  if (scanner.nextContent(HASH) && scanner.peek() === '<'.charCodeAt(0))
    return (await import('./sndlib-xml.js')).read(source);
  const builder = new NetworkBuilder(source.file);
  const [x, y]: number[][] = [[], []];
  const seen = new Set<string>();
  let section = '';
  let depth = 0;
  for (; scanner.nextContent(HASH); scanner.nextLine()) {
    const words = scanner
      .rest()
      .replace(/\s#.*/, '')
      .match(/[()]|[^\s()]+/g) ?? [''];
    if (depth === 0) seen.add((section = words[0]));
    else if (section === 'NODES' && words[0] !== ')') {
      const vertex = builder.declare(words[0], scanner.line);
      [x[vertex], y[vertex]] = [words[2], words[3]].map((word) => numberOf(word?.replace(/,$/, '')));
    } else if (section === 'LINKS' && words[0] !== ')') readLink(words, builder, scanner);
    for (const word of words) depth += word === '(' ? 1 : word === ')' ? -1 : 0;
  }
  if (depth !== 0) scanner.fail('a section is never closed; the file may be cut off');
  if (!seen.has('LINKS')) scanner.fail('found no LINKS section; the file may be cut off, or hold no network');
  // This format calls pixels longitudes too.
  const points = pointsOf(x, y, builder.ids.count);
  builder.positionKind =
    points && fitsGlobe(points) && !x.some((east) => east > 180) ? 'geographic' : 'planar';
  x.forEach((east, vertex) => builder.position(vertex, east, y[vertex]));
  builder.directed = false;
  builder.noteUndeclared();
  return [builder.build()];
}

function readLink(
  [id, open, source, target, close, ...values]: string[],
  builder: NetworkBuilder,
  scanner: Scanner,
): void {
  if (open !== '(' || close !== ')')
    scanner.fail('expected a link such as "L1 ( A B ) 0.00 0.00 0.00 0.00 ( )"');
  const record = builder.link(builder.ids.intern(source), builder.ids.intern(target), scanner.line);
  builder.recordAttributes.set('id', record, id);
  LINK_VALUES.forEach((name, i) => builder.recordAttributes.set(name, record, numberOf(values[i])));
}
