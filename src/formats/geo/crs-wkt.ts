/**
 * Coordinate systems as well-known text: WKT 1 as GDAL and Esri write it, and WKT 2. proj4 would pass over what it does
 * not know in one, and misplace the map. Here any method or parameter that is not listed makes the system unknown.
 */
import { plainName } from '../../network/attributes.js';
import { findByCode, findShifts, type Datum, type Definition } from './crs-registry.js';

/** `KEYWORD[value, …, CHILD[…], …]` */
interface Element {
  readonly keyword: string;
  readonly values: string[];
  readonly children: Element[];
}

/** The terms of a PROJ string. A flag is true. */
type Terms = Record<string, string | number | true | undefined>;

const DEGREE = Math.PI / 180;

/** Without a scale or a second parallel, a cone touches at its origin. */
const conic = ({ lat_0, lat_1 = lat_0, lat_2 = lat_1 }: Terms): Terms => ({
  lat_0: lat_0 ?? lat_1,
  lat_1,
  lat_2,
});
const oblique = ({ lon_0, alpha, gamma = alpha }: Terms): Terms => ({ lonc: lon_0, lon_0: undefined, gamma });
const cylindrical = ({ lat_1 }: Terms): Terms => ({ lat_ts: lat_1, lat_1: undefined });

/** WKT 1 gives the parallel of true scale as the origin's. */
function polar({ lat_0, lat_1 = lat_0 }: Terms): Terms {
  const pole = 90 * Math.sign(Number(lat_1));
  return { lat_0: pole, lat_ts: lat_1 === pole ? undefined : lat_1, lat_1: undefined };
}

/** The plain names of methods, PROJ's name, and the terms that differ from the parameters. */
const METHODS: readonly (readonly [RegExp, string, ((terms: Terms) => Terms)?])[] = [
  [/^(transversemercator(complex|3d)?|gausskruger)$/, 'tmerc'],
  [/^transversemercatorsouthorientated$/, 'tmerc', () => ({ axis: 'wsu' })],
  [/^lambert(conformalconic|conicconformal)([12]sp)?(michigan)?$/, 'lcc', conic],
  [/^albers(conic)?(equalarea)?$/, 'aea'],
  [/^equidistantconic$/, 'eqdc'],
  [/^mercator([12]sp|variant[ab])?$/, 'merc', cylindrical],
  [/^(mercatorauxiliarysphere|popularvisualisationpseudomercator)$/, 'webmerc', cylindrical],
  [/^(equirectangular|equidistantcylindrical|platecarree)$/, 'eqc', cylindrical],
  [/^(lambert)?cylindricalequalarea$/, 'cea', cylindrical],
  [/^behrmann$/, 'cea', () => cylindrical({ lat_1: 30 })],
  [/^hotineobliquemercator(azimuthcenter|variantb)$|^rectifiedskeworthomorphiccenter$/, 'omerc', oblique],
  [
    /^hotineobliquemercator(azimuthnaturalorigin|varianta)?$|^rectifiedskeworthomorphicnaturalorigin$/,
    'omerc',
    (terms) => ({ ...oblique(terms), no_uoff: true }),
  ],
  [/^labordeobliquemercator$/, 'labrd', ({ alpha }) => ({ azi: alpha })],
  [/^(oblique|double)stereographic$/, 'sterea'],
  [/^stereographic$/, 'stere'],
  [/^polarstereographic(variant[ab])?$|^stereographic(north|south)pole$/, 'stere', polar],
  [/^lambertazimuthalequalarea$/, 'laea'],
  [/^(modified)?azimuthalequidistant$/, 'aeqd'],
  [/^guamprojection$/, 'aeqd', () => ({ guam: true })],
  [/^cassini(soldner)?$/, 'cass'],
  [/^hyperboliccassinisoldner$/, 'cass', () => ({ hyperbolic: true })],
  [/^(american)?polyconic$/, 'poly'],
  [/^krovak(northorientated)?$/, 'krovak'],
  [/^newzealandmapgrid$/, 'nzmg'],
  [/^(colombiaurban|igacplanocartesiano)$/, 'col_urban'],
  [/^equalearth$/, 'eqearth'],
  [/^sinusoidal$/, 'sinu'],
  [/^mollweide$/, 'moll'],
  [/^robinson$/, 'robin'],
];

/** The plain names of parameters, their term, and what they measure. */
const PARAMETERS: readonly (readonly [RegExp, string, ('angle' | 'length')?])[] = [
  [/^(falseeasting|eastingat(falseorigin|projectioncentre))$/, 'x_0', 'length'],
  [/^(falsenorthing|northingat(falseorigin|projectioncentre))$/, 'y_0', 'length'],
  [/^(centralmeridian|longitudeof(center|(natural|false)?origin|projectioncentre))$/, 'lon_0', 'angle'],
  [/^(centralparallel|latitudeof(center|(natural|false)?origin|projectioncentre))$/, 'lat_0', 'angle'],
  [/^(standardparallel1|latitudeof(1st)?standardparallel)$/, 'lat_1', 'angle'],
  [/^(standardparallel2|latitudeof2ndstandardparallel)$/, 'lat_2', 'angle'],
  [/^(scalefactor|ellipsoidscalingfactor$)/, 'k_0'],
  [/^(azimuth|colatitudeofconeaxis$)/, 'alpha', 'angle'],
  [/^(rectifiedgridangle|anglefromrectifiedtoskewgrid|xyplanerotation)$/, 'gamma', 'angle'],
  [/^(height|projectionplaneoriginheight)$/, 'h_0', 'length'],
  [/^(latitudeof)?pseudostandardparallel1?$/, 'krovak_parallel', 'angle'],
  [/^xscale$/, 'x_scale'],
  [/^yscale$/, 'y_scale'],
  [/^auxiliaryspheretype$/, 'sphere_type'],
];

/** Esri turns Krovak's southing and westing into easting and northing by two scales and a rotation. */
const KROVAK_AXES = new Map([
  ['1,1,0', 'swu'],
  ['-1,1,90', 'enu'],
]);

/** A definition, or a PROJ string that the text holds in place of one. */
export function parseWktSystem(text: string): Definition | string | undefined {
  const system = parse(text).find(({ keyword }) =>
    /^(PROJ(ECTED)?|GEO(G|D|GRAPHIC|DETIC))CR?S$/.test(keyword),
  );
  if (!system) return undefined;
  const extension = child(system, /^EXTENSION$/)?.values;
  if (extension?.[0] === 'PROJ4') return extension[1];
  const base = child(system, /^(BASE)?GEO[GD]CR?S$/) ?? system;
  const datum = readDatum(base);
  const projection =
    base === system ? defineGeographic(system) : defineProjected(system, base, datum?.meridian);
  if (datum && projection) return { projection, datum };
  const [authority, code] = child(system, /^(AUTHORITY|ID)$/)?.values ?? [];
  return authority === 'EPSG' ? findByCode(Number(code)) : undefined;
}

/** All elements, in the order in which they open. None if the brackets do not match. */
function parse(text: string): Element[] {
  const elements: Element[] = [];
  const open: Element[] = [];
  for (const [token, quoted, word, bracket] of text.matchAll(
    /"((?:[^"]|"")*)"|([\w.+-]+)(\s*[[(])?|[\])]/g,
  )) {
    if (bracket) {
      const element = { keyword: word.toUpperCase(), values: [], children: [] };
      open.at(-1)?.children.push(element);
      open.push(element);
      elements.push(element);
    } else if (token === ']' || token === ')') open.pop();
    else open.at(-1)?.values.push(quoted ?? word);
  }
  return open.length === 0 ? elements : [];
}

function child(parent: Element | undefined, keyword: RegExp): Element | undefined {
  return parent?.children.find((each) => keyword.test(each.keyword));
}

/** The metres or radians in the unit of an element, or of its first axis. */
function unitOf(element: Element | undefined): number | undefined {
  const unit = child(element, /UNIT$/) ?? child(child(element, /^AXIS$/), /UNIT$/);
  return unit && Number(unit.values[1]);
}

/** Rounded, since the texts give a degree to some fifteen digits. */
function degreesIn(element: Element | undefined, otherwise = 1): number {
  const unit = unitOf(element);
  return unit === undefined ? otherwise : Number((unit / DEGREE).toPrecision(9));
}

function readDatum(base: Element): Datum | undefined {
  const datum = child(base, /^((GEODETIC)?DATUM|ENSEMBLE|TRF)$/);
  const ellipsoid = child(datum, /^(SPHEROID|ELLIPSOID)$/);
  if (!datum || !ellipsoid) return undefined;
  const a = Number(ellipsoid.values[1]) * (unitOf(ellipsoid) ?? 1);
  const inverseFlattening = Number(ellipsoid.values[2]) || Infinity;
  const meridian = child(base, /^PRIME(M|MERIDIAN)$/);
  // WKT 1 has it in degrees whatever the unit, but some programs give Paris in grads.
  const longitude = Number(meridian?.values[1] ?? 0) * degreesIn(meridian);
  const stated = child(datum, /^TOWGS84$/)?.values.map(Number);
  return {
    a,
    b: a - a / inverseFlattening,
    meridian: Math.abs(longitude - 2.5969213) < 1e-6 ? 0.9 * longitude : longitude,
    shifts: stated ? [[-180, -90, 180, 90, ...stated]] : findShifts(datum.values[0] ?? '', a),
  };
}

function defineGeographic(system: Element): string | undefined {
  const isGeocentric = /cartesian/i.test(child(system, /^CS$/)?.values[0] ?? '');
  return isGeocentric ? undefined : `+proj=longlat +to_meter=${degreesIn(system)}`;
}

function defineProjected(system: Element, base: Element, meridian?: number): string | undefined {
  const conversion = child(system, /^CONVERSION$/) ?? system;
  const name = plainName(child(conversion, /^(PROJECTION|METHOD)$/)?.values[0] ?? '');
  const [, proj, adapt] = METHODS.find(([names]) => names.test(name)) ?? [];
  const metres = unitOf(system) ?? 1;
  const given: Terms = {};
  for (const parameter of conversion.children.filter(({ keyword }) => keyword === 'PARAMETER')) {
    const [, term, kind] =
      PARAMETERS.find(([names]) => names.test(plainName(parameter.values[0] ?? ''))) ?? [];
    const unit =
      kind === 'angle' ? degreesIn(parameter, degreesIn(base)) : (unitOf(parameter) ?? (kind ? metres : 1));
    if (!term || !Number.isFinite(Number(parameter.values[1]))) return undefined;
    given[term] = Number(parameter.values[1]) * unit;
  }
  if (!proj || given.sphere_type) return undefined;
  // Older texts of the web's Mercator differ from the true one only by their name.
  const isWeb =
    proj === 'merc' &&
    /(pseudo|web|google(maps)?(global)?)mercator|popularvis/.test(plainName(system.values[0] ?? ''));
  const terms: Terms = { proj: isWeb ? 'webmerc' : proj, ...given, ...adapt?.(given), to_meter: metres };
  terms.axis = readAxes(system) ?? terms.axis;
  // The old cadastres that count from Ferro run south and west, which Esri's text cannot say of this method.
  if (proj === 'cass' && meridian && !child(system, /^AXIS$/)) return undefined;
  if (given.x_scale !== undefined) {
    terms.axis = KROVAK_AXES.get([given.x_scale, given.y_scale, given.gamma].join());
    if (proj !== 'krovak' || !terms.axis) return undefined;
  }
  return Object.entries(terms)
    .flatMap(([term, value]) =>
      value === undefined ? [] : value === true ? `+${term}` : `+${term}=${value}`,
    )
    .join(' ');
}

/** Files put the easting before a northing, whatever the system says. Around a pole both axes have one direction. */
function readAxes(system: Element): string | undefined {
  const axes = system.children.filter(({ keyword }) => keyword === 'AXIS');
  const directions = axes
    .slice(0, 2)
    .map(({ values }) => values[1]?.[0]?.toLowerCase())
    .join('');
  return /^(w[ns]|[ns]w|es|se)$/.test(directions) ? `${directions}u` : undefined;
}
