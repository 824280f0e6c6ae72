import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { MAP_SAMPLES, shapefile, UTM_33N } from './map-samples.js';
import { column, complaint, load, routeOf } from './support.js';

/** A chain of lines, each 100 m long. A name's characters are its bytes. */
const chain = (names: string[], from = 0) =>
  shapefile(
    names.map((_, at) => [0, 1].map((end) => [500000 + 100 * (from + at + end), 0])),
    names,
  );

/** An archive in which the characters of each name are its bytes. */
function archive(members: [string, Uint8Array | string][]) {
  const standIn = (at: number) => String(at).padEnd(members[at][0].length, '~');
  const entries = members.map(([, content], at) => [
    standIn(at),
    typeof content === 'string' ? strToU8(content) : content,
  ]);
  let text = Buffer.from(zipSync(Object.fromEntries(entries))).toString('latin1');
  members.forEach(([name], at) => (text = text.replaceAll(standIn(at), name)));
  return Buffer.from(text, 'latin1');
}

const layer = (stem: string, names: string[], from = 0): [string, Uint8Array | string][] => {
  const { shp, dbf } = chain(names, from);
  return [
    [`${stem}.shp`, shp],
    [`${stem}.dbf`, dbf],
    [`${stem}.prj`, UTM_33N],
  ];
};
const namesIn = async (content, options = {}) =>
  column((await load(content, options)).network.recordAttributes, 'name');

describe('archives', () => {
  test.each([
    ['a code page', '\xe2\xe0\xf3', '\xa3\xa0\xa7'],
    ['bytes that are one letter in two cases', '\x80', '\x87'],
    ['case', 'pipes', 'Pipes'],
  ])('layers whose names differ by %s are both read', async (_, first, second) => {
    expect(await namesIn(archive([...layer(first, ['a']), ...layer(second, ['b', 'c'], 1)]))).toEqual([
      'a',
      'b',
      'c',
    ]);
  });

  test('layers are chosen by name, in the code page that is given', async () => {
    const zip = archive([
      ...layer('\xa3\xa0\xa7', ['a']),
      ...layer('x/old', ['b'], 1),
      ...layer('new', ['c'], 2),
    ]);
    expect(await namesIn(zip, { encoding: 'cp866', sheet: 'газ' })).toEqual(['a']);
    expect(await namesIn(zip, { sheet: 'new, old' })).toEqual(['c', 'b']);
    expect(await complaint(zip, { sheet: 'new,olden' })).toMatch(/no layer "olden"/);
  });

  test('two files of one name are refused', async () => {
    expect(await complaint(archive([...layer('net', ['a']), ...layer('net', ['b', 'c'])]))).toMatch(
      /two files called "net.shp"/,
    );
  });

  test('a directory that breaks off is refused', async () => {
    const zip = archive([...layer('one', ['a']), ...layer('two', ['b'], 1)]);
    zip[zip.lastIndexOf('two.shp') - 46] = 0;
    expect(await complaint(zip)).toMatch(/missing from its directory/);
  });

  test('what is not read is named', async () => {
    const zip = archive([
      ...layer('net', ['a']),
      ...layer('void', []),
      ['net.kml', MAP_SAMPLES['net.kml']],
      ['ties.csv', 'a,b'],
      ['lone.dbf', ''],
      ['logo.png', ''],
    ]);
    const { notes } = await load(zip);
    expect(notes).toContain('Left out 1 empty layer: "void.shp".');
    expect(notes).toContain('Left out 3 further files: "net.kml", "ties.csv" and "lone.dbf".');
    expect((await load(zip, { sheet: 'net.kml' })).notes).toContain('"net.shp"');
  });
});

describe('the code page of a .dbf', () => {
  const utf8 = (text: string) => Buffer.from(text).toString('latin1');

  test.each([
    { cpg: '1252', bytes: ['L\x92\xc9tang', '\x80'], names: ['L’Étang', '€'] },
    { cpg: 'OEM 852', bytes: ['P\x88ock'], names: ['Płock'] },
    { cpg: '88592', bytes: ['P\xb3ock'], names: ['Płock'] },
    { cpg: 'GBK', bytes: ['\xc9\xbd'], names: ['山'] },
    { encoding: 'gbk', bytes: ['\xc9\xbd'], names: ['山'] },
    { driver: 0x4d, bytes: ['\xc9\xbd'], names: ['山'] },
    { driver: 0x02, bytes: ['K\x94ln'], names: ['Köln'] },
    { driver: 0xc9, bytes: ['\xd0\xb8', '\xc4\xee\xed'], names: ['Рё', 'Дон'] },
    {
      driver: 0x57,
      bytes: [utf8('Köln'), utf8('Großenbrü').slice(0, 10)],
      names: ['Köln', 'Großenbr\ufffd'],
    },
    { cpg: 'UTF-8', encoding: 'cp1250', bytes: [utf8('Köln')], names: ['Köln'] },
    { cpg: 'UTF-8', bytes: ['M\xfchle', 'M\xe4hle'], names: ['Mühle', 'Mähle'], note: /is not in UTF-8/ },
    { cpg: 'System', bytes: ['Caf\xe9'], names: ['Café'], note: /unknown code page "System"/ },
  ])('gives $names', async ({ cpg, driver = 0, encoding, bytes, names, note }) => {
    const { shp, dbf } = chain(bytes);
    dbf[29] = driver;
    const files = [{ file: 'n.dbf', content: dbf }, ...(cpg ? [{ file: 'n.cpg', content: cpg }] : [])];
    const { network, notes } = await load(shp, { file: 'n.shp', with: files, encoding });
    expect(column(network.recordAttributes, 'name')).toEqual(names);
    expect(notes.includes('.dbf')).toBe(note !== undefined);
    if (note) expect(notes).toMatch(note);
  });
});

describe('an edited shapefile', () => {
  // The first of two lines was redrawn: its old record stays, and the new one is the third.
  const { shp } = chain(['old', 'kept', 'new']);
  const { dbf } = chain(['new', 'kept']);
  const index = (records: number[]) => {
    const shx = Buffer.concat([shp.subarray(0, 100), Buffer.alloc(8 * records.length)]);
    shx.writeInt32BE(shx.length / 2, 24);
    records.forEach((record, at) => {
      shx.writeInt32BE(50 + 44 * record, 100 + 8 * at);
      shx.writeInt32BE(40, 104 + 8 * at);
    });
    return shx;
  };
  const beside = (shx?: Uint8Array) => ({
    file: 'n.shp',
    with: [{ file: 'n.dbf', content: dbf }, ...(shx ? [{ file: 'N.SHX', content: shx }] : [])],
  });

  test.each([
    ['beside it', shp, beside(index([2, 1]))],
    [
      'in its archive',
      archive([
        ['n.shp', shp],
        ['n.dbf', dbf],
        ['n.shx', index([2, 1])],
      ]),
      {},
    ],
  ])('follows the .shx %s', async (_, content, options) => {
    const { network, records } = await load(content, options);
    expect([records, routeOf(network, 0)]).toEqual([2, [500200, 0, 500300, 0]]);
  });

  test.each([
    [undefined, /needs its \.shx/],
    [index([2, 1]).subarray(0, 108), /\.shx is damaged/],
    [index([2, 7]), /damaged or cut off, at shape 2/],
    [index([1, 1, 1, 1]), /damaged or cut off, at shape 4/],
  ])('is refused without a sound one (%#)', async (shx, message) => {
    expect(await complaint(shp, beside(shx))).toMatch(message);
  });
});
