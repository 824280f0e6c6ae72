// The files of SteinLib and TSPLIB, as problems to solve.
import { expect, it } from 'vitest';
import { readNetwork } from '../../src/formats.js';
import { augment, verify } from '../../src/index.js';

const EDGES = 'E 1 2 5\nE 2 3 5\nE 1 3 5\nE 1 4 3\nE 2 4 3\nE 3 4 3\n';
const stp = (terminals = 'Terminals 3\nT 1\nT 2\nT 3\nEND', edges = EDGES) =>
  `33D32945 STP File\nSECTION Graph\nNodes 5\nEdges 6\n${edges}END\n\nSECTION Terminals\n${terminals}\n\nEOF\n`;
const tsp = (metric, points = '1 0 0\n2 0.30 0\n3 0.30 1.0\nEOF') =>
  `NAME: three\nTYPE: TSP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE: ${metric}\nNODE_COORD_SECTION\n${points}\n`;

it('buys the edges of a Steiner problem, for its terminals alone', async () => {
  const network = await readNetwork(stp(), { format: 'steiner' });
  const plan = await augment(network);
  expect(plan.cost).toMatchObject({ total: 9, optimal: true });
  expect(verify(network, JSON.parse(JSON.stringify(plan))).flaws).toEqual([]);
  expect((await augment(network, { edge: 2 })).cost.total).toBe(15);
});

it('otherwise takes them as links, and offers that', async () => {
  const { total, notes } = await augment(await readNetwork(stp()), { edge: 3, protect: 'terminal=yes' });
  expect([total, notes.join()]).toEqual([
    0,
    expect.stringMatching(/3 terminals at least cost, give .*steiner/),
  ]);
});

it('takes the points of a tour as sites, in the plane or in degrees and minutes', async () => {
  const lengthOf = async (metric) => (await augment(await readNetwork(tsp(metric)), { edge: 1 })).cost.total;
  expect(await lengthOf('EUC_2D')).toBeCloseTo(1.3, 9);
  expect(await lengthOf('GEO')).toBeCloseTo(1.5 * 111.195, 1);
});

it.each([
  [stp('Terminals 3\nT 1\nT 2'), 'steiner', 'found no terminals'],
  [stp('Terminals 3\nT 1\nT 2\nEND'), 'steiner', 'promises 3 terminals, but the file has 2'],
  [stp('Terminals 1\nTP 1 20\nEND'), 'steiner', 'such as "TP"'],
  [stp(undefined, EDGES.replaceAll('E', 'A')), 'steiner', 'it has arcs'],
  [stp(undefined, EDGES.replace('3 5', '3')), 'steiner', 'line 6: an edge needs a weight'],
  [tsp('EUC_2D', '1 0 0\n2 1 1'), undefined, 'promises 3 points'],
  [tsp('EUC_2D', '1 0 0\n1 1 1'), undefined, 'line 7: the point 1 is listed twice'],
  [tsp('EUC_3D'), undefined, 'do not lie in a plane'],
  [tsp('EXPLICIT').replace('NODE_COORD', 'EDGE_WEIGHT'), undefined, 'that have points'],
])('refuses case %#', (text, format, cause) => expect(readNetwork(text, { format })).rejects.toThrow(cause));
