/** What reports call the sites. */
import { wrapped } from '../geometry/metric.js';
import { Sites } from '../geometry/points.js';
import { numbersBelow } from '../model/graph.js';
import type { Network } from '../model/network.js';
import { KdTree } from '../geometry/kd-tree.js';
import { formatted } from '../text/words.js';

export type Names = (vertex: number) => string;

const UUID = /^([\da-f]{8})(-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** A label that so many sites have, such as `joint`, says what they are and not which. */
const COMMON = 3;
/** The name that the readers of maps give to a junction without one, such as `13.31647S 35.24409E`. */
const POSITION = /^-?[\d.]+[NS]? -?[\d.]+[EW]?( \(\d+\))?$/;
const PLACEHOLDER = /^(none|null|unknown|unnamed|n\/a|\?+|-+)$/i;
const COMPASS = ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'];

/**
 * A vertex's label, else its id. On the globe, one with no name of its own is called after the nearest that has one.
 * Vertices that would look alike get their ids in brackets, or the start of a UUID.
 */
export function displayNames(network: Network): Names {
  const names = namesOf.get(network) ?? distinctNames(network);
  namesOf.set(network, names);
  return names;
}

/** They take a pass over the network, and are asked for once for each link that is explained. */
const namesOf = new WeakMap<Network, Names>();

function plainNames({ ids, labels }: Network): Names {
  return (vertex) => labels?.[vertex]?.trim() || ids.at(vertex);
}

function distinctNames(network: Network): Names {
  const { ids, labels, records } = network;
  if (!labels && !records.routes) return (vertex) => ids.at(vertex);
  const all = numbersBelow(ids.count);
  const brief: Names = (vertex) => ids.at(vertex).replace(UUID, '$1');
  let located: Names | undefined;
  let shared: Set<string> | undefined;
  let briefSuffices: boolean | undefined;
  return (vertex) => {
    located ??= locatedNames(network, all);
    shared ??= repeatedNames(all, located);
    const name = located(vertex);
    if (!shared.has(name) || name === ids.at(vertex)) return name;
    const isBrief = UUID.test(ids.at(vertex)) && (briefSuffices ??= repeatedNames(all, brief).size === 0);
    return `${name} [${isBrief ? brief(vertex) : ids.at(vertex)}]`;
  };
}

function repeatedNames(vertices: ArrayLike<number>, name: Names, times = 2): Set<string> {
  const sorted = Array.from(vertices, name).sort();
  return new Set(sorted.filter((text, index) => text === sorted[index + times - 1]));
}

/** For those of the vertices that have no name of their own, what they are: `fork`, or `junction`. */
export function kindsOfUnnamed(
  network: Network,
  vertices: ArrayLike<number>,
): (vertex: number) => string | undefined {
  const plain = plainNames(network);
  const common = repeatedNames(vertices, plain, COMMON);
  return (vertex) => {
    const name = plain(vertex);
    if (network.records.routes && POSITION.test(name)) return 'junction';
    if (!common.has(name)) return UUID.test(name) ? 'point' : undefined;
    return PLACEHOLDER.test(name) ? 'point' : name;
  };
}

/** Such as `fork 12 km north of Gurue`. */
function locatedNames(network: Network, all: Int32Array): Names {
  const { coordinates } = network;
  const plain = plainNames(network);
  if (coordinates?.kind !== 'geographic') return plain;
  const { x, y } = coordinates;
  const kindOf = kindsOfUnnamed(network, all);
  const isPlaced = (v: number): boolean => !Number.isNaN(x[v] + y[v]);
  const landmarks = all.filter((v) => isPlaced(v) && !kindOf(v));
  if (landmarks.length === 0 || landmarks.length === all.length) return plain;
  const sites = new Sites(coordinates);
  const tree = new KdTree(sites, landmarks);
  return (v) => {
    const kind = kindOf(v);
    if (!kind || !isPlaced(v)) return plain(v);
    let nearest = landmarks[0];
    tree.scan(v, Infinity, (other) => sites.squaredChord(v, (nearest = other)));
    const km = sites.distance(v, nearest);
    if (km < 0.001) return `${kind} at ${plain(nearest)}`;
    const east = wrapped(x[v] - x[nearest]) * Math.cos((y[v] * Math.PI) / 180);
    const bearing = COMPASS.at(Math.round((4 * Math.atan2(east, y[v] - y[nearest])) / Math.PI));
    const rounded = km < 10 ? Number(km.toPrecision(2)) : Math.round(km);
    const distance =
      rounded < 1 ? `${Math.round(1000 * rounded)} m` : `${rounded < 10 ? rounded : formatted(rounded)} km`;
    return `${kind} ${distance} ${bearing} of ${plain(nearest)}`;
  };
}
