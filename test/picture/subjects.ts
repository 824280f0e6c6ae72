import { SaxesParser } from 'saxes';
import { runAugment } from '../../src/job/augment.js';
import { Run } from '../../src/model/run.js';
import { toNetwork } from '../../src/network/input.js';
import { AS_FLAGS } from '../../src/text/spelling.js';

export const HOSTILE = '</script><img src=x onerror=alert(1)>';

/** Places, as `name: [longitude, latitude]` or `name: null`, joined in a path. */
export function pathThrough(places: Record<string, readonly number[] | null>, closed = false) {
  const ids = Object.keys(places);
  return {
    nodes: ids.map((id) => ({ id, longitude: places[id]?.[0], latitude: places[id]?.[1] })),
    links: ids.slice(closed ? 0 : 1).map((id) => ({ source: ids.at(ids.indexOf(id) - 1), target: id })),
  };
}

export const planned = (input, options = {}) => runAugment(toNetwork(input), options);

export const drawing = (options = {}) => ({ run: new Run(options), spelling: AS_FLAGS });

/** Throws unless the document is well-formed XML. */
export function parsed(svg: string) {
  const tags = new Set<string>();
  const texts: string[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => tags.add(name));
  parser.on('text', (text) => text.trim() && texts.push(text));
  parser.write(svg).close();
  return { tags, texts };
}
