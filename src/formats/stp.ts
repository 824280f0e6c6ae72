/** SteinLib's STP, which the Steiner tracks of the DIMACS and PACE challenges use: its graph and its terminals. */
import { InputError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import { numberOf } from '../network/attributes.js';
import { NetworkBuilder } from '../network/builder.js';
import { NumberedIds } from '../network/ids.js';
import { option, say, sentence } from '../text/message.js';
import { counted, quoted } from '../text/words.js';
import { HASH, miscount, Scanner } from './scanner.js';
import type { Source } from './source.js';

/** The edges are links that exist. */
export function read(source: Source): Network[] {
  const { network, terminals } = parse(source);
  const offer = say`The edges are read as links that exist. To buy them, and join the file's ${counted(terminals.length, 'terminal')} at least cost, give ${option('format', 'steiner')}.`;
  return [terminals.length > 0 ? { ...network, notes: [...network.notes, offer] } : network];
}

/** The edges are candidates, and the terminals demand one path. */
export function readProblem(source: Source): Network[] {
  const { network, terminals, variant } = parse(source);
  const { ids, records, recordAttributes, file } = network;
  if (variant ?? records.directed)
    throw new InputError(`this is no plain Steiner tree problem: it has ${variant ?? 'arcs'}`, { file });
  if (terminals.length === 0) throw new InputError('found no terminals; the file may be cut off', { file });
  const candidates = Array.from(records.source, (u, record) => {
    const cost = numberOf(recordAttributes.get('weight')?.[record]);
    if (!(cost >= 0))
      throw new InputError('an edge needs a weight of 0 or more', { file, line: records.line?.[record] });
    return { source: ids.at(u), target: ids.at(records.target[record]), cost, max: 1 };
  }).filter(({ source, target }) => source !== target);
  const demands = terminals.map((v) => ({ vertex: ids.at(v), k: 1 }));
  const none = new Int32Array();
  return [
    {
      ...network,
      records: { source: none, target: none },
      recordAttributes: new Map(),
      posed: { candidates, demands },
    },
  ];
}

/** @returns as `variant`, what makes it another problem than that of a Steiner tree */
function parse(source: Source): { network: Network; terminals: number[]; variant?: string } {
  const scanner = new Scanner(source);
  const builder = new NetworkBuilder(source.file);
  const findSection = (name: string): boolean => {
    while (scanner.rest().replace(/\s+/, ' ').toLowerCase() !== `section ${name}`)
      if (!scanner.nextContent(HASH)) return false;
    return true;
  };
  /** Hands on the first word of each line. Returns whether the section has its end. */
  const readSection = (readLine: (keyword: string) => void): boolean => {
    for (; scanner.nextContent(HASH); scanner.nextLine()) {
      const keyword = scanner.word().toLowerCase();
      if (keyword === 'end') return true;
      readLine(keyword);
    }
    return false;
  };
  if (!findSection('graph')) scanner.fail('found no "SECTION Graph"; the file may be cut off');
  let [vertices, promised] = [0, 0];
  const isWhole = readSection((keyword) => {
    if (keyword === 'e' || keyword === 'a') {
      const record = builder.link(scanner.vertex(vertices), scanner.vertex(vertices), scanner.line);
      builder.direct(record, keyword === 'a');
      if (scanner.more()) builder.recordAttributes.set('weight', record, scanner.number('a weight'));
    } else if (keyword === 'nodes' && vertices === 0) vertices = scanner.count('vertices');
    else if (keyword === 'edges' || keyword === 'arcs') promised += scanner.count('link records');
    else scanner.unexpected('a link such as "E 1 2 5"', keyword);
  });
  if (!isWhole) scanner.fail('the graph section has no "END"; the file may be cut off');
  if (builder.records !== promised)
    builder.notes.push(sentence(miscount('links', promised, builder.records)));

  const terminals: number[] = [];
  let variant: string | undefined;
  promised = 0;
  const hasAll =
    findSection('terminals') &&
    readSection((keyword) => {
      if (keyword === 't' || keyword === 'root') terminals.push(scanner.vertex(vertices));
      else if (keyword === 'terminals') promised = scanner.count('vertices');
      else variant = `lines such as ${quoted(keyword.toUpperCase())} among its terminals`;
    });
  if (!hasAll) [terminals.length, variant] = [0, undefined];
  else if (terminals.length < promised)
    variant ??= `too few terminals: ${miscount('terminals', promised, terminals.length)}`;
  for (const v of terminals) builder.vertexAttributes.set('terminal', v, 'yes');
  return { network: builder.build(new NumberedIds(vertices, 1)), terminals, variant };
}
