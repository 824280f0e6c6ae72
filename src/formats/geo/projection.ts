/** From a system's coordinates to WGS 84: proj4 undoes the projection, and then shifts the datum. */
import proj4 from 'proj4';
import { wrapped } from '../../geometry/metric.js';
import { findByCode, type Datum, type Definition, type Shift } from './crs-registry.js';
import { parseWktSystem } from './crs-wkt.js';

export interface Projection {
  /** Whether the coordinates are angles. */
  readonly isGeographic: boolean;
  /** Out of range, it throws or gives no numbers. */
  toDegrees(x: number, y: number): number[];
  /** Whether its datum may lie far from WGS 84 at this position, and no shift is known there. */
  lacksShift(x: number, y: number): boolean;
}

const WGS84_RADIUS = 6378137;
/** How many degrees beyond its area a shift still serves. The area is given in WGS 84, and a position in the datum. */
const MARGIN = 0.01;

/** The terms of a PROJ string that proj4 honours, or that do not bear on positions. It would pass over any other. */
const NUMERIC_TERM = /^(zone|lat_([012]|ts)|lon(_0|c)|[xyhk]_0|k|alpha|gamma|azi|to_meter|a|b|rf|R)$/;
const OTHER_TERM =
  /^(proj|south|no_u?off|guam|czech|axis|units|R_A|ellps|datum|towgs84|nadgrids|pm|no_defs|wktext|type|over|approx|vunits|geoidgrids|title)$/;
/** The methods that bench/crs.ts holds against GDAL. */
const CHECKED_METHOD =
  /^(longlat|utm|(e?t|s?o|web)?merc|lcc|aea|eqdc|eqc|cea|labrd|sterea?|laea|aeqd|cass|poly|krovak|nzmg|col_urban|eqearth|sinu|moll|robin)$/;
/** PROJ's names for the datums that it would shift by a grid. proj4 has parameters for the others. */
const DATUM_CODES: Partial<Record<string, number>> = { NAD27: 4267, potsdam: 4314 };

/** @param name `EPSG:` and a code, WKT, or a PROJ string. Undefined if the system is unknown. */
export function findProjection(name: string): Projection | undefined {
  try {
    const code = /^(esri|epsg):(102100|102113|900913)$|^google$/i.test(name)
      ? 3857
      : /^EPSG:(\d+)$/.exec(name)?.[1];
    const found = code ? findByCode(Number(code)) : name.startsWith('+') ? name : parseWktSystem(name);
    const definition = typeof found === 'string' ? parseProjString(found) : found;
    return definition && buildProjection(definition);
  } catch {
    // proj4 throws strings and errors of many kinds for what it cannot parse.
    return undefined;
  }
}

type Terms = Map<string, string | undefined>;

function spell(terms: Terms): string {
  return Array.from(terms, ([term, value]) => (value === undefined ? `+${term}` : `+${term}=${value}`)).join(
    ' ',
  );
}

function termsOf(text: string): Terms {
  return new Map(Array.from(text.matchAll(/\+(\w+)(?:=(\S+))?/g), ([, term, value]) => [term, value]));
}

function parseProjString(text: string): Definition | undefined {
  const terms = termsOf(text);
  for (const [term, value] of terms) {
    if (NUMERIC_TERM.test(term) && Number.isFinite(Number(value))) terms.set(term, String(Number(value)));
    else if (!OTHER_TERM.test(term)) return undefined;
  }
  const parsed = new proj4.Proj(spell(terms)) as unknown as Required<proj4.ProjectionDefinition>;
  const { a, b, from_greenwich = 0, datum_params, to_meter, datumName } = parsed;
  // In place of a name that it does not know, proj4 takes metres or WGS 84.
  const isMissed =
    (terms.has('datum') && !datumName) ||
    (!to_meter && !/^(m|degrees?)$/.test(terms.get('units') ?? 'm')) ||
    (a === WGS84_RADIUS && !/^(WGS84|GRS80)$/i.test(terms.get('ellps') ?? 'WGS84'));
  if (isMissed || Number.isNaN(from_greenwich) || !CHECKED_METHOD.test(parsed.projName)) return undefined;
  const code = terms.has('towgs84') ? undefined : DATUM_CODES[terms.get('datum') ?? ''];
  const stated =
    terms.get('nadgrids') === '@null' ? [0, 0, 0] : datum_params && [...datum_params].map(Number);
  const shifts: readonly Shift[] =
    (code && findByCode(code)?.datum.shifts) || (stated ? [[-180, -90, 180, 90, ...stated]] : []);
  for (const term of ['ellps', 'datum', 'towgs84', 'nadgrids', 'pm', 'a', 'b', 'rf']) terms.delete(term);
  return { projection: spell(terms), datum: { a, b, meridian: (from_greenwich * 180) / Math.PI, shifts } };
}

function buildProjection({ projection, datum }: Definition): Projection | undefined {
  const terms = termsOf(projection);
  const isGeographic = /^(longlat|latlong|lonlat|latlon)$/.test(terms.get('proj') ?? '');
  const unit = Number(terms.get('to_meter') ?? 1);
  // Programs disagree, by up to 30 km, on whether this one is worked out on the ellipsoid.
  if (terms.get('proj') === 'eqc' && !terms.has('R') && datum.a !== datum.b) return undefined;
  const inverse = isGeographic ? (x: number, y: number) => [x * unit, y * unit] : buildInverse(terms, datum);
  const { a, b, meridian, shifts } = datum;
  const converters = shifts.map((shift) =>
    shift.slice(4).some(Boolean)
      ? proj4(`+proj=longlat +a=${a} +b=${b} +towgs84=${shift.slice(4).join()}`, 'WGS84')
      : undefined,
  );
  const onDatum = (x: number, y: number): number[] => {
    const [longitude, latitude] = inverse(x, y);
    return [wrapped(longitude + meridian), latitude];
  };
  return {
    isGeographic,
    toDegrees(x, y) {
      const position = onDatum(x, y);
      return converters[chooseShift(shifts, position)]?.forward(position) ?? position;
    },
    // Datums on the ellipsoid of satellites are centred as WGS 84 is.
    lacksShift: (x, y) => a !== WGS84_RADIUS && chooseShift(shifts, onDatum(x, y)) < 0,
  };
}

/** To degrees on the system's own datum, from its own meridian. */
function buildInverse(terms: Terms, { a, b }: Datum): (x: number, y: number) => number[] {
  if (terms.get('proj') === 'webmerc') terms.set('proj', 'merc').set('R', String(a));
  // Some of proj4's methods look only at the flattening.
  if (!terms.has('R') && !terms.has('b'))
    terms.set('a', String(a)).set(a === b ? 'b' : 'rf', String(a === b ? b : a / (a - b)));
  const converter = proj4(spell(terms), 'WGS84');
  return (x, y) => converter.forward([x, y], true);
}

/** As in PROJ, the best shift whose area holds the position. −1 if none is near. */
function chooseShift(shifts: readonly Shift[], [longitude, latitude]: readonly number[]): number {
  let [best, least] = [-1, MARGIN];
  for (let at = 0; at < shifts.length && least > 0; at++) {
    const [west, south, east, north] = shifts[at];
    const halfWidth = (east - west + (east < west ? 360 : 0)) / 2;
    const gap = Math.max(
      0,
      Math.abs(wrapped(longitude - west - halfWidth)) - halfWidth,
      south - latitude,
      latitude - north,
    );
    if (gap < least) [best, least] = [at, gap];
  }
  return best;
}
