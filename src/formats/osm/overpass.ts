/** The JSON of Overpass and of OpenStreetMap's own API. */
import { InputError } from '../../model/errors.js';
import { isFields, type Fields } from '../../network/shapes.js';
import { formatted } from '../../text/words.js';
import { describeCutOff, type Listener, type Tags } from './elements.js';

export function scanOverpass(
  documents: readonly unknown[],
  file: string | undefined,
  listener: Listener,
): void {
  for (const { elements, remark } of documents.filter(isFields)) {
    const cutOff = describeCutOff(remark);
    if (cutOff) throw new InputError(cutOff, { file });
    [elements].flat().forEach((element: unknown, index) => {
      const fail = (): never => {
        throw new InputError(
          `element ${formatted(index + 1)} is malformed: it needs numbers for ids and positions`,
          { file },
        );
      };
      const number = (value: unknown): number => (typeof value === 'number' ? value : fail());
      const place = (id: number, at: unknown, tags?: Tags): void => {
        if (isFields(at) && 'lat' in at) listener.node(id, number(at.lon), number(at.lat), tags);
      };
      const { type, id, nodes, geometry, tags } = isFields(element) ? element : fail();
      const own = isFields(tags) ? textsOf(tags) : undefined;
      if (type === 'node') place(number(id), element, own);
      else if (type === 'relation') listener.relation();
      else if (type === 'way') {
        const ids = Array.isArray(nodes) ? nodes.map(number) : [];
        if (Array.isArray(geometry)) ids.forEach((node, at) => place(node, geometry[at]));
        listener.way(number(id), ids, own ?? {});
      }
    });
  }
}

function textsOf(tags: Fields): Tags {
  const filled = Object.entries(tags).filter(([, value]) => typeof value !== 'object');
  return Object.fromEntries(filled.map(([key, value]) => [key, String(value)]));
}
