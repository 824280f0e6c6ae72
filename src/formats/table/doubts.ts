/** What a table of links may hold that reads as a link and is none. */
import type { Network, VertexIds } from '../../model/network.js';
import { quotedList, quoted } from '../../model/words.js';
import { isNumeric } from './numbers.js';

/** What spreadsheets, databases, R, pandas and people write for a missing value. */
const PLACEHOLDERS = [
  ...['NA', 'N/A', 'n/a', '#N/A', '#NV', '#REF!', '#VALUE!', 'NULL', 'null', '\\N', 'None', 'none'],
  ...['NaN', 'nan', '<NA>', '-', '–', '—', '?', 'TBD', 'tbd', 'unknown', 'Unknown', 'UNKNOWN'],
];
const SAMPLE = 1000;

export function doubtsAbout(network: Network): string[] {
  const { ids } = network;
  return [placeholderNote(ids), mangledNote(ids), listNote(ids), strayNote(network)].filter(
    (note) => note !== undefined,
  );
}

/** All the links with an unknown end would meet in one vertex, and so make paths that do not exist. */
function placeholderNote(ids: VertexIds): string | undefined {
  const found = PLACEHOLDERS.filter((id) => ids.indexOf(id) >= 0);
  if (found.length === 0) return undefined;
  return `Read ${quotedList(found, 3)} as a vertex like any other. If that stands for a missing end, remove those rows, which may overstate the redundancy.`;
}

/** A spreadsheet rounds long numbers to `1.23457E+11`, and saves letters that its code page lacks as `?`. */
function mangledNote(ids: VertexIds): string | undefined {
  for (let vertex = 0; vertex < Math.min(ids.count, SAMPLE); vertex++) {
    const id = ids.at(vertex);
    if (/^\d([.,]\d{1,5})?E\+\d\d$|^\?\?[? ]*$/.test(id))
      return `The id ${quoted(id)} looks spoilt by a spreadsheet, which may have given several vertices that one id. Save the ids as text, in UTF-8.`;
  }
  return undefined;
}

function listNote(ids: VertexIds): string | undefined {
  for (let vertex = 0; vertex < Math.min(ids.count, SAMPLE); vertex++) {
    const id = ids.at(vertex);
    const parts = id.split(/[,;|]/.test(id) ? /[,;|]/ : ' ', 20);
    if (parts.length > 1 && parts.every((part) => ids.indexOf(part.trim()) >= 0))
      return `Read ${quoted(id)} as one vertex. If it is a list of several, give each link a row of its own.`;
  }
  return undefined;
}

/** A footnote, or the header of a second table, comes soon after a blank line and joins nothing else. */
function strayNote({ ids, records: { source, target, line } }: Network): string | undefined {
  if (!line) return undefined;
  const degree = new Int32Array(ids.count);
  for (const ends of [source, target]) for (let i = 0; i < ends.length; i++) degree[ends[i]]++;
  for (let record = 1; record < source.length; record++) {
    const [u, v] = [source[record], target[record]];
    if (line[record] === line[record - 1] + 1 || degree[u] + degree[v] > 2) continue;
    const names = [ids.at(u), ids.at(v)];
    if (names.some(isNumeric)) continue;
    return `Read line ${line[record]} (${quotedList(names)}) as a link, though no other row names its ends. If it is a footnote or begins another table, remove that part.`;
  }
  return undefined;
}
