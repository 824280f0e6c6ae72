import { describe, expect, test } from 'vitest';
import { SAMPLE_LINKS, WORKBOOK, workbook } from './samples.js';
import { column, complaint, linksIn, load } from './support.js';

const PATH = ['a-b', 'b-c'];

describe('separators and cells', () => {
  test.each([
    ['rack#1 core', ['core-rack#1']],
    ['a b # the first\n# a comment\nb c\t#the second', PATH],
    ['San Jose\tSalt Lake City', ['Salt Lake City-San Jose']],
    ['San Jose,Salt Lake City\nSan Jose,Reno', ['Reno-San Jose', 'Salt Lake City-San Jose']],
    ['San Jose   Salt Lake City\nReno       San Jose', ['Reno-San Jose', 'Salt Lake City-San Jose']],
    ['"San Jose" "Salt Lake City"\nReno \'San Jose\'', ['Reno-San Jose', 'Salt Lake City-San Jose']],
    ['Portland, OR\tPortland, ME', ['Portland, ME-Portland, OR']],
    ['from,to\ncore,Rack #1\ncore,Rack #2', ['Rack #1-core', 'Rack #2-core']],
    ['from,to\n"a ""x"", y","b\nc"\n5" pipe,"Big" Al', ['"Big" Al-5" pipe', 'a "x", y-b\nc']],
    ['(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}', ['(0, 0)-(0, 1)', '(0, 1)-(1, 1)']],
    ['007,7\n7,7.0', ['007-7', '7-7.0']],
    ['__proto__,constructor\nconstructor,toString', ['__proto__-constructor', 'constructor-toString']],
    ['fe80::1 fe80::2\nfe80::2 fe80::3', ['fe80::1-fe80::2', 'fe80::2-fe80::3']],
    ['a|b\nb|c', PATH],
    ['a:b\nb:c', PATH],
    ['a -> b\nb -> c', PATH],
    ['a\t\tb\nb\tc', PATH],
    ['a\tb\nb c', PATH],
    ['a b 1,5\nb c 2,5', PATH],
    [' a , b \n\n,,\n\u00a0b,c\u00a0,\n', PATH],
    ['sep=;\na;b\nb;c', PATH],
    ['```csv\na,b\nb,c\n```', PATH],
    ['| from | to |\n|---|---|\n| a | b |\n| b | c |', PATH],
  ])('%j', async (text, links) => {
    expect(await linksIn(text)).toEqual(links);
  });

  test('ids that differ only in case or spacing are two vertices, with a warning', async () => {
    const read = await load('from,to\nNew York,Boston\nnew  york,Albany\nboston,Albany');
    expect(read.ids).toHaveLength(5);
    expect(read.notes).toMatch(/differ only in case or spacing.*1 more pair/);
  });
});

describe('headers', () => {
  test.each([
    'Source,Target',
    'from,to',
    'From Bus,To Bus',
    'ORIGIN,DESTINATION',
    'src_id,dst_id',
    'Node 1,Node 2',
    'Site A,Site Z',
    'A End,Z End',
    'u,v',
    'bus0,bus1',
    'Von,Nach',
    '# source,target',
    'Links of the network\n\nsource,target',
    'Exported,2024-01-31\nBy,planning\nsource,target',
  ])('%j is no link', async (header) => {
    expect(await linksIn(`${header}\na,b\nb,c\n`)).toEqual(PATH);
  });

  test.each([
    'id,To,km,From\n1,b,5,a\n2,c,6,b',
    ',source,target\n0,a,b\n1,b,c',
    '#,source,target\n1,a,b\n2,b,c',
    '"from" "to"\n"1" "a" "b"\n"2" "b" "c"',
    'source_port,target_port,source,target\n1,2,a,b\n3,4,b,c',
    'start_date,end_date,from_site,to_site\n1,2,a,b\n3,4,b,c',
    'Links from here to there\nfrom to\na b\nb c',
  ])('the ends are found in %j', async (text) => {
    expect(await linksIn(text, { directed: true })).toEqual(['a>b', 'b>c']);
  });

  test.each([
    'a,b\nc,d',
    'u,v\nv,w',
    'node1,node2\nnode3,node4',
    'start,end\nend,x',
    'a,b,n/a\nb,c,4',
    'x y\n1 x',
    '1,2\n3,4',
  ])('the first row of %j is a link', async (text) => expect((await load(text)).records).toBe(2));

  test('a first row that could be either is read with a note that names the flag', async () => {
    const text = 'Standort,Gegenstelle\nUlm,Bonn\nBonn,Kiel';
    expect(await load(text)).toMatchObject({ records: 3, notes: expect.stringMatching(/line 1.*--header/) });
    expect(await load(text, { header: true })).toMatchObject({ records: 2, notes: '' });
    expect(await load('left side,other\n1,2\n2,3')).toMatchObject({
      records: 2,
      notes: expect.stringMatching(/--no-header/),
    });
    expect((await load('source,target\na,b', { header: false })).records).toBe(2);
    expect((await load('4 3\n1 2\n2 3\n3 4')).notes).toMatch(/counts the vertices and links.*--header/);
  });

  test('columns that cannot be told are asked for, by name or by position', async () => {
    const text = 'XY,17,a,5,b\nXY,17,b,6,c\n';
    expect(await complaint(text)).toMatch(/--source and --target/);
    expect(await linksIn(text, { source: '3', target: 5 })).toEqual(PATH);
    const named = 'line,here,there\nL1,a,b\nL2,b,c';
    expect(await complaint(named, { header: true })).toMatch(/"line", "here" and "there".*--source/);
    expect(await linksIn(named, { source: 'Here', target: 'there' })).toEqual(PATH);
    expect(await complaint(named, { source: 'nowhere', target: 'there' })).toMatch(/no column "nowhere"/);
    expect(await complaint('New York Boston\nBoston Salt Lake City\nReno Boston')).toMatch(/quote them/);
  });

  test('a header may share its names with vertices, and a title may hold the separator', async () => {
    expect(await linksIn('a,b,weight\na,b,1\nb,c,2')).toEqual(PATH);
    expect(await linksIn('tail head\na b\nb c', { directed: true })).toEqual(['a>b', 'b>c']);
    expect(await linksIn('Our links, March 2024\n\na,b\nb,c\nc,d')).toEqual([...PATH, 'c-d']);
    expect(await linksIn('source,target,c,d\nc,7,1,2\nd,8,1,2')).toEqual(['7-c', '8-d']);
  });

  test('a header that was sorted in among the links is an error', async () => {
    expect(await complaint('a,b\nsource,target\nb,c')).toMatch(/line 2.*looks like a header/);
  });
});

describe('no row is dropped silently', () => {
  test.each([
    ['from,to\na,b\nfrom,to\nb,c', /repeats the header/],
    ['from,to,km\na,b,1\nb,c,2\nTotal,,3', /line 4 as a row of totals/],
    ['from,to,km\n,,(km)\na,b,1\nb,c,2', /line 2 as a second header, or units/],
    ['from,to\na,b\n#7,c\nb,c', /comment, first line 3/],
    ['Title\nfrom,to\na,b\nb,c', /as a title.*"Title"/],
    ['from,to\na,b\nb,c\nd,\n', /"d" on line 4/],
    ['from,to,km\na,b,1\nb,c', /line 3.*cut off/],
    ['# Nodes: 3 Edges: 9\na b\nb c\n', /promises 9 links.*cut off/],
  ])('%j has a note', async (text, note) => {
    expect(await load(text)).toMatchObject({ links: PATH, notes: expect.stringMatching(note) });
  });

  test.each([
    ['from,to,km\na,b,1\nb,,2\n', /line 3.*only one end/],
    ['from,to\na,b\nb', /line 3.*cut off/],
    ['from,to\na,b\n"b,c\nc,d', /line 3.*never closed/],
    ['from,to,km\na,b,1\nWashington, DC,b,2\nb,c,3', /line 3.*4 cells/],
    ['from,to\na,b\nWashington, DC,b\nb,c', /line 3.*3 cells/],
    ['a,b\nWashington, DC,b\nb,c', /line 2.*more than two names/],
    ['from,to\n', /no links/],
    ['just\nsome\nwords', /two ends/],
  ])('%j is an error', async (text, reason) => {
    expect(await complaint(text)).toMatch(reason);
  });
});

describe('values', () => {
  const capacities = async (text) => column((await load(text)).network.recordAttributes, 'c');

  test.each([
    ['from;to;c\na;b;1,5\nb;c;1.200', [1.5, 1200]],
    ['from;to;c\na;b;1 234,5\nb;c;2', [1234.5, 2]],
    ['from;to;c;km\na;b;1.200;2,5\nb;c;3;4', [1200, 3]],
    ['from,to,c\na,b,"1,200"\nb,c,2.5', [1200, 2.5]],
    ['from,to,c\na,b,1e3\nb,c,007', [1000, '007']],
  ])('%j', async (text, values) => expect(await capacities(text)).toEqual(values));

  test('a number with two readings is never read silently', async () => {
    expect((await load('from;to;c\na;b;1.200')).notes).toMatch(/"1.200" in column "c" as 1.2/);
    expect(await complaint('from\tto\tc\na\tb\t1,200', { capacity: 'c' })).toMatch(/line 2.*thousands/);
  });

  test('an unnamed third column is the weight', async () => {
    expect(await linksIn('a b 3\nb c 4', { capacity: 'weight' })).toEqual(['a-b*3', 'b-c*4']);
    expect(await linksIn('from,to\na,b,3\nb,c,4', { capacity: 'weight' })).toEqual(['a-b*3', 'b-c*4']);
  });

  test('a table can say that it is directed', async () => {
    for (const text of [
      'Source,Target,Type\na,b,Directed\nb,a,Directed\nb,c,Directed',
      '# Directed graph: x\na b\nb a\nb c',
      '% asym unweighted\na b\nb a\nb c',
    ]) {
      expect(await linksIn(text)).toEqual(PATH);
    }
  });

  test('columns that describe the ends give coordinates', async () => {
    const { network } = await load('from,to,from_lat,from_lon,to_lat,to_lon\na,b,50,8,51,9');
    expect(network.coordinates).toEqual({
      kind: 'geographic',
      x: Float64Array.of(8, 9),
      y: Float64Array.of(50, 51),
    });
  });
});

describe('adjacency matrices', () => {
  test.each([
    ',a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0',
    'site;a;b;c\nc;;x;\nb;x;;x\na;;x;',
    'A title\n,a,b,c\na,-,1,0\nb,,-,1\nc,,,-',
    'a b c\na 0 1 0\nb 1 0 1\nc 0 1 0',
    'a,b,c\n0,1,0\n1,0,1\n0,1,0',
    'a,0,1,0\nb,1,0,1\nc,0,1,0',
  ])('%j', async (text) => expect(await linksIn(text)).toEqual(PATH));

  test('a bare square is numbered from 1, unless it is three weighted links', async () => {
    expect(await load('0 1 0\n1 0 1\n0 1 0')).toMatchObject({
      links: ['1-2', '2-3'],
      notes: expect.stringMatching(/--format edgelist/),
    });
    expect(await linksIn('1,2,3\n2,3,1\n3,1,2', { capacity: 'weight' })).toEqual(['1-2*3', '1-3*2', '2-3']);
    expect(await linksIn('0 1 1\n1 2 1\n2 0 1')).toEqual(['0-1', '0-2', '1-2']);
    expect(await linksIn('0 1 1 0\n1 2 1 0\n2 3 1 0')).toEqual(['0-1', '1-2', '2-3']);
  });

  test('one that is not symmetric is directed', async () => {
    const text = ',a,b,c\na,0,2,0\nb,3,0,1\nc,0,0,0';
    expect(await linksIn(text, { capacity: 'weight' })).toEqual(['a-b*2', 'b-c']);
    expect(await linksIn(text, { capacity: 'weight', directed: true })).toEqual(['a>b*2', 'b>a*3', 'b>c']);
  });

  test('a damaged one is an error', async () => {
    expect(await complaint(',a,b,c\na,0,1,0\nb,1,0,1\nd,0,1,0')).toMatch(/line 4.*no column is called "d"/);
    expect(await complaint('c,b,a,\n0,1,0,a\n1,0,1,b\n0,1,0,c')).toMatch(/names in the first column/);
  });
});

describe('workbooks', () => {
  test('numbers are ids as they are shown', async () => {
    expect(await linksIn(WORKBOOK, { capacity: 'weight' })).toEqual(SAMPLE_LINKS);
  });

  test('the sheet with the links is found, or named', async () => {
    const book = workbook({
      Sites: [
        ['name', 'town'],
        ['x', 'y'],
      ],
      Links: [['Our links'], [], [undefined, 'From', 'To'], [undefined, 'a', ' b '], [undefined, 'b', 'c']],
      Old: [['p', 'q']],
    });
    expect(await load(book)).toMatchObject({
      links: PATH,
      notes: expect.stringMatching(/sheet "Links".*--sheet/),
    });
    expect(await linksIn(book, { sheet: 'old' })).toEqual(['p-q']);
    expect(await linksIn(book, { sheet: 3 })).toEqual(['p-q']);
    expect(await complaint(book, { sheet: 'New' })).toMatch(/"Sites", "Links" and "Old"/);
  });
});
