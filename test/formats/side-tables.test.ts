import { describe, expect, test } from 'vitest';
import { readNetwork } from '../../src/formats/read.js';
import { joinNodes, readCandidates, readDemands } from '../../src/formats/tables.js';
import { workbook } from './samples.js';
import { column, idsOf } from './support.js';

const network = await readNetwork('a,b\nb,Köln');
const labelled = await readNetwork(
  'graph [ node [ id 1 label "Ulm" ] node [ id 2 label "Hub" ] node [ id 3 label "Hub" ] ]',
);

describe('nodes', () => {
  test.each([
    'id,label,lon,lat\na,Aa,8.5,47\nKöln,Dom,7,51',
    'Sites\n\nLatitude;Longitude;Name;Bus ID\n47;8,5;Aa;a\n51;7;Dom;Ko\u0308ln',
    'name\tiata\tlat\tlng\nAa\ta\t47° N\t8°30′E\nDom\tKöln\t51\t7',
    workbook({
      A: [
        ['Node', 'Label', 'Longitude', 'Latitude'],
        ['a', 'Aa', 8.5, 47],
        ['Köln', 'Dom', 7, 51],
      ],
    }),
  ])('%# gives labels and degrees', async (table) => {
    const joined = await joinNodes(network, table);
    expect(joined.labels).toEqual(['Aa', undefined, 'Dom']);
    expect(joined.coordinates).toEqual({
      kind: 'geographic',
      x: Float64Array.of(8.5, NaN, 7),
      y: Float64Array.of(47, NaN, 51),
    });
    expect(joined.notes.join()).toMatch(/no row for 1 vertex/);
  });

  test('x and y are planar, with or without a header', async () => {
    for (const header of ['id x y\n', '']) {
      const { coordinates } = await joinNodes(network, `${header}a 0 0\nb 3 4\nKöln 6 0`);
      expect(coordinates).toEqual({
        kind: 'planar',
        x: Float64Array.of(0, 3, 6),
        y: Float64Array.of(0, 4, 0),
      });
    }
  });

  test('a row that no link names is an isolated vertex', async () => {
    const joined = await joinNodes(network, 'id,tier\nd,3\na,1\nB,2');
    expect(idsOf(joined)).toEqual(['a', 'b', 'Köln', 'd', 'B']);
    expect(column(joined.vertexAttributes, 'tier')).toEqual([1, undefined, undefined, 3, 2]);
    expect(joined.notes.join()).toMatch(/Added 2 vertices.*"B" differs/);
    expect(idsOf(await joinNodes(network, 'id\na\nd'))).toEqual(['a', 'b', 'Köln', 'd']);
  });

  test('what cannot be used is named', async () => {
    await expect(joinNodes(network, 'id,x,y\na,1,2\na,3,4')).rejects.toThrow(/line 3.*line 2/);
    await expect(joinNodes(network, 'id,x,y\n1,1,2')).rejects.toThrow(/no row names a vertex/);
    expect((await joinNodes(network, 'id,lon,lat\na,(8),2\nb,1,2')).notes.join()).toMatch(/"\(8\)" of "a"/);
  });
});

describe('candidates', () => {
  test.each([
    'source,target,cost,max\na,Köln,1250.5,2\nb,a,,\n',
    'a,Köln,1250.5,2\nb,a\n',
    'Offers\nMax;Cost (EUR);To;From\n2;1.250,50;Köln;a\n;;a;b\n',
    'a Köln $1250.5 2\nb a\n',
  ])('%j', async (table) => {
    expect((await readCandidates(table, { network })).candidates).toEqual([
      { source: 'a', target: 'Köln', cost: 1250.5, max: 2 },
      { source: 'b', target: 'a' },
    ]);
  });

  test('a label stands for its vertex, if it has only one', async () => {
    expect((await readCandidates('Ulm,2', { network: labelled })).candidates).toEqual([
      { source: '1', target: '2' },
    ]);
    await expect(readCandidates('Ulm,Hub', { network: labelled })).rejects.toThrow(/several vertices/);
  });

  test('faults name their line', async () => {
    await expect(readCandidates('from,to\na,b\na,z', { network, file: 'c.csv' })).rejects.toThrow(
      'c.csv, line 3: the network has no vertex "z"',
    );
    await expect(readCandidates('from,to,cost\na,b,-1')).rejects.toThrow(/line 2: a cost/);
    await expect(readCandidates('from,to,max\na,b,1.5')).rejects.toThrow(/line 2: max must be a whole/);
    expect((await readCandidates('from,to,km\na,b,3')).notes.join()).toMatch(/"km" is not read/);
  });
});

describe('demands', () => {
  test.each([
    'source,target,k\na,b,3',
    'a b 3',
    'Paths;To;From\n3;b;a',
    'u,v,r\na,b,3',
    'from,to,wanted\na,b,3.0',
  ])('pairs in %j', async (table) => {
    expect((await readDemands(table, { network })).demands).toEqual([{ source: 'a', target: 'b', k: 3 }]);
  });

  test.each([
    'vertex,k\na,4\nb,0',
    'a,4\nb,0',
    'Tiers\nK\tNote\tSite\n4\tcore\ta\n0\t\tb',
    'Standort;Wege\na;4\nb;0',
  ])('vertices in %j', async (table) => {
    expect((await readDemands(table, { network })).demands).toEqual([
      { vertex: 'a', k: 4 },
      { vertex: 'b', k: 0 },
    ]);
  });

  test.each([
    ['source,target\na,b', /a column "k"/],
    ['a,b,2\na,a,2', /line 2.*to itself/],
    ['vertex,k\na,1.5', /line 2: k must be a whole/],
    ['a,two\nb,2', /line 1: k must be/],
  ])('%j is an error', (table, reason) => expect(readDemands(table, { network })).rejects.toThrow(reason));
});
