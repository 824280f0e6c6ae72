import { strToU8, zipSync } from 'fflate';

/**
 * A workbook with these sheets. Text goes through the shared strings, as Excel saves it. `edit` may change
 * the parts, by path, before they are packed.
 */
export function workbook(
  sheets: Record<string, (string | number | undefined)[][] | string>,
  edit?: (parts: Record<string, string>) => void,
): Uint8Array {
  const strings: string[] = [];
  const cell = (value, reference) => {
    if (value === undefined) return '';
    if (typeof value === 'number') return `<c r="${reference}"><v>${value}</v></c>`;
    return `<c r="${reference}" t="s"><v>${strings.push(value) - 1}</v></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, `${String.fromCharCode(65 + j)}${i + 1}`)).join('')}</row>`;
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const names = Object.keys(sheets);
  const files = Object.fromEntries(
    Object.values(sheets).map((rows, i) => [
      `xl/worksheets/sheet${i}.xml`,
      `<worksheet><sheetData>${typeof rows === 'string' ? rows : rows.map(row).join('')}</sheetData></worksheet>`,
    ]),
  );
  files['xl/sharedStrings.xml'] = `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`;
  files['xl/workbook.xml'] =
    `<workbook xmlns:r="r"><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join('')}</sheets></workbook>`;
  files['xl/_rels/workbook.xml.rels'] = `<Relationships>${names
    .map((_, i) => relation(`r${i}`, 'worksheet', `worksheets/sheet${i}.xml`))
    .join('')}${relation('s', 'sharedStrings', 'sharedStrings.xml')}</Relationships>`;
  edit?.(files);
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
}

const LINKS = [
  [1, 2, 5],
  [2, 3, 6],
  [1, 3, 7],
  [3, 4, 8],
];
const VERTICES = [1, 2, 3, 4];
const links = (line) => LINKS.map(([u, v, weight]) => line(u, v, weight)).join('\n');
const vertices = (line) => VERTICES.map(line).join('\n');

/** A triangle with a tail, as every sample holds it under `--capacity weight`. */
export const SAMPLE_LINKS = ['1-2*5', '1-3*7', '2-3*6', '3-4*8'];

/** By file name. SNDlib calls the weight `capacity`. */
export const SAMPLES: Record<string, string> = {
  'links.csv': `source,target,weight\n${links((u, v, w) => `${u},"${v}",${w}`)}\n`,
  'links.tsv': `From\tTo\tWeight\n${links((u, v, w) => `${u}\t${v}\t${w}`)}\n`,
  'links.txt': `# a sample\n${links((u, v, w) => `${u} ${v} ${w}`)}\n`,
  'links.edgelist': `${links((u, v, w) => `${u} ${v} {'weight': ${w}, 'kind': 'a, b'}`)}\n`,
  'matrix.csv': ',1,2,3,4\n1,0,5,7,0\n2,5,0,6,0\n3,7,6,0,8\n4,0,0,8,0\n',
  'net.gml': `Creator "a test"\ngraph [\n${vertices((v) => `node [ id ${v} label "Sité ${v}" graphics [ x ${v}.5 y 2 ] ]`)}
${links((u, v, w) => `edge [ source ${u} target ${v} weight ${w} ]`)}\n]\n`,
  'net.graphml': `<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="w" for="edge" attr.name="weight" attr.type="int"/><key id="l" for="node" attr.name="label" attr.type="string"/>
<graph edgedefault="undirected">\n${vertices((v) => `<node id="${v}"><data key="l">Sité ${v}</data></node>`)}
${links((u, v, w) => `<edge source="${u}" target="${v}"><data key="w">${w}</data></edge>`)}\n</graph></graphml>\n`,
  'net.gexf': `<?xml version="1.0" encoding="UTF-8"?>\n<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph>
<nodes>\n${vertices((v) => `<node id="${v}" label="Sité ${v}"/>`)}\n</nodes>
<edges count="4">\n${links((u, v, w) => `<edge source="${u}" target="${v}" weight="${w}"/>`)}\n</edges></graph></gexf>\n`,
  'net.dot': `/* a sample */\ngraph "net" {\nnode [shape=box];\nsubgraph s { 1 [label=<<b>Sité</b>>]; 2 }
${links((u, v, w) => `${u}:n -- "${v}" [weight=${w}] // a link`)}\n}\n`,
  'net.net': `*Vertices 4\n${vertices((v) => `${v} "Sité ${v}" 0.${v} 0.5`)}\n*Edges\n${links((u, v, w) => `${u} ${v} ${w}`)}\n`,
  'net.col': `c a sample\np edge 4 4\n${links((u, v, w) => `e ${u} ${v} ${w}`)}\n`,
  'net.stp': `SECTION Graph\nNodes 4\nEdges 4\n${links((u, v, w) => `E ${u} ${v} ${w}`)}\nEND\n\nEOF\n`,
  'net.graph': '% a sample\n4 4 1\n2 5 3 7\n1 5 3 6\n1 7 2 6 4 8\n3 8\n',
  'net.mtx': `%%MatrixMarket matrix coordinate real symmetric\n4 4 4\n${links((u, v, w) => `${v} ${u} ${w}.0`)}\n`,
  'sndlib.txt': `?SNDlib native format; type: network; version: 1.0\nNODES (\n${vertices((v) => `  ${v} ( ${v}.5 50.1 )`)}\n)
LINKS (\n${links((u, v, w) => `  L${w} ( ${u} ${v} ) ${w}.00 0.00 0.00 0.00 ( 40.00 3.00 )`)}\n)\nDEMANDS (\n  D ( 1 4 ) 1 2.00 UNLIMITED\n)\n`,
  'sndlib.xml': `<?xml version="1.0"?>\n<network xmlns="http://sndlib.zib.de/network"><networkStructure><nodes coordinatesType="pixel">
${vertices((v) => `<node id="${v}"><coordinates><x>${v}</x><y>7</y></coordinates></node>`)}\n</nodes><links>
${links((u, v, w) => `<link id="L${w}"><source>${u}</source><target>${v}</target><preInstalledModule><capacity>${w}</capacity></preInstalledModule><additionalModules><addModule><capacity>40</capacity></addModule></additionalModules></link>`)}
</links></networkStructure></network>\n`,
  'node-link.json': JSON.stringify(
    {
      nodes: VERTICES.map((id) => ({ id, name: `Sité ${id}` })),
      links: LINKS.map(([source, target, weight]) => ({ source, target, weight })),
    },
    null,
    1,
  ),
  'cytoscape.json': JSON.stringify({
    elements: {
      nodes: VERTICES.map((id) => ({ data: { id }, position: { x: id, y: 0 } })),
      edges: LINKS.map(([source, target, weight]) => ({ data: { source, target, weight } })),
    },
  }),
};

export const capacityIn = (file: string) => (file.startsWith('sndlib') ? 'capacity' : 'weight');

export const WORKBOOK = workbook({ Links: [['source', 'target', 'weight'], ...LINKS] });
