import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { capacityIn, SAMPLE_LINKS, SAMPLES, workbook } from './samples.js';
import { complaint, linksIn, load, refusal } from './support.js';

const SAVED = {
  'as it is': (text) => text,
  'with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'in UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'in big-endian UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'in UTF-32': (text) => new Uint8Array(Uint32Array.from(`\ufeff${text}`, (c) => c.codePointAt(0)!).buffer),
  'in Windows-1252': (text) => Buffer.from(text, 'latin1'),
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with bare CR': (text) => text.replaceAll('\n', '\r'),
  'with blanks around': (text) => `\n${text.replaceAll('\n', ' \n')}\n \n`,
  'with no last line break': (text) => text.trimEnd(),
  'in a Markdown fence': (text) => `\`\`\`text\n${text}\n\`\`\`\n`,
  gzipped: (text) => gzipSync(text),
};

describe.each(Object.entries(SAMPLES))('%s', (file, text) => {
  test('is told by its content, however it was saved and whatever it is called', async () => {
    const { network } = await load(text, { file });
    for (const [how, save] of Object.entries(SAVED)) {
      for (const name of [undefined, 'x.txt', 'x.gml']) {
        const read = await load(save(text), { file: name, capacity: capacityIn(file) });
        expect(read.links, how).toEqual(SAMPLE_LINKS);
        expect(read.network.labels, how).toEqual(network.labels);
      }
    }
  });
});

test.each([
  'net.gml',
  'net.graphml',
  'net.gexf',
  'net.dot',
  'net.col',
  'net.stp',
  'net.graph',
  'net.mtx',
  'sndlib.txt',
  'sndlib.xml',
  'node-link.json',
  'matrix.csv',
])('%s, cut off after any line, is never read as whole', async (file) => {
  const lines = SAMPLES[file].trimEnd().split('\n');
  for (let kept = 2; kept < lines.length; kept++) {
    const read = await load(`${lines.slice(0, kept).join('\n')}\n`, { file }).catch((error) => error);
    if (read instanceof Error) expect(read).toHaveProperty('code', 'input');
    else if (read.links.length < 4) expect(read.notes, `${kept} lines`).toMatch(/cut off/);
  }
});

describe('encodings', () => {
  test('Windows-1252 is not Latin-1, and is owned up to', async () => {
    const read = await load(Buffer.from('from,to\n\x8aibenik,\x80\n', 'latin1'));
    expect(read.ids).toEqual(['Šibenik', '€']);
    expect(read.notes).toMatch(/"Šibenik" on line 2.*--encoding/);
  });

  test('a named or declared code page is used', async () => {
    expect((await load(Buffer.from('\xa3\xf3d\x9f,b\n', 'latin1'), { encoding: 'cp1250' })).ids).toEqual([
      'Łódź',
      'b',
    ]);
    const xml =
      '<?xml version="1.0" encoding="ISO-8859-2"?><graphml><graph><node id="\xa3"/></graph></graphml>';
    expect((await load(Buffer.from(xml, 'latin1'))).ids).toEqual(['Ł']);
    expect((await refusal('a,b', { format: 'visio' })).code).toBe('option');
    expect((await refusal(Buffer.from('a,b'), { encoding: 'runes' })).code).toBe('option');
  });

  test('a row pasted in from another code page names the same vertex', async () => {
    const bytes = Buffer.concat([Buffer.from('Köln,Zürich\n'), Buffer.from('Köln,Bonn\n', 'latin1')]);
    expect((await load(bytes)).ids).toEqual(['Köln', 'Zürich', 'Bonn']);
  });
});

test.each([
  [Uint8Array.of(0xfd, 0x37, 0x7a, 0x58, 0x5a, 0, 0), /xz -dk/],
  [strToU8('BZh91AY&SY...'), /bzip2 -dk/],
  [zipSync({ 'a.csv': strToU8('a,b') }), /unzip/],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0), /netbrace reads \.xlsx/],
  [Uint8Array.of(137, 80, 78, 71, 0, 0, 0, 13, 0, 0), /not text/],
  ['', /empty/],
  ['\ufeff \n', /empty/],
  ['# nothing\n', /only comments/],
  ['<!DOCTYPE html><html></html>', /web page/],
  [gzipSync(SAMPLES['net.gml']).subarray(0, 60), /damaged or cut off/],
  [workbook({ A: [['a', 'b']] }).subarray(0, 300), /damaged or cut off/],
])('a file that is no network says what to do (%#)', async (content, advice) => {
  expect(await complaint(content)).toMatch(advice);
});

test('a damaged file gets the error of the format that its name claims', async () => {
  expect(await complaint(`// exported\n${SAMPLES['node-link.json']}`, { file: 'a.json' })).toMatch(
    /not valid JSON/,
  );
  expect((await load('a,b\nb,c', { file: 'a.gml' })).notes).toMatch(/as a table/);
});

test('gzip members that were joined are one file', async () => {
  expect(await linksIn(Buffer.concat([gzipSync('a,b\n'), gzipSync('b,c\n')]))).toEqual(['a-b', 'b-c']);
});

describe('limits', () => {
  const deep = (open, close = '') => open.repeat(100_000) + close.repeat(100_000);

  test.each([
    ['DIMACS', 'p edge 1000000000000 1\ne 1 2\n'],
    ['DIMACS links', 'p tw 3 1000000000000\n1 2\n'],
    ['METIS', '1000000000000 1\n2\n1\n'],
    ['Pajek', '*Vertices 1000000000000\n*Edges\n1 2\n'],
    [
      'Matrix Market',
      '%%MatrixMarket matrix coordinate pattern general\n1000000000000 1000000000000 1\n1 2\n',
    ],
    ['sparse6', ':~~~~~~~~\n'],
    ['nested GML', `graph [ ${deep('a [ ', '] ')}]`],
    ['nested DOT', `graph { ${deep('{', '}')} }`],
    ['nested JSON', `{"nodes": ${deep('[', ']')}}`],
    ['nested XML', `<graphml>${deep('<a>', '</a>')}</graphml>`],
    [
      'XML entities',
      '<?xml version="1.0"?><!DOCTYPE graphml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>',
    ],
    [
      'a product of DOT subgraphs',
      `graph { subgraph s { ${[...Array(8000).keys()].join(' ')} } -- subgraph s {} }`,
    ],
    ['columns', `${'a,'.repeat(100_000)}b\n`],
    [
      'attributes',
      `graph [ ${Array.from({ length: 3000 }, (_, i) => `node [ id ${i} a${i} 1 ]`).join(' ')} ]`,
    ],
  ])('%s', async (_, text) => {
    expect((await refusal(text)).code).toBe('limit');
  });

  test('a gzip file or workbook that unpacks without end', async () => {
    const member = gzipSync(Buffer.alloc(2 ** 24, 'a'));
    expect((await refusal(Buffer.concat(Array(200).fill(member)))).code).toBe('limit');
    expect((await refusal(workbook({ A: ' '.repeat(70 * 2 ** 20) }))).code).toBe('limit');
  });

  test('a stray cell in the last corner of a sheet costs nothing', async () => {
    const inline = (at, text) => `<c r="${at}" t="inlineStr"><is><t>${text}</t></is></c>`;
    const rows = `<row r="1">${inline('A1', 'from')}${inline('B1', 'to')}</row><row r="2">${inline('A2', 'a')}${inline('B2', 'b')}</row>`;
    const read = await load(workbook({ A: `${rows}<row r="1048576">${inline('XFD1048576', 'x')}</row>` }));
    expect(read.links).toEqual(['a-b']);
    expect(read.notes).toMatch(/line 1048576/);
  });
});
