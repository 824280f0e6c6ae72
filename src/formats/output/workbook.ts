/** Sheets of typed rows as an Excel workbook (ECMA-376). Text is always an inline string, and so never a formula. */
import { Zip, ZipDeflate } from 'fflate';
import type { AttributeValue } from '../../model/network.js';
import type { Message } from '../../text/message.js';
import { counted, formatted, quoted } from '../../text/words.js';
import { batched, type Field } from './fields.js';
import { escaped } from './xml.js';

export interface SheetColumn extends Field {
  /** How its numbers are shown, with thousands apart. The cells keep every digit. */
  readonly decimals?: 0 | 1 | 2 | 3;
  /** Whether its text is prose, which goes on in further lines of the cell. */
  readonly wraps?: boolean;
}

export interface Sheet {
  /** At most 28 characters, and none of `[]:*?/\`. */
  readonly name: string;
  readonly rows: number;
  readonly columns: readonly SheetColumn[];
  /** For a sheet of labels and values rather than a table: no header, and its first column in bold. */
  readonly isList?: boolean;
}

/** A sheet of labels, each with its value. Those that have none are left out. */
export function listSheet(
  name: string,
  entries: readonly (readonly [string, AttributeValue | undefined])[],
): Sheet {
  const rows = entries.filter(([, value]) => value !== undefined && !Number.isNaN(value));
  const columns = [0, 1].map((column) => ({ name: '', at: (row: number) => rows[row][column] }));
  return { name, isList: true, rows: rows.length, columns };
}

/** What Excel holds, less the header. */
const MOST_ROWS = 2 ** 20 - 1;
const MOST_CHARACTERS = 32_767;
/** Of a column, in characters. */
const WIDEST = 70;

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIP = `${SCHEMAS}/officeDocument/2006/relationships`;

/** The places of the cell formats in `STYLES`. Those for 0 to 3 decimals follow `number`. */
const STYLE = { plain: 0, header: 1, label: 2, wrapped: 3, number: 4 };
const format = (attributes: string, alignment = ''): string =>
  `<xf ${attributes} xfId="0" applyAlignment="1"><alignment vertical="top" ${alignment}/></xf>`;
const STYLES = `${XML}<styleSheet ${MAIN}>
<numFmts count="2"><numFmt numFmtId="164" formatCode="#,##0.0"/><numFmt numFmtId="165" formatCode="#,##0.000"/></numFmts>
<fonts count="2">${['', '<b/>'].map((bold) => `<font>${bold}<sz val="11"/><name val="Calibri"/></font>`).join('')}</fonts>
<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FFE9EFF4"/></patternFill></fill></fills>
<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="8">${[
  format('fontId="0"'),
  format('fontId="1" fillId="2" applyFont="1" applyFill="1"'),
  format('fontId="1" applyFont="1"'),
  format('fontId="0"', 'horizontal="left" wrapText="1"'),
  ...[3, 164, 4, 165].map((id) => format(`numFmtId="${id}" applyNumberFormat="1"`)),
].join('')}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

/** The file in pieces. What Excel cannot hold is told in `notes` at once. */
export function encodeWorkbook(sheets: readonly Sheet[], notes: Message[]): Iterable<Uint8Array> {
  return zipped(partsOf(sheets.flatMap((sheet) => fitted(sheet, notes))));
}

/** Rows past Excel's last go on in further sheets, and text that is too long for a cell is left out. */
function fitted(sheet: Sheet, notes: Message[]): Sheet[] {
  const fits = (value?: AttributeValue): boolean =>
    typeof value !== 'string' || value.length <= MOST_CHARACTERS;
  for (const { name, at } of sheet.columns) {
    let long = 0;
    for (let row = 0; row < sheet.rows; row++) long += Number(!fits(at(row)));
    if (long > 0)
      notes.push(
        `Left out ${counted(long, 'value')} of ${quoted(name)} longer than a cell's ${formatted(MOST_CHARACTERS)} characters.`,
      );
  }
  const length = Math.max(1, Math.ceil(sheet.rows / MOST_ROWS));
  if (length > 1)
    notes.push(`${quoted(sheet.name)} has more rows than a sheet holds, and takes ${length} sheets.`);
  return Array.from({ length }, (_, part) => ({
    ...sheet,
    name: part === 0 ? sheet.name : `${sheet.name} ${part + 1}`,
    rows: Math.min(MOST_ROWS, sheet.rows - part * MOST_ROWS),
    columns: sheet.columns.map((column) => ({
      ...column,
      at(row: number) {
        const value = column.at(row + part * MOST_ROWS);
        return fits(value) ? value : undefined;
      },
    })),
  }));
}

function partsOf(sheets: readonly Sheet[]): [path: string, text: Iterable<string>][] {
  const paths = sheets.map((_, at) => `worksheets/sheet${at + 1}.xml`);
  const override = (path: string, type: string): string =>
    `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const relationships = (targets: readonly string[][]): string[] => [
    `${XML}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`,
    ...targets.map(
      ([path, type], at) =>
        `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIP}/${type}" Target="${path}"/>`,
    ),
    '</Relationships>',
  ];
  const members = [...paths.map((path) => [path, 'worksheet']), ['styles.xml', 'styles']];
  const types = [
    `${XML}<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    override('workbook.xml', 'sheet.main'),
    ...members.map(([path, type]) => override(path, type)),
    '</Types>',
  ];
  const list = sheets.map(
    ({ name }, at) => `<sheet name="${escaped(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  return [
    ['[Content_Types].xml', types],
    ['_rels/.rels', relationships([['xl/workbook.xml', 'officeDocument']])],
    [
      'xl/workbook.xml',
      [
        `${XML}<workbook ${MAIN} xmlns:r="${RELATIONSHIP}"><bookViews><workbookView/></bookViews><sheets>`,
        ...list,
        '</sheets></workbook>',
      ],
    ],
    ['xl/_rels/workbook.xml.rels', relationships(members)],
    ['xl/styles.xml', [STYLES]],
    ...sheets.map((sheet, at): [string, Iterable<string>] => [`xl/${paths[at]}`, worksheet(sheet)]),
  ];
}

function* worksheet({ rows, columns, isList }: Sheet): Iterable<string> {
  const letters = columns.map((_, at) => lettersOf(at));
  const widths = columns.map((column) => widthOf(column, rows));
  const styles = columns.map(({ decimals }, at) => {
    if (isList) return at === 0 ? STYLE.label : STYLE.wrapped;
    if (decimals !== undefined) return STYLE.number + decimals;
    return columns[at].wraps ? STYLE.wrapped : STYLE.plain;
  });
  const first = isList ? 1 : 2;
  const range = `A1:${letters.at(-1)}${rows + first - 1}`;
  const frozen = isList ? '' : '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  yield `${XML}<worksheet ${MAIN}><dimension ref="${range}"/><sheetViews><sheetView workbookViewId="0">${frozen}</sheetView></sheetViews><cols>`;
  yield* widths.map(
    (width, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${Math.min(width, WIDEST) + 3}" customWidth="1"/>`,
  );
  yield '</cols><sheetData>';
  if (!isList)
    yield `<row r="1">${columns.map(({ name }, at) => cell(`${letters[at]}1`, name, STYLE.header)).join('')}</row>`;
  for (let row = 0; row < rows; row++) {
    const cells = columns.map((column, at) => cell(letters[at] + (row + first), column.at(row), styles[at]));
    yield `<row r="${row + first}">${cells.join('')}</row>\n`;
  }
  yield `</sheetData>${isList ? '' : `<autoFilter ref="${range}"/>`}</worksheet>`;
}

function lettersOf(column: number): string {
  let letters = '';
  for (let rest = column; rest >= 0; rest = Math.floor(rest / 26) - 1)
    letters = String.fromCharCode(65 + (rest % 26)) + letters;
  return letters;
}

function widthOf({ name, at, decimals }: SheetColumn, rows: number): number {
  let width = name.length;
  for (let row = 0; row < Math.min(rows, 500); row++) {
    const value = at(row) ?? '';
    const shown =
      typeof value !== 'number'
        ? String(value)
        : decimals === undefined
          ? String(value).slice(0, 11)
          : formatted(value, decimals);
    width = Math.max(width, shown.length);
  }
  return width;
}

function cell(place: string, value: AttributeValue | undefined, style: number): string {
  if (value === undefined) return '';
  const opening = `<c r="${place}" s="${style}"`;
  if (typeof value === 'boolean') return `${opening} t="b"><v>${Number(value)}</v></c>`;
  if (Number.isFinite(value)) return `${opening}><v>${value}</v></c>`;
  // Excel reads `_x0041_` as a character's code, which is also how it spells the controls that XML cannot hold.
  const text = String(value).replace(
    /_(?=x[\da-f]{4}_)|[^\t\n -\uffff]/gi,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
  return `${opening} t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
}

function* zipped(parts: Iterable<[string, Iterable<string>]>): Iterable<Uint8Array> {
  const ready: Uint8Array[] = [];
  const encoder = new TextEncoder();
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const [path, text] of parts) {
    // A fixed date, so that the same plan gives the same bytes.
    const member = Object.assign(new ZipDeflate(path, { level: 3 }), { mtime: new Date(2000, 0, 1) });
    zip.add(member);
    for (const piece of batched(text)) {
      member.push(encoder.encode(piece));
      yield* ready.splice(0);
    }
    member.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
