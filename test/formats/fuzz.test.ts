import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readNetwork, readNetworks } from '../../src/formats/read.js';
import { joinNodes, readCandidates, readDemands } from '../../src/formats/tables.js';
import { OUTPUT_FORMATS, writeNetwork } from '../../src/formats/write.js';
import { InputError, NetbraceError } from '../../src/model/errors.js';
import { graphOf } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { resolveLinks } from '../../src/network/links.js';
import { MAP_SAMPLES, SHAPES, UTM_33N, ZIPPED_SHAPES } from './map-samples.js';
import { SAMPLES, WORKBOOK } from './samples.js';
import { inFlags, seen } from './support.js';

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 200);
const TOKENS = [
  ...'"\'[]{}<>(),;:|#%*&\\=-.01 \t\n\r\0é',
  '99999999999',
  '1e999',
  '-1',
  'null',
  '__proto__',
  'source',
  '/*',
  '&#0;',
];

function mutated(original: Uint8Array, random: Random): Uint8Array {
  let bytes = Buffer.from(original);
  for (let edits = 1 + random.below(4); edits > 0; edits--) {
    const at = random.below(bytes.length + 1);
    const end = at + random.below(random.below(2) ? 3 : 40);
    const token = Buffer.from(TOKENS[random.below(TOKENS.length)]);
    const middles = [
      [],
      [token],
      [Buffer.of(random.below(256))],
      [bytes.subarray(at, end), bytes.subarray(at, end)],
      [token, bytes.subarray(at, end)],
    ];
    bytes = Buffer.concat([
      bytes.subarray(0, at),
      ...middles[random.below(middles.length)],
      bytes.subarray(random.below(20) ? end : Infinity),
    ]);
  }
  return bytes;
}

async function survives(sample, use: (bytes: Uint8Array, round: number) => Promise<unknown>) {
  const random = new Random(sample.length);
  let refused = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const bytes = mutated(Buffer.from(sample), random);
    await use(bytes, round).catch((error) => {
      refused++;
      if (!(error instanceof NetbraceError))
        throw new Error(JSON.stringify(Buffer.from(bytes).toString('latin1')), { cause: error });
    });
  }
  expect(refused).toBeGreaterThan(0);
}

const FILES = {
  ...SAMPLES,
  ...MAP_SAMPLES,
  'net.shp': SHAPES.shp,
  'shapes.zip': ZIPPED_SHAPES,
  'net.xlsx': WORKBOOK,
  'net.gz': gzipSync(SAMPLES['links.csv']),
  'net.g6': '>>graph6<<DQc\n:Fa@x^\n&DI?AO?\n',
  'titled.csv': 'Links\n\nid;Von;Nach;km;Type\n1;"a;b";c;1,5;Directed\n2;c;d;1.200,5;Undirected\nTotal;;;3\n',
};

test.each(Object.entries(FILES))(
  'mutations of %s give a typed error, or a network that can be written and read back',
  (file, sample) =>
    survives(sample, async (bytes, round) => {
      for (const network of await readNetworks(bytes, { file, split: round % 2 === 0 })) {
        if (network.ids.count > 1000 || network.ids.count === 0) continue;
        const { graph } = resolveLinks(network);
        expect([...graph.source, ...graph.target].every((v) => v >= 0 && v < graph.vertices)).toBe(true);
        const format = OUTPUT_FORMATS[round % OUTPUT_FORMATS.length];
        const { chunks } = await writeNetwork(network, graphOf(graph.vertices, []), { format });
        const text = [...chunks].join('');
        const back = await readNetwork(text).catch((error) => expect.fail(`${error.message} in\n${text}`));
        expect(seen(back).links, text).toEqual(seen(network).links);
        resolveLinks(network, { capacity: 'weight' }, true);
      }
    }),
);

test.each([
  [
    'nodes',
    'id,label,lon,lat\n1,"A, a",8.5,47\n2,B,7,51\n9,C,1,2\n',
    (bytes, network) => joinNodes(network, bytes),
  ],
  [
    'candidates',
    'source;target;cost;max\n1;4;2,5;1\n2;4;;\n',
    (bytes, network) => readCandidates(bytes, { network }),
  ],
  ['demands by pair', 'source,target,k\n1,4,2\n2,4,3\n', (bytes, network) => readDemands(bytes, { network })],
  ['demands by vertex', '1 2\n4 3\n', (bytes) => readDemands(bytes)],
])('mutations of a table of %s give a typed error or a result', async (_, sample, read) => {
  const network = await readNetwork(SAMPLES['links.csv']);
  await survives(sample, (bytes) => read(bytes, network));
});

test.each([
  ['net.dbf', SHAPES.dbf],
  ['net.prj', UTM_33N],
])("mutations of a shapefile's %s give a typed error or a network", (file, sample) =>
  survives(sample, async (content) => {
    const { notes } = await readNetwork(SHAPES.shp, { file: 'net.shp', with: [{ file, content }] });
    if (inFlags(notes).join().includes('is unknown'))
      throw new InputError('unknown, which counts as refused');
  }),
);
