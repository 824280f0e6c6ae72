import { assignClasses } from './same.js';
import { completedCoordinates } from '../geometry/positions.js';
import { isSea } from '../geometry/sea.js';
import { InputError, OptionError } from '../model/errors.js';
import type { Candidate, CostModel, Instance, UnspeltWarning } from '../model/instance.js';
import type { Coordinates, Network } from '../model/network.js';
import { findRepeats } from '../network/pairs.js';
import type { Options } from '../options/types.js';
import { joinMessages, option, say, type Message } from '../text/message.js';
import { counted, formatted, listed, quoted, quotedList } from '../text/words.js';
import { parseWayCost } from '../options/values.js';
import { buildAreaTest, buildRestrictions } from './restrictions.js';

/** Keeps sums and squares of costs far from overflow. */
const LARGEST_COST = 1e100;

/** What validated options say of costs and restrictions, on this network. */
export function buildCostModel(instance: Instance, options: Options): CostModel {
  const { network, directed, scope, joints = [] } = instance;
  const { simple = false, linkCost = 0, kmCost = 1, seaCost = 1 } = options;
  const { ground } = scope;
  const factors = options.alongCost?.map((text) => parseWayCost(text)[1]).filter(Number.isFinite) ?? [];
  if (Math.max(linkCost, options.tap ?? 0, kmCost * Math.max(1, seaCost, ...factors)) > LARGEST_COST)
    throw new OptionError(`a cost is above ${LARGEST_COST}`);
  const notes: Message[] = [];
  const isPriced = options.candidates?.some(({ cost }) => cost !== undefined) ?? false;
  const lengthsSetCosts = options.candidates?.some(({ cost }) => cost === undefined) ?? true;
  const coordinates = positionsOf(network, lengthsSetCosts, notes);
  const needsPrices = isPriced && !coordinates;
  const candidates =
    options.candidates && withoutRepeats(numbered(options.candidates, network, needsPrices), directed, notes);
  if (options.seaCost !== undefined && coordinates?.kind !== 'geographic') {
    throw new OptionError(say`${option('seaCost')} needs longitudes and latitudes, and the network has none`);
  }
  if (ground && options.seaCost !== undefined)
    throw new OptionError(
      say`${option('seaCost')} is for straight links; with ${option('along')}, give ${option('alongCost')}`,
    );
  for (const key of ['tap', 'avoid'] as const)
    if (options[key] !== undefined && !coordinates)
      throw new OptionError(say`${option(key)} needs coordinates, and the network has none`);
  const tapCost = options.ends === undefined ? (options.tap ?? (ground && 0)) : undefined;
  if (options.tap !== undefined && (options.ends ?? options.candidates) !== undefined)
    notes.push(say`With ${option(options.ends === undefined ? 'candidates' : 'ends')} there are no taps.`);
  const first = network.ids.count - joints.length;
  const taps = joints.some(({ tap }) => tap)
    ? new Uint8Array(network.ids.count).map((_, v) => Number(joints[v - first]?.tap !== undefined))
    : undefined;
  if (seaCost !== 1 && isPriced)
    notes.push(say`${option('seaCost')} does not change the prices that candidates have.`);
  const sea = seaCost === 1 ? undefined : { factor: seaCost, covers: isSea };
  const restrictions = buildRestrictions(network, options, { directed, coordinates }, notes);
  restrictions.ends?.fill(1, first);
  const same = options.same === undefined ? undefined : assignClasses(instance, options.same, notes);
  const isAvoided = ground ? undefined : coordinates && buildAreaTest(options, coordinates);
  const lengthUnit = coordinates && (coordinates.kind === 'geographic' ? 'km' : 'distance');
  const hasCharges = linkCost > 0 || Boolean(tapCost) || factors.some((factor) => factor !== 1);
  const unit = isPriced || hasCharges || sea || (coordinates && kmCost !== 1) ? 'cost' : lengthUnit;
  if (options.currency !== undefined && unit !== 'cost')
    notes.push(
      say`No link has a price, so ${option('currency')} is not used. Give ${option('kmCost')}, or candidates with costs.`,
    );
  const warnings = isPriced && options.kmCost === undefined ? blankPrices(options.candidates ?? []) : [];
  const costs = { linkCost, kmCost, tapCost, taps, sea, coordinates, unit };
  return {
    candidates,
    simple,
    ...restrictions,
    same,
    isAvoided,
    media: scope.media,
    ...costs,
    notes,
    warnings,
  };
}

/** A length is no price in the user's unit, and is mostly so much smaller that the link wins. */
function blankPrices(candidates: readonly Candidate[]): UnspeltWarning[] {
  const blank = candidates.filter(({ cost, max }) => cost === undefined && max !== 0);
  if (blank.length === 0) return [];
  const rowOf = ({ source, target, line }: Candidate): string =>
    `${quoted(source)} – ${quoted(target)}${line ? ` on line ${line}` : ''}`;
  const message = joinMessages([
    `${counted(blank.length, 'candidate has', 'candidates have')} no price, though others do: ${listed(blank, rowOf, 6)}.`,
    say`Such a link costs just its length, and may win for that alone. Fill in the price, or give ${option('kmCost')}.`,
  ]);
  return [{ kind: 'blank-price', message }];
}

function positionsOf(network: Network, setCosts: boolean, notes: Message[]): Coordinates | undefined {
  const coordinates = network.coordinates?.kind === 'drawing' ? undefined : completedCoordinates(network);
  if (!coordinates) return undefined;
  const { placed, x, y } = coordinates;
  if (placed.length > 0) {
    const names = Array.from(placed, (v) => network.labels?.[v] ?? network.ids.at(v));
    notes.push(
      `No coordinates for ${formatted(placed.length)} of ${formatted(x.length)} vertices ` +
        `(${quotedList(names, 5)}): placed from their neighbours, ` +
        `so the ${setCosts ? 'lengths and costs' : 'lengths'} of their links are estimates.`,
    );
  }
  if ([x, y].some((axis) => axis.some((value) => Math.abs(value) > LARGEST_COST))) {
    throw new InputError(`a coordinate is beyond ±${LARGEST_COST}`, { file: network.file });
  }
  return coordinates;
}

type Rows = NonNullable<CostModel['candidates']>;

function numbered(given: readonly Candidate[], { ids }: Network, needsPrices: boolean): Rows {
  const [source, target] = [new Int32Array(given.length), new Int32Array(given.length)];
  const [capacity, cost] = [new Float64Array(given.length), new Float64Array(given.length)];
  const refuse = ({ source, target }: Candidate, reason: string): never => {
    throw new InputError(`the candidate from ${quoted(source)} to ${quoted(target)} ${reason}`);
  };
  given.forEach((candidate, row) => {
    source[row] = ids.indexOf(String(candidate.source));
    target[row] = ids.indexOf(String(candidate.target));
    capacity[row] = candidate.max ?? Infinity;
    cost[row] = candidate.cost ?? NaN;
    if (source[row] < 0 || target[row] < 0) {
      refuse(
        candidate,
        `names a vertex that the network lacks: ${quoted(source[row] < 0 ? candidate.source : candidate.target)}`,
      );
    }
    if (candidate.cost === undefined && needsPrices) {
      refuse(candidate, 'has no cost, though others do, and the network has no coordinates to give it one');
    }
    if (cost[row] > LARGEST_COST) refuse(candidate, `costs more than ${LARGEST_COST}`);
  });
  return { vertices: ids.count, source, target, capacity, cost };
}

/** Leaves out loops, rows that allow no link, and rows that repeat another exactly. */
function withoutRepeats(rows: Rows, directed: boolean, notes: Message[]): Rows {
  const { vertices, source, target, capacity, cost } = rows;
  const { heads, next } = findRepeats(vertices, source, target);
  const isRepeat = new Uint8Array(source.length);
  let repeats = 0;
  for (const head of heads) {
    const seen = new Set<string>();
    for (let row = head; row >= 0; row = next[row]) {
      const terms = `${directed && source[row]} ${cost[row]} ${capacity[row]}`;
      if (capacity[row] > 0 && seen.has(terms)) repeats += isRepeat[row] = 1;
      seen.add(terms);
    }
  }
  const loops = source.reduce((count, u, row) => count + Number(u === target[row]), 0);
  if (loops > 0) notes.push(`Candidates that join a vertex to itself were left out: ${formatted(loops)}.`);
  if (repeats > 0) notes.push(`Candidates that repeat another exactly were left out: ${formatted(repeats)}.`);
  if (loops + repeats === 0 && !capacity.includes(0)) return rows;
  const stays = (_: number, row: number): boolean =>
    !isRepeat[row] && capacity[row] > 0 && source[row] !== target[row];
  return {
    vertices,
    source: source.filter(stays),
    target: target.filter(stays),
    capacity: capacity.filter(stays),
    cost: cost.filter(stays),
  };
}

/** @throws OptionError when options speak of costs or lengths that links do not have */
export function refuseMissingCosts({ unit, coordinates, candidates }: CostModel, options: Options): void {
  const { minimize, kmCost, budget, phases } = options;
  if (minimize === 'cost' && unit === undefined) {
    const source = candidates ? 'the candidates have no costs' : 'no candidates with costs were given';
    throw new OptionError(`there is no cost to minimize: the network has no coordinates, and ${source}`);
  }
  if (kmCost !== undefined && kmCost !== 0 && !coordinates)
    throw new OptionError('a cost per kilometre needs coordinates, and the network has none');
  if ((budget ?? phases) !== undefined && unit === undefined) {
    throw new OptionError(
      say`a budget needs costs, and links have none: the network has no coordinates. Give ${option('candidates')} with costs or ${option('linkCost')}, or limit the number of links with ${option('links')}`,
    );
  }
}
