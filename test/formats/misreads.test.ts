import { describe, expect, test } from 'vitest';
import { joinNodes } from '../../src/formats/tables.js';
import { workbook } from './samples.js';
import { complaint, linksIn, load } from './support.js';

const PATH = ['a-b', 'b-c'];

describe('a column that numbers the rows is no end', () => {
  const ROWS = ['1,1,2', '2,2,3', '3,3,4', '4,2,5', '5,5,6'].join('\n');
  const LINKS = ['1-2', '2-3', '2-5', '3-4', '5-6'];

  test.each(['id,a,b', 'Branch No,Sending bus,Receiving bus', 'line,here,there', ',0,1', 'source,target'])(
    'under %j',
    async (header) => expect(await linksIn(`${header}\n${ROWS}`)).toEqual(LINKS),
  );

  test.each([
    '   source    target\n0  a  b\n1  b  c',
    '"from" "to"\n"2" "a" "b"\n"5" "b" "c"',
    ',0,1\n0,a,b\n1,b,c',
  ])('in %j', async (text) => expect(await linksIn(text)).toEqual(PATH));

  test('without a header the ends are asked for', async () => {
    expect(await complaint(ROWS)).toMatch(/--source and --target/);
    expect(await linksIn(ROWS, { source: 2, target: 3 })).toEqual(LINKS);
  });

  test.each([
    ['1 2 3\n2 3 1\n3 4 2\n4 1 4', ['1-2', '1-4', '2-3', '3-4']],
    ['2 1 5\n3 1 3\n4 1 3\n5 1 1', ['1-2', '1-3', '1-4', '1-5']],
    ['id,parent,cost\n1,0,2\n2,0,1\n3,1,3\n4,1,2', ['0-1', '0-2', '1-3', '1-4']],
  ])('but the vertices of %j only come in order', async (text, links) => {
    expect(await linksIn(text)).toEqual(links);
  });
});

describe('rows that are no links', () => {
  test.each([
    '0,1\na,b\nb,c',
    'source,target\n------,------\na,b\nb,c',
    '| from | to |\n|---|:--|\n| a | b |\n| b | c |',
    ' source | target \n--------+--------\n a      | b\n b      | c\n(2 rows)\n',
    '\ufefffrom,to\na,b\n\ufefffrom,to\nb,c',
  ])('%j', async (text) => {
    expect(await load(text)).toMatchObject({
      ids: ['a', 'b', 'c'],
      records: 2,
      notes: expect.stringMatching(/header/),
    });
  });

  test('the counts above links with weights', async () => {
    expect(await linksIn('4 3\n1 2 5\n2 3 6\n3 4 7', { capacity: 'weight' })).toEqual([
      '1-2*5',
      '2-3*6',
      '3-4*7',
    ]);
    expect((await load('4 2\n1 2 5\n2 3 6\n3 4 7')).records).toBe(4);
  });

  test('the numbers above a matrix', async () => {
    expect(await linksIn('0,1,2\n0.0,1.0,0.0\n1.0,0.0,1.0\n0.0,1.0,0.0')).toEqual(['0-1', '1-2']);
  });
});

test.each([
  'Substation 1,Substation 2,kV from,kV to\na,b,220,110\nb,c,110,220',
  'Site,Peer,Valid From,Valid To\na,b,2020,2021\nb,c,2021,2022',
  'Départ;Arrivée\na;b\nb;c',
  '[{"Source":"a","Target":"b"},{"Source":"b","Target":"c"}]',
])('the ends are found in %j', async (text) => expect(await linksIn(text)).toEqual(PATH));

test.each([
  'from,to,directed\na,b,TRUE\nb,a,TRUE\nb,c,FALSE',
  'Source,Target,Type\na,b,Directed\nb,a,Directed\nb,c,Mutual',
  '{"directed":"True","links":[["a","b"],["b","a"],["b","c"]]}',
  '<gexf><graph defaultedgetype="Directed"><edge source="a" target="b"/><edge source="b" target="a"/><edge source="b" target="c"/></graph></gexf>',
  '<graphml><graph><edge source="a" target="b" directed="True"/><edge source="b" target="a" directed="True"/><edge source="b" target="c"/></graph></graphml>',
])('opposite arcs are one link in %j', async (text) => expect(await linksIn(text)).toEqual(PATH));

test.each([
  [',a,1\n,b,2', /columns 2 and 3 as the ends/],
  ['a,b,start,end\nx,y,2001,2002\ny,z,2002,2003', /columns "start" and "end" as the ends/],
  ['from,to\na,b\na,NULL\nb,NULL', /"NULL".*missing end/],
  ['from,to\n1,2.0\n2,3.0', /"2" and "2.0"/],
  ['from,to\n1.23457E+11,5', /spoilt by a spreadsheet/],
  ['from,to\na,b;c\nb,c', /"b;c" as one vertex/],
  ['from,to\na,b\nb,c\n\nid,label\na,Alpha', /line 5.*another table/],
  ['F_BUS,T_BUS,BR_STATUS\n1,2,1\n2,3,0\n3,1,1', /1 link whose "BR_STATUS".*line 3/],
  ['graph { a -- b; b -- c [style=invis] }', /1 link whose "style"/],
  ['[["source","target"],["a","b"]]', /If it is a header/],
  ['*Vertices 3\n*Edges\n1 2 5\n2 3', /cut off/],
  ["a b {'weight': 1}\nb c {'wei", /cut off/],
  ['*Vertices 2\n*Edges\n1 2 1 [1-3]', /changes over time/],
  ['<gexf><graph><edge source="a" target="b" timestamp="1"/></graph></gexf>', /changes over time/],
])('%j has a note', async (text, note) => expect((await load(text)).notes).toMatch(note));

test.each([
  'from,to,status\na,b,up\nb,c,up\n\nc,d,up',
  'from,to\n"Portland, OR",New York\nNew York,York',
  '1 2\n2 3\n3 4\n#\n1 3',
])('%j has none', async (text) => expect((await load(text)).notes).toBe(''));

test('a formula that was never computed has a note', async () => {
  const row = (line, cells) => `<row r="${line}">${cells}</row>`;
  const links = row(1, '<c><v>1</v></c><c><v>2</v></c>') + row(2, '<c><f>B1</f><v/></c><c><f>A1</f></c>');
  expect((await load(workbook({ Links: links }))).notes).toMatch(/2 formulas without a saved result.*row 2/);
});

test.each([
  ['(1, 2)\n(2, 3)', /"\(1" looks like part of a format/],
  ['1 2;\n2 3;', /"2;" looks like/],
  ['1: 2 3\n2: 1 3', /"1:" looks like/],
  ['a: b,c\nb: c,d\nc: d', /each vertex's neighbours/],
  ['"from,to"\n"a,b"', /single cell/],
  ['Id,Label\n1,a\n2,b', /--nodes/],
  ['1 First\n2 Second\n3 Third\n#\n1 2\n2 3', /TGF/],
  ['1 1\n2 2\n3 3\n#\n1 2\n2 3', /TGF/],
  ['nodedef>name VARCHAR,label VARCHAR\na,A\nedgedef>node1,node2\na,a', /GDF/],
  ['LEDA.GRAPH\nvoid\nvoid\n-2\n2\n|{}|\n|{}|\n1\n1 2 0 |{}|', /LEDA/],
  ["function mpc = case3\nmpc.version = '2';", /mpc.branch/],
  ['version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12', /Git LFS pointer/],
  ['#-\n# GMT Mon Jan  1 00:00:00 2024\n# \na 2\nb {}', /1 more neighbour/],
  ['graph [ Node [ id 1 ] ]', /lower case/],
  ['[["a",["b","c"]],["b",["c"]]]', /list of neighbours/],
  ['[[0,1,0],[0,0,1],[1,0,0]]', /adjacency matrix/],
])('%j is an error', async (text, reason) => expect(await complaint(text)).toMatch(reason));

test('LGL, whose comments are vertices, is known by its name', async () => {
  expect(await complaint('# a\nb 1\nc 2', { file: 'net.lgl' })).toMatch(/LGL/);
});

test("a weight that Pajek's reader cannot make out is not taken for 1", async () => {
  const text = '*Vertices 3\n*Edges\n1 2 0,5\n2 3 2';
  expect(await complaint(text, { capacity: 'weight' })).toMatch(/line 3.*"0,5"/);
});

test('a name that spells a header does not choose the separator of a written table', async () => {
  expect(await linksIn('source,target,netbrace_added\na,"x;from;to;y",0')).toEqual(['a-x;from;to;y']);
});

test('of two columns of --nodes that could be the ids, a name decides, or else a note tells', async () => {
  const { network } = await load('1,2\n2,3');
  const rows = '1,3,c\n2,2,b\n3,1,a';
  expect((await joinNodes(network, `fid,osmid,name\n${rows}`)).labels).toEqual(['a', 'b', 'c']);
  expect((await joinNodes(network, `fid,ref,name\n${rows}`)).notes.join()).toMatch(/"fid".*"ref" would fit/);
});

test.each([
  'source,target,x,y,netbrace_added\na,b,p,q,0\nb,c,q,r,1',
  'graph { a -- b [netbrace_added=0]; b -- c [netbrace_added=1] }',
])('the flags for the columns of an input do not apply to the written %j', async (text) => {
  for (const ends of [
    { source: 3, target: 4, header: false },
    { source: 'here', target: 'there' },
  ])
    expect(await load(text, ends)).toMatchObject({
      links: PATH,
      notes: expect.stringMatching(/do not apply/),
    });
});

test('--encoding leaves a UTF-8 file as it is', async () => {
  expect(await load(Buffer.from('Тверь,Псков'), { encoding: 'windows-1251' })).toMatchObject({
    ids: ['Тверь', 'Псков'],
    notes: expect.stringMatching(/is UTF-8/),
  });
});

test("Cytoscape's compound nodes are vertices, with a note", async () => {
  const elements = [{ id: 'group' }, { id: 'a', parent: 'group' }, { id: 'b' }, { source: 'a', target: 'b' }];
  const { notes } = await load(JSON.stringify({ elements: elements.map((data) => ({ data })) }));
  expect(notes).toMatch(/around each group is a vertex/);
});
