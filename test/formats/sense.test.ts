import { describe, expect, test } from 'vitest';
import { joinNodes, readDemands } from '../../src/formats/tables.js';
import { complaint, idsOf, linksIn, load } from './support.js';

const PATH = { ids: ['p', 'q', 'r'], links: ['p-q', 'q-r'] };

describe('rows that are no data', () => {
  test.each([
    ['from,to,mw\nname,name,MW\n-,-,-\np,q,1\nq,r,2', /line 2 as a second header.*\n.*line 3/],
    ['from,to\nVon,Nach\np,q\nq,r', /line 2 as a second header/],
    ['source,target\nstring,string\np,q\nq,r', /line 2/],
    ['source,target\n[id],[id]\np,q\nq,r', /line 2/],
    ['from,to,km\np,q,1\nq,r,2\n\nSource: the survey of 2020', /line 5 as a caption/],
    ['from,to,km\np,q,1\n\nCables,,\nsource,target,length\nq,r,2', /line 5.*another header/],
    ['from,to,km\np,q,1\nq,r,2\n\nSites\nid,lat,lon\np,1,2', /Stopped at line 6/],
    ['from,to,km\np,q,1\nq,r,2\nname,x,y\np,1,2', /Stopped at line 4/],
  ])('%j', async (text, note) => {
    expect(await load(text)).toMatchObject({ ...PATH, notes: expect.stringMatching(note) });
  });

  test('a total that equals an id, and a header with nothing below', async () => {
    expect(await linksIn('from,to,km\n1,2,1\n2,3,2\nTotal,2,3')).toEqual(['1-2', '2-3']);
    expect(await complaint('line,bus0,bus1')).toMatch(/no links/);
  });

  test('are found far down too', async () => {
    const links = Array.from({ length: 3000 }, (_, i) => `${i},${i + 1},5\n`).join('');
    expect((await load(`from,to,km\n${links}id,lat,lon\n1,2,3\n`)).records).toBe(3000);
  });

  test.each(['vertices 3\nedges 2\n1 2\n2 3\n3 1', 'version 2.5\ndate 2021-05-06\n1 2\n2 3\n3 1'])(
    'above the links of %j',
    async (text) => expect(await linksIn(text)).toEqual(['1-2', '1-3', '2-3']),
  );

  test.each([
    'from,to,km\np,q,fast\nq,r,2\nr,s,3',
    'from,to\n(a),(b)\n(b),(c)\n(c),(d)',
    'from,to\nnode1,node2\nnode3,node4\n\nrouter1,router2',
    'from,to,km\np,q,1\n\nx,y,n/a\nq,r,2',
    'from,to\n1,2\n2,3\nnorth,south',
    'from,to\nhub,y\n\nx,switch\ny,z',
  ])('but every row of %j is a link', async (text) => expect((await load(text)).records).toBe(3));

  test('in the tables of vertices and demands', async () => {
    const { network } = await load('p,q\nq,r');
    expect(idsOf(await joinNodes(network, 'id,lat,lon\ntext,deg,deg\np,1,2\nq,1,3'))).toEqual(PATH.ids);
    for (const header of ['source,target,k', 'vertex,k'])
      await expect(readDemands(header, { network })).rejects.toThrow(/no demands/);
  });
});

describe('a text that is no table of links', () => {
  test.each([
    ['topology:\n  links:\n    - ends: [p, q]\n', /YAML/],
    ['- source: p\n  target: q\n- source: q\n  target: r', /YAML/],
    ['7 @Leeds,+UK bb (1) -> <8> =a r0\n8 @York,+UK (1) -> <7> =b r0', /Rocketfuel/],
    ['NAME: six\nTYPE: TSP\nNODE_COORD_SECTION\n1 2 3', /TSPLIB/],
    ['flowchart LR\np --> q', /Mermaid/],
    ['[ring]\nsites = 3', /INI/],
    ['2 1\n0\t40\t70\n1\t60\t80\n0\t1\t9', /line 4.*list the vertices/],
    ['1 Lyon\n2 Nice\n3 Metz\n\n1 2\n2 3', /line 5.*list the vertices/],
    ['Lyon 45.7 4.8\nNice 43.7 7.2\nMetz 49.1 6.1\nLyon Nice', /"45.7" looks like a coordinate/],
    ['0.5 0.5 1.5 1.5\n1.5 1.5 2.5 0.5\n2.5 0.5 0.5 0.5', /coordinate/],
    ['v 1\nv 2\nv 3\ne 1 2\ne 2 3', /keyword/],
    ['1 Lyon 3\n2 Nice 4\n3 Metz 5', /no two rows share/],
    ['here are some words\nthat nobody would ever\ntake for a network', /no two rows share/],
    ['[sites]\np\nq\n[cables]\np q', /"\[sites\]"/],
    ['link(p,q).\nlink(q,r).', /"link\(p"/],
    ['from,to\np,q\nq,r\n\ntown,people\np,100\nq,200', /line 5.*another table/],
    ['from,to\np,q\n\nid,source,target\n1,q,r', /line 4.*another table of links/],
    ['name,kv,x,y\np,220,9.5,52.3\nq,380,9.1,52.5', /--nodes/],
  ])('%j is refused', async (text, reason) => expect(await complaint(text)).toMatch(reason));

  test.each([
    '0 1\n2 3\n4 5',
    '2 5\n1 5\n2 1',
    '1 101\n2 102\n1 2',
    '1 1.1\n1 1.2\n1 1.3',
    'h 1 2\nh 2 1\nh 3 1',
    'fe80:: a\na b\nb c',
  ])('but %j is one', async (text) => expect((await load(text)).records).toBe(3));

  test('and the user has the last word', async () => {
    expect((await load('1 Lyon\n2 Nice\n3 Metz', { source: 1, target: 2 })).records).toBe(3);
  });
});

describe('ordinary tables', () => {
  test.each([
    'side_a_name,side_a_device,side_b_name,side_b_device\ne0,p,e1,q\ne2,q,e0,r',
    'Termination A,Device A,Termination B,Device B\ne0,p,e1,q\ne2,q,e0,r',
    'Role,Switch,Port,Peer Role,Peer Switch,Peer Port\nleaf,p,1,spine,q,1\nspine,q,1,leaf,p,1\nspine,q,2,leaf,r,1',
    'hostname,local_port,neighbor\np,1,q\nq,2,r',
    'id,links/0/id,links/0/start,links/0/end\nn,1,p,q\nn,2,q,r',
    'id,endpoints/0,endpoints/1\nk,p,q\nl,q,r',
    'id,A,Z\nk,p,q\nl,q,r',
    'From (site),To (site)\np,q\nq,r',
    '起点,终点\np,q\nq,r',
    "'p';'q'\n'q';'r'",
    'p#q\nq#r',
    'p~q~1,5\nq~r~2,5,7',
    '[{"u":"p","v":"q","w":5},{"u":"q","v":"r","w":5}]',
    '[{"fromNode":"p","toNode":"q"},{"fromNode":"q","toNode":"r"}]',
  ])('%j', async (text) => expect(await load(text)).toMatchObject(PATH));

  test.each([
    ["from,to,way,kv\np,q,'A (1 2, 3 4) it''s',110\nq,r,'B',220", "A (1 2, 3 4) it's"],
    ['from#to#way#kv\np#q#A (1 2, 3 4)#110\nq#r#B (1, 2)#220', 'A (1 2, 3 4)'],
  ])('each cell of %j stays in its column', async (text, way) => {
    const columns = (await load(text)).network.recordAttributes;
    expect([columns.get('way')[0], columns.get('kv')[0], columns.size]).toEqual([way, 110, 2]);
  });

  test('a first link is no header for one unusual value, or for being alone', async () => {
    expect((await load('n5,n6,radio\nn1,n2,fibre\nn2,n3,fibre\nn3,n1,fibre')).records).toBe(4);
    expect((await load('v1,v2,fibre')).records).toBe(1);
  });

  test('an apostrophe may begin a name', async () => {
    expect((await load("from,to\n't Zand,'s-Heer\n't Zand,L'Aquila")).ids).toEqual([
      "'t Zand",
      "'s-Heer",
      "L'Aquila",
    ]);
  });

  test('a header of unknown words is told from the rows when the ends are given by position', async () => {
    const text = 'Rolle,Gerät,Buchse,Gegenstelle\nleaf,p,e1,s\nleaf,q,e1,s\nleaf,r,e2,s';
    expect(await linksIn(text, { source: 2, target: 4 })).toEqual(['p-s', 'q-s', 'r-s']);
  });
});
