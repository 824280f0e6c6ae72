/** What each dropped file is, by its content and then by its name. The user sees the guess, and can change it. */
import { detect } from '../../../src/formats/detect.js';
import { isWkt, namesGeometry } from '../../../src/formats/geo/wkt.js';
import { layersIn } from '../../../src/formats/layers.js';
import { open } from '../../../src/formats/open.js';
import { readNetworks } from '../../../src/formats/read.js';
import { isCompanion, type FurtherFile } from '../../../src/formats/source.js';
import { linkHeaderTest } from '../../../src/formats/table/layout.js';
import { openTable } from '../../../src/formats/table/side.js';
import { isValveHeader } from '../../../src/formats/table/valves.js';
import { waysIn } from '../../../src/formats/ways.js';
import { NetbraceError } from '../../../src/model/errors.js';
import { columnMeaning, means, type Meaning } from '../../../src/network/names.js';
import type { Calls } from '../protocol.js';
import { givesSites, type Role } from '../work/roles.js';

/** A role, and for what may be a network the one that it has beside another. */
type Guess = readonly [alone: Role, beside?: Role];

/** For tables of links. Taking links that do not exist for the network would overstate its redundancy. */
const NAMES: readonly (readonly [RegExp, Role])[] = [
  [/candidate|option|offer|proposed|possible|planned|future/i, 'candidates'],
  [/(^|[^a-z])(ban|banned|forbid|forbidden)([^a-z]|$)/i, 'ban'],
  [/(^|[^a-z])(build|require|required)([^a-z]|$)/i, 'build'],
  [/risk|srlg/i, 'risks'],
  [/demand/i, 'demands'],
];

/** A file that is not clearly a network is one only where there is no other. */
const UNCLEAR: Guess = ['network', 'unused'];
const UNREADABLE: Guess = ['network', 'unused'];

const WAYS = /street|road|(^|[^a-z])(high|rail)?ways([^a-z]|$)/i;
const AVOIDED = /avoid|no.?go|keep.?out/i;

export async function guessRoles({
  files,
  hasNetwork,
  hasSites,
}: Parameters<Calls['roles']>[0]): Promise<Role[]> {
  const contents = await Promise.all(
    files.map(async (file) => ({ file: file.name, content: await file.arrayBuffer() })),
  );
  const guesses: Guess[] = [];
  for (const file of contents) {
    guesses.push(
      await guessOf(file, contents, hasNetwork || files.length > 1).catch((error: unknown) => {
        // Reading it as the network tells what is wrong with it.
        if (error instanceof NetbraceError) return UNREADABLE;
        throw error;
      }),
    );
  }
  // Without a network, the least doubtful file is taken for it. A name weighs more than a lack of link columns.
  const doubtOf = (at: number): number => {
    const [, beside] = guesses[at];
    if (guesses[at] === UNCLEAR) return 0.5;
    if (guesses[at] === UNREADABLE) return 9;
    if (!beside) return 0;
    const isNamed = roleNamed(files[at].name) !== undefined;
    return 1 + 2 * Number(isNamed) + Number(beside === 'nodes') + 4 * Number(beside === 'along');
  };
  // Sites alone are a network, on ways.
  const needsNoLinks = hasSites || guesses.some(([alone]) => givesSites(alone));
  const networks = [...guesses.keys()].filter(
    (at) => guesses[at][0] === 'network' && !(needsNoLinks && guesses[at][1] === 'along'),
  );
  const [main] = hasNetwork ? [] : networks.sort((a, b) => doubtOf(a) - doubtOf(b));
  return guesses.map(([alone, beside = alone], at) => (at === main ? alone : beside));
}

/** @param hasRivals whether the guess may decide between this file and another */
async function guessOf(
  { file = '', content }: FurtherFile,
  all: readonly FurtherFile[],
  hasRivals: boolean,
): Promise<Guess> {
  if (isCompanion(file)) return ['companion'];
  const { bytes, zipped } = await open(content, { file });
  if (!zipped && detect({ bytes, zipped, file }) === 'osm') {
    // This throws if it has no streets.
    await waysIn(content, { file });
    return ['network', 'along'];
  }
  const lines: Guess = ['network', WAYS.test(file) ? 'along' : undefined];
  const areas: Guess = [AVOIDED.test(file) ? 'avoid' : 'risks'];
  const layers = await layersIn(content, { file, with: all });
  if (layers) {
    const features = layers.flatMap((layer) => layer.features);
    if (features.some(({ role, shape }) => role === 'link' || shape.lines.length > 0)) return lines;
    return features.some(({ shape }) => shape.polygons.length > 0) ? areas : ['points'];
  }
  if (!zipped && !['table', 'numbers', 'csv', 'tsv'].includes(detect({ bytes, zipped, file }))) {
    const hasLinks =
      !hasRivals || (await readNetworks(content, { file })).some(({ records }) => records.source.length > 0);
    return hasLinks ? ['network'] : UNCLEAR;
  }
  const named = roleNamed(file);
  const namesEnds = linkHeaderTest({});
  const table = await openTable(content, { file }, namesEnds);
  const header = table.sample[table.findHeader(namesEnds)]?.cells;
  if (!header && table.findHeader(isValveHeader) >= 0) return ['valves'];
  if (header) return linksGuess(header, named, all.length === 1);

  const geometries = table.sample.flatMap(({ cells }) => cells.filter(isWkt));
  if (geometries.some((text) => /LINESTRING|CURVE\b/i.test(text))) return lines;
  if (geometries.some((text) => /POLYGON|SURFACE/i.test(text))) return areas;
  const isHeader = (cells: readonly string[]): boolean =>
    cells.length > 1 && cells.some((cell) => means(cell, 'vertex', 'id'));
  const names = table.sample[table.findHeader(isHeader)]?.cells;
  if (names) return sitesGuess(names);
  const beside = named ?? (/node|site|vertice/i.test(file) ? 'nodes' : undefined);
  return beside ? ['network', beside] : UNCLEAR;
}

function roleNamed(file: string): Role | undefined {
  return NAMES.find(([pattern]) => pattern.test(file))?.[1];
}

/** @param isAlone whether it was dropped by itself, as a new version of the network would be */
function linksGuess(names: readonly string[], named: Role | undefined, isAlone: boolean): Guess {
  const has = (meaning: Meaning): boolean => columnMeaning(names, meaning) >= 0;
  if (columnMeaning(names, 'group') === 0) return ['network', named ?? 'risks'];
  if (names.length === 3 && has('paths')) return ['network', named ?? 'demands'];
  return ['network', named ?? (has('cost') && (names.length <= 4 || !isAlone) ? 'candidates' : undefined)];
}

function sitesGuess(names: readonly string[]): Guess {
  const has = (meaning: Meaning): boolean => columnMeaning(names, meaning) >= 0;
  if (columnMeaning(names, 'group') === 0) return ['risks'];
  if (names.length === 2 && has('paths')) return ['demands'];
  const isPlaced = has('latitude') || has('y') || names.some(namesGeometry);
  return isPlaced || (has('id') && has('label')) ? ['nodes'] : ['network', 'nodes'];
}
