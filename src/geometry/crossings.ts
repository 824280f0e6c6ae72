/**
 * What a straight link crosses: the sea, large lakes and national borders, all from Natural Earth. The maps are some
 * kilometres off, so a lake or a country counts only where the link is a cell deep in it.
 */
import type { Graph } from '../model/graph.js';
import type { Coordinates, Network } from '../model/network.js';
import { COUNTRY_LABELS, COUNTRY_NAMES, COUNTRY_ROWS } from './country-rows.js';
import { CELLS_PER_DEGREE, decodeGrid, type Grid } from './grid.js';
import { LAKE_ROWS } from './lake-rows.js';
import { Metric, wrapped } from './metric.js';
import { Sites } from './points.js';
import { completedCoordinates, isEstimate } from './positions.js';
import { isSea, lengthOverSea } from './sea.js';

export interface Crossings {
  /** The kilometres that it runs over sea, from 10 up. */
  overSea?: number;
  /** The same over large lakes. */
  overLake?: number;
  /** Present when it crosses a border: the countries that it passes through, in order from `source`. */
  countries?: string[];
  /** The kilometres in those of them that are neither the first nor the last. */
  abroad?: number;
}

/** Less than two cells may be no more than a shore's own roughness. */
const LEAST_CROSSING_KM = 10;
const NAMES = COUNTRY_NAMES.split('|');
const lakeAt = decodeGrid(LAKE_ROWS);
/** An index of `NAMES`, or 0. It means nothing at sea. */
const countryAt = decodeGrid(COUNTRY_ROWS, COUNTRY_LABELS);

/** For each entry of a plan, what it crosses as the crow flies. */
export function findCrossings(network: Network, added: Graph): (entry: number) => Crossings {
  const known = network.coordinates;
  const coordinates = known?.kind === 'geographic' && completedCoordinates(network);
  if (!coordinates) return () => ({});
  const sites = new Sites(coordinates);
  const countryOf = placeSites(known);
  return (entry) => {
    const [u, v] = [added.source[entry], added.target[entry]];
    const path: number[] = [];
    const enter = (country: number): unknown => country > 0 && country !== path.at(-1) && path.push(country);
    const kmIn = new Map<number, number>();
    let [overLake, isOffshore] = [0, false];
    enter(countryOf(u));
    const overSea = lengthOverSea(sites, u, v, (x, y, km) => {
      const country = countryAt(x, y);
      kmIn.set(country, (kmIn.get(country) ?? 0) + km);
      if (country !== path.at(-1) && valuesAround(countryAt, x, y).size === 1) enter(country);
      if (!lakeAt(x, y)) return;
      overLake += km;
      isOffshore ||= !valuesAround(lakeAt, x, y).has(0);
    });
    enter(countryOf(v));
    const crossings: Crossings = overSea >= LEAST_CROSSING_KM ? { overSea } : {};
    if (isEstimate(network, added, entry)) return crossings;
    if (isOffshore && overLake >= LEAST_CROSSING_KM) crossings.overLake = overLake;
    if (path.length > 1) crossings.countries = path.map((country) => NAMES[country]);
    const abroad = passedThrough(path).reduce((sum, country) => sum + (kmIn.get(country) ?? 0), 0);
    if (abroad > 0) crossings.abroad = abroad;
    return crossings;
  };
}

/** What a grid has on land at a place, and a cell's height away in eight directions. */
function valuesAround(grid: Grid, longitude: number, latitude: number): Set<number> {
  const values = new Set<number>();
  const east = Metric.DEGREES.northward / Metric.DEGREES.eastward(latitude);
  for (let at = 0; at < 9; at++) {
    const x = wrapped(longitude + (((at % 3) - 1) * east) / CELLS_PER_DEGREE);
    const y = Math.max(-90, latitude + (Math.floor(at / 3) - 1) / CELLS_PER_DEGREE);
    if (!isSea(x, y)) values.add(grid(x, y));
  }
  return values;
}

/**
 * Each site's country, or 0. The map cannot tell for a border town, but where all sites that it can tell are in one
 * country, the towns on that country's border are too.
 */
function placeSites({ x, y }: Coordinates): (site: number) => number {
  const around = (v: number): number[] =>
    Number.isFinite(x[v] + y[v]) ? [...valuesAround(countryAt, x[v], y[v])].filter(Boolean) : [];
  const findHome = (): number => {
    let only = 0;
    for (let v = 0; v < x.length; v++) {
      const near = around(v);
      if (near.length === 1 && near[0] !== (only ||= near[0])) return 0;
    }
    return only;
  };
  let home: number | undefined;
  return (v) => {
    const near = around(v);
    if (near.length < 2) return near[0] ?? 0;
    return near.includes((home ??= findHome())) ? home : 0;
  };
}

/** Those that are neither the first nor the last, once each. */
export function passedThrough<T>(countries: readonly T[]): T[] {
  return [...new Set(countries)].filter(
    (country) => country !== countries[0] && country !== countries.at(-1),
  );
}
