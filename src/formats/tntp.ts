/** The network file of the Transportation Networks collection: metadata in angle brackets, then one arc a row. */
import type { Network } from '../model/network.js';
import { typed } from '../network/attributes.js';
import { NetworkBuilder } from '../network/builder.js';
import { sentence } from '../text/message.js';
import { counted, quoted } from '../text/words.js';
import { LF, miscount, Scanner } from './scanner.js';
import type { Source } from './source.js';

/** The columns after the two nodes, where no comment names them. */
const COLUMNS = ['capacity', 'length', 'free_flow_time', 'b', 'power', 'speed', 'toll', 'link_type'];

export function read(source: Source): Network[] {
  const scanner = new Scanner(source);
  const builder = new NetworkBuilder(source.file);
  const metadata = new Map<string, number>();
  let columns = COLUMNS;
  for (; scanner.nextContent(LF); scanner.nextLine()) {
    const text = scanner.rest();
    const [tag, name] = /^<([^>]*)>/.exec(text) ?? [];
    const cells = text.replace(/^~/, '').split(';', 1)[0].trim();
    if (tag) metadata.set(name.toUpperCase(), parseFloat(text.slice(tag.length)));
    else if (text.startsWith('~')) {
      const names = cells.split(cells.includes('\t') ? / ?\t\s*/ : /\s+/);
      if (builder.records === 0 && /^(init|tail|from)/i.test(cells) && !/^node$/i.test(names[1]))
        columns = names.slice(2).map((each) => each.trim());
    } else if (cells !== '') {
      const [u, v = '', ...values] = cells.split(/\s+/);
      if (metadata.has('TOTAL OD FLOW'))
        scanner.fail('this is a TNTP table of trips; give the network, whose name ends in _net.tntp');
      if (![u, v].every((node) => /^\d+$/.test(node)))
        scanner.fail(`expected the numbers of a link's two nodes, not ${quoted(cells)}`);
      const record = builder.link(builder.ids.intern(u), builder.ids.intern(v), scanner.line);
      values.forEach((value, at) =>
        builder.recordAttributes.set(columns[at] ?? `column${at + 3}`, record, typed(value)),
      );
    }
  }
  const promised = metadata.get('NUMBER OF LINKS') || builder.records;
  if (builder.records === 0) scanner.fail('found no links; the file may be cut off');
  if (promised !== builder.records)
    builder.notes.push(sentence(miscount('links', promised, builder.records)));
  const unused = (metadata.get('NUMBER OF NODES') || 0) - builder.ids.count;
  if (unused > 0)
    builder.notes.push(
      `The header counts ${counted(unused, 'more node')} than the links name; those are left out.`,
    );
  const firstThrough = metadata.get('FIRST THRU NODE') || 1;
  for (let vertex = 0; vertex < builder.ids.count; vertex++)
    builder.vertexAttributes.set(
      'zone',
      vertex,
      Number(builder.ids.at(vertex)) <= (metadata.get('NUMBER OF ZONES') || 0),
    );
  if (firstThrough > 1)
    builder.notes.push(
      `The nodes below ${firstThrough} are zones that traffic may not pass through. Paths through them count here, which may overstate the redundancy.`,
    );
  builder.directed = true;
  return [builder.build()];
}
