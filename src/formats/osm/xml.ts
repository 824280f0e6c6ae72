/** OpenStreetMap's XML, also as JOSM saves it and as Overpass sends it. */
import { InputError } from '../../model/errors.js';
import { numberOf } from '../../network/attributes.js';
import { quoted } from '../../text/words.js';
import type { Source } from '../source.js';
import { parseXml, required, type Element } from '../xml.js';
import { describeCutOff, type Listener } from './elements.js';

export function scanXml(source: Pick<Source, 'bytes' | 'file'>, listener: Listener): void {
  const { file } = source;
  let tags: Record<string, string> | undefined;
  const nodes: number[] = [];
  const number = (element: Element, name: string): number => {
    const value = numberOf(required(element, name, file));
    if (Number.isFinite(value)) return value;
    throw new InputError(
      `the "${name}" of this <${element.name}> is ${quoted(element.attributes[name])}, not a number`,
      { file, line: element.line },
    );
  };
  const place = (element: Element, id: number, own?: typeof tags): void => {
    if (element.attributes.lat !== undefined)
      listener.node(id, number(element, 'lon'), number(element, 'lat'), own);
  };
  const close = (element: Element): void => {
    const { name, attributes, parent } = element;
    if (name === 'tag') (tags ??= {})[required(element, 'k', file)] = required(element, 'v', file);
    else if (name === 'nd' && parent?.name === 'way' && attributes.ref !== undefined) {
      nodes.push(number(element, 'ref'));
      place(element, nodes[nodes.length - 1]);
    } else if (parent?.name === 'osm') {
      const cutOff = name === 'remark' && describeCutOff(element.text);
      if (cutOff) throw new InputError(cutOff, { file, line: element.line });
      if (attributes.action !== 'delete' && attributes.visible !== 'false') {
        if (name === 'node') place(element, number(element, 'id'), tags);
        else if (name === 'way') listener.way(number(element, 'id'), nodes, tags ?? {});
        else if (name === 'relation') listener.relation();
      }
      tags = undefined;
      nodes.length = 0;
    }
  };
  parseXml(source, { close, progress: listener.progress });
}
