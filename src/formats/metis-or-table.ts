/** A file that opens with two to four whole numbers is METIS or a table. Only its whole body can tell. */
import { InputError, LimitError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import { option, say, type Message } from '../text/message.js';
import { MetisMiscount, read as readMetis } from './metis.js';
import { HASH, PERCENT, Scanner } from './scanner.js';
import { extensionOf, type Source } from './source.js';

export async function read(source: Source): Promise<Network[]> {
  const named = ['graph', 'metis', 'mgraph', 'chaco'].includes(extensionOf(source.file));
  const { even, tabular } = shapeOf(source);
  const notes: Message[] = [];
  try {
    const [network] = readMetis(source);
    if (even && !named && network.notes.length === 0) {
      return [
        {
          ...network,
          notes: [
            say`Read the file as METIS. If it is a list of links, give ${option('format', 'edgelist')}.`,
          ],
        },
      ];
    }
    if (named || !tabular || network.notes.length === 0) return [network];
  } catch (error) {
    if (!(error instanceof InputError || error instanceof LimitError)) throw error;
    const isMetis =
      error instanceof MetisMiscount || !tabular || (named && (!even || error instanceof LimitError));
    if (isMetis && error instanceof LimitError) throw error;
    if (isMetis)
      throw new InputError(
        named
          ? error.unspeltReason
          : say`${error.unspeltReason} (read as METIS; ${option('format')} names another)`,
        error.place,
      );
    if (named)
      notes.push(say`Read the file as a list of links, since it is not valid METIS: ${error.unspeltReason}.`);
  }
  const [network] = await (await import('./table/read.js')).read(source);
  return [{ ...network, notes: [...notes, ...network.notes] }];
}

/** `even`: the first lines all have as many words. `tabular`: they could at least be a table's. */
function shapeOf(source: Source): { even: boolean; tabular: boolean } {
  const scanner = new Scanner(source);
  const widths: number[] = [];
  let vertices = -1;
  let numeric = true;
  for (; widths.length < 300 && scanner.nextContent(PERCENT); scanner.nextLine()) {
    let width = 0;
    for (; scanner.more() && scanner.peek() !== HASH; width++) {
      const value = scanner.digits();
      if (vertices < 0) vertices = value;
      if (value < 0 && !/^[\d.eE+-]+$/.test(scanner.word())) numeric = false;
    }
    if (width > 0) widths.push(width);
  }
  const even = widths.length > 1 && widths.every((width) => width === widths[0]);
  const lone = widths.filter((width) => width === 1).length;
  const narrow = widths.every((width) => width <= 3) && widths[1] !== 1 && 3 * lone <= widths.length;
  return { even, tabular: even || !numeric || (narrow && (lone === 0 || vertices !== widths.length - 1)) };
}
