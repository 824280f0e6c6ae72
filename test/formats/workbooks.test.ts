import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { gunzip } from '../../src/formats/gzip.js';
import { readCandidates } from '../../src/formats/tables.js';
import { Zip } from '../../src/formats/zip.js';
import { resolveLinks } from '../../src/network/links.js';
import { workbook } from './samples.js';
import { column, complaint, linksIn, load } from './support.js';

const SHEET = 'xl/worksheets/sheet0.xml';
const RELATIONS = 'xl/_rels/workbook.xml.rels';
const LINKS = [
  ['from', 'to'],
  ['p', 'q'],
  ['q', 'r'],
];

const edited = (rows, path, from, to) =>
  workbook({ Links: rows }, (parts) => (parts[path] = parts[path].replace(from, to)));

/** With one format, built in or not, on the cells whose references match. */
function formatted(rows, format, cells: RegExp, properties = '') {
  return workbook({ Links: rows }, (parts) => {
    const id = typeof format === 'number' ? format : 164;
    parts['xl/styles.xml'] =
      `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='${format}'/></numFmts><cellStyleXfs><xf numFmtId="0"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="${id}"/></cellXfs></styleSheet>`;
    parts[RELATIONS] = parts[RELATIONS].replace(
      '</',
      '<Relationship Id="y" Type="x/styles" Target="styles.xml"/></',
    );
    parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace('<sheets>', `${properties}<sheets>`);
    parts[SHEET] = parts[SHEET].replace(/r="([A-Z]\d+)"/g, (all, at) =>
      cells.test(at) ? `${all} s="1"` : all,
    );
  });
}

describe('cells', () => {
  test('a number is never guessed at, whatever the text beside it', async () => {
    const rows = [
      ['from', 'to', 'cost'],
      ['p', 'q', 2.048],
      ['q', 'r', '3,5'],
      ['r', 'p', 1.125],
    ];
    const { network } = await load(workbook({ rows }));
    expect(column(network.recordAttributes, 'cost')).toEqual([2.048, 3.5, 1.125]);
    expect(network.notes).toEqual([]);
    const { candidates } = await readCandidates(workbook({ rows }));
    expect(candidates.map(({ cost }) => cost)).toEqual([2.048, 3.5, 1.125]);
    const matrix = workbook({
      A: [
        [undefined, 'p', 'q'],
        ['p', 0, 2.048],
        ['q', '3,5', 0],
      ],
    });
    expect(column((await load(matrix)).network.recordAttributes, 'weight')).toEqual([2.048, 3.5]);
  });

  test.each([
    ['0000', ['0007', '1234']],
    ['"R"0', ['R7', 'R1234']],
    ['00\\-00', ['00-07', '12-34']],
    ['#,##0.00', ['7', '1234']],
  ])('ids in the format %s', async (format, ids) => {
    expect(
      (
        await load(
          formatted(
            [
              ['from', 'to'],
              [7, 1234],
            ],
            format,
            /2/,
          ),
        )
      ).ids,
    ).toEqual(ids);
  });

  test.each([
    [14, '', '2021-07-04'],
    ['dd/mm/yyyy hh:mm', '', '04/07/2021 12:00'],
    [14, '<workbookPr date1904="1"/>', '2025-07-05'],
    ['0.0 "days"', '', 44381.5],
  ])('a value in the format %s %s', async (format, properties, value) => {
    const { network } = await load(
      formatted(
        [
          ['from', 'to', 'on'],
          ['p', 'q', 44381.5],
        ],
        format,
        /C2/,
        properties,
      ),
    );
    expect(column(network.recordAttributes, 'on')).toEqual([value]);
  });

  test('a merged cell holds for each of its rows, but two merged ends are one link', async () => {
    const rows = [
      ['from', 'to', 'remark'],
      ['p', 'q'],
      [undefined, 'r'],
      ['q', 'r', 'long'],
      [undefined, undefined, 'text'],
    ];
    const ranges = ['A2:A3', 'A4:A5', 'B4:B5'].map((range) => `<mergeCell ref="${range}"/>`).join('');
    const read = await load(edited(rows, SHEET, '</sheetData>', `$&<mergeCells>${ranges}</mergeCells>`));
    expect(read).toMatchObject({
      links: ['p-q', 'p-r', 'q-r'],
      notes: expect.stringMatching(/merged.*line 5/),
    });
  });

  test('hidden rows count, with a note and a reading without them', async () => {
    const read = await load(edited(LINKS, SHEET, '<row r="3"', '$& hidden="1"'));
    expect(read).toMatchObject({ records: 2, notes: expect.stringMatching(/1 hidden row.*row 3/) });
    const [{ assumed, options }] = resolveLinks(read.network).doubts;
    expect(assumed).toMatch(/1 link .* on a hidden row/);
    expect(resolveLinks(read.network, options).record).toEqual(Int32Array.of(0));
  });
});

describe('parts', () => {
  test('are found through their relationships', async () => {
    const moved = workbook({ Links: LINKS }, (parts) => {
      const move = (from, to) => ((parts[to] = parts[from]), Reflect.deleteProperty(parts, from));
      parts[RELATIONS] = parts[RELATIONS].replace('"worksheets/', '"./../xl/worksheets/').replace(
        '"sharedStrings.xml',
        '"/all%20text.xml',
      );
      move('xl/workbook.xml', 'book/main.xml');
      move(RELATIONS, 'book/_rels/main.xml.rels');
      move('xl/sharedStrings.xml', 'all text.xml');
      parts['_rels/.rels'] =
        '<Relationships><Relationship Type="x/officeDocument" Target="book/main.xml"/></Relationships>';
    });
    expect(await linksIn(moved)).toEqual(['p-q', 'q-r']);
  });

  test('a missing text is an error', async () => {
    expect(await complaint(edited(LINKS, RELATIONS, 'sharedStrings.xml', 'gone.xml'))).toMatch(/damaged/);
    expect(await complaint(edited(LINKS, SHEET, '<v>5</v>', '<v>6</v>'))).toMatch(/damaged/);
  });

  test('a changed byte fails its checksum', () => {
    const archive = Buffer.from(zipSync({ 'Dir/a.txt': strToU8('some text') }, { level: 0 }));
    expect(new Zip(archive).names).toEqual(['Dir/a.txt']);
    archive[archive.indexOf('some')]++;
    expect(() => new Zip(archive).read('dir/a.txt')).toThrow(/checksum/);
  });
});

describe('a sheet of sites', () => {
  const Sites = [
    ['Our sites'],
    ['Town', 'Lat', 'Lon'],
    ['p', 40, 3],
    ['q', 41, 3],
    ['r', 41, 4],
    ['s', 40, 4],
  ];

  test('is joined, before or after the links', async () => {
    for (const sheets of [
      { Sites, LINKS },
      {
        About: [
          ['Name', 'Value'],
          ['by', 'us'],
        ],
        LINKS,
        Sites,
      },
    ]) {
      const { ids, network, notes } = await load(workbook(sheets));
      expect(ids).toEqual(['p', 'q', 'r', 's']);
      expect(network.coordinates).toMatchObject({ kind: 'geographic', y: Float64Array.of(40, 41, 41, 40) });
      expect(notes).toMatch(/Joined the sheet "Sites"/);
    }
  });

  test('that names a site twice is left, with a note', async () => {
    const { network, notes } = await load(workbook({ LINKS, Sites: [...Sites, ['p', 1, 1]] }));
    expect(network.coordinates).toBeUndefined();
    expect(notes).toMatch(/"Sites" is not joined.*line 7/);
  });
});

describe('gzip', () => {
  const members = ['p,q\n', '', 'q,r\n'.repeat(9), ''].map((text) => gzipSync(text));
  const whole = Buffer.concat(members);

  test('members, empty ones and padding too, are one file', () => {
    for (const packed of [whole, Buffer.concat([...members.slice(0, 3), Buffer.alloc(600)])])
      expect(Buffer.from(gunzip(packed)).toString()).toBe(`p,q\n${'q,r\n'.repeat(9)}`);
  });

  test('a cut within a member, or a wrong checksum in any, is an error', () => {
    const two = Buffer.concat([members[0], members[2]]);
    for (let size = 3; size < two.length; size++)
      if (size !== members[0].length)
        expect(() => gunzip(two.subarray(0, size)), `${size}`).toThrow(/damaged/);
    for (const at of [members[0].length - 6, two.length - 6])
      expect(() => gunzip(two.map((byte, i) => byte + Number(i === at)))).toThrow(/damaged/);
  });
});
