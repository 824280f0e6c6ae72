/** SteinLib's STP, which the Steiner tracks of the DIMACS and PACE challenges use. Only the graph is read. */
import type { Network } from '../model/network.js';
import { NetworkBuilder } from '../network/builder.js';
import { NumberedIds } from '../network/ids.js';
import { sentence } from '../text/message.js';
import { HASH, miscount, Scanner } from './scanner.js';
import type { Source } from './source.js';

export function read(source: Source): Network[] {
  const scanner = new Scanner(source);
  const builder = new NetworkBuilder(source.file);
  while (!/^section\s+graph$/i.test(scanner.rest())) {
    if (!scanner.nextContent(HASH)) scanner.fail('found no "SECTION Graph"; the file may be cut off');
  }
  let vertices = 0;
  let promised = 0;
  for (; scanner.nextContent(HASH); scanner.nextLine()) {
    const keyword = scanner.word().toLowerCase();
    if (keyword === 'e' || keyword === 'a') {
      const record = builder.link(scanner.vertex(vertices), scanner.vertex(vertices), scanner.line);
      builder.direct(record, keyword === 'a');
      if (scanner.more()) builder.recordAttributes.set('weight', record, scanner.number('a weight'));
    } else if (keyword === 'nodes' && vertices === 0) vertices = scanner.count('vertices');
    else if (keyword === 'edges' || keyword === 'arcs') promised += scanner.count('link records');
    else if (keyword === 'end') {
      if (builder.records !== promised)
        builder.notes.push(sentence(miscount('links', promised, builder.records)));
      return [builder.build(new NumberedIds(vertices, 1))];
    } else scanner.unexpected('a link such as "E 1 2 5"', keyword);
  }
  return scanner.fail('the graph section has no "END"; the file may be cut off');
}
