/** SNDlib's XML format, with the same attributes as the native one. */
import { InputError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import { numberOf } from '../network/attributes.js';
import { NetworkBuilder } from '../network/builder.js';
import { fitsGlobe } from '../network/coordinates.js';
import type { Source } from './source.js';
import { parseXml, required } from './xml.js';

const LINK_VALUES = new Map([
  ['capacity', 'capacity'],
  ['cost', 'capacity_cost'],
  ['routingCost', 'routing_cost'],
  ['setupCost', 'setup_cost'],
]);

export function read(source: Source): Network[] {
  const { file } = source;
  const builder = new NetworkBuilder(file);
  /** The texts within the open node or link. */
  const values = new Map<string, string>();
  let found = false;
  builder.directed = false;
  parseXml(source, {
    open({ name, attributes }) {
      if (name === 'node' || name === 'link') values.clear();
      if (name === 'nodes')
        builder.positionKind = attributes.coordinatesType === 'geographical' ? 'geographic' : 'planar';
      found ||= name === 'networkStructure';
    },
    close(element) {
      const { name, parent, line } = element;
      if (name === 'node' && parent?.name === 'nodes') {
        builder.position(
          builder.declare(required(element, 'id', file), line),
          numberOf(values.get('x')),
          numberOf(values.get('y')),
        );
      } else if (name === 'link' && parent?.name === 'links') {
        const [u, v] = ['source', 'target'].map((end) => {
          const id = values.get(end);
          if (!id) throw new InputError(`this <link> has no <${end}>`, { file, line });
          return builder.ids.intern(id);
        });
        const record = builder.link(u, v, line);
        builder.recordAttributes.set('id', record, element.attributes.id);
        for (const [tag, attribute] of LINK_VALUES)
          builder.recordAttributes.set(attribute, record, numberOf(values.get(tag) ?? 0));
      } else if (parent?.name !== 'addModule') values.set(name, element.text.trim());
    },
  });
  if (!found) throw new InputError('found no <networkStructure>, so this is no SNDlib network', { file });
  builder.noteUndeclared();
  const network = builder.build();
  const { coordinates } = network;
  return [
    coordinates && !fitsGlobe(coordinates)
      ? { ...network, coordinates: { ...coordinates, kind: 'planar' } }
      : network,
  ];
}
