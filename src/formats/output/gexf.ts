/** GEXF 1.2, the version that both Gephi and NetworkX read. */
import { COORDINATE_KIND } from '../../network/attributes.js';
import { IdTable } from '../../network/ids.js';
import { quotedList } from '../../text/words.js';
import { labelledFields, type Augmented } from './augmented.js';
import { avoiding, spelled } from './fields.js';
import { checkIds, escaped, typedFields, type TypedField } from './xml.js';

const META = ['creator', 'description'];

/** The fields that are attributes of the element itself, and those that need declaring. */
interface Parts {
  readonly own: readonly TypedField[];
  readonly declared: readonly TypedField[];
}

export function write(network: Augmented): Iterable<string> {
  const { ids, source, notes } = network;
  checkIds(network);
  const lost = network.graphFields
    .map(({ name }) => name)
    .filter((name) => ![...META, 'name', COORDINATE_KIND].includes(name));
  if (lost.length > 0)
    notes.push(`GEXF has no place for the network's own ${quotedList(lost, 4)}; GraphML keeps them.`);
  // NetworkX makes an edge's id its key, and fails on an attribute of that name.
  const linkFields = typedFields(avoiding(['key'], network.linkFields, notes), source.length, 'e', notes);
  const idField = linkFields.find(({ name }) => name === 'id');
  const { edgeIds, keptOwn } = edgeIdsOf(idField, source.length);
  const split = (fields: TypedField[], isOwn: (field: TypedField) => boolean): Parts => ({
    own: fields.filter(isOwn),
    declared: fields.filter((field) => !isOwn(field)),
  });
  const node = split(
    typedFields(labelledFields(network), ids.count, 'v', notes),
    ({ name }) => name === 'label',
  );
  const edge = split(
    linkFields.filter((field) => field !== idField || !keptOwn),
    ({ name, type }) => name === 'label' || (name === 'weight' && (type === 'long' || type === 'double')),
  );
  return lines(network, node, edge, edgeIds);
}

/** Every edge needs an id of its own. Those that have one keep it, unless some share one. */
function edgeIdsOf(field: TypedField | undefined, rows: number): { edgeIds: string[]; keptOwn: boolean } {
  const own = Array.from({ length: rows }, (_, row) => field?.at(row)?.toString());
  const present = own.filter((id) => id !== undefined);
  const taken = IdTable.of(present);
  const keptOwn = taken.count === present.length;
  let next = 0;
  const fresh = (): string => {
    while (taken.indexOf(String(next)) >= 0) next++;
    return String(next++);
  };
  return { edgeIds: own.map((id) => (keptOwn ? id : undefined) ?? fresh()), keptOwn };
}

function* lines(network: Augmented, node: Parts, edge: Parts, edgeIds: readonly string[]): Iterable<string> {
  const { ids, source, target, coordinates, name } = network;
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield '<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">\n';
  const meta = spelled(
    network.graphFields.filter((field) => META.includes(field.name)),
    0,
    (value, field) => `<${field.name}>${escaped(value)}</${field.name}>`,
  );
  yield `  <meta>${meta}${coordinates ? `<keywords>${COORDINATE_KIND}=${coordinates.kind}</keywords>` : ''}</meta>\n`;
  yield `  <graph defaultedgetype="${network.directed ? 'directed' : 'undirected'}" mode="static"${name ? ` name="${escaped(name)}"` : ''}>\n`;
  for (const [kind, { declared }] of Object.entries({ node, edge })) {
    yield `    <attributes class="${kind}" mode="static">\n`;
    for (const field of declared)
      yield `      <attribute id="${field.id}" title="${escaped(field.name)}" type="${field.type}"/>\n`;
    yield '    </attributes>\n';
  }
  yield '    <nodes>\n';
  for (let vertex = 0; vertex < ids.count; vertex++) {
    const isPlaced = coordinates && !Number.isNaN(coordinates.x[vertex]);
    const position = isPlaced
      ? `<viz:position x="${coordinates.x[vertex]}" y="${coordinates.y[vertex]}" z="0"/>`
      : '';
    yield `      <node id="${escaped(ids.at(vertex))}"${content(node, vertex)}${position}</node>\n`;
  }
  yield '    </nodes>\n    <edges>\n';
  for (let row = 0; row < source.length; row++) {
    const ends = `source="${escaped(ids.at(source[row]))}" target="${escaped(ids.at(target[row]))}"`;
    yield `      <edge id="${escaped(edgeIds[row])}" ${ends}${content(edge, row)}</edge>\n`;
  }
  yield '    </edges>\n  </graph>\n</gexf>\n';
}

/** The rest of an opening tag, and the declared values. */
function content({ own, declared }: Parts, row: number): string {
  const values = spelled(
    declared,
    row,
    (value, { id }) => `<attvalue for="${id}" value="${escaped(value)}"/>`,
  );
  return `${spelled(own, row, (value, { name }) => ` ${name}="${escaped(value)}"`)}>${values && `<attvalues>${values}</attvalues>`}`;
}
