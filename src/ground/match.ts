/**
 * Map matching by Viterbi's algorithm, after Newson and Krumm (2009). Each sample of a route is at a point of the
 * ways near it, or off them. A metre costs its distance from the way, and more if the walk is not as long as the route.
 * A route that runs exactly on the ways costs nothing there, and so is matched to just those.
 */
import { LimitError } from '../model/errors.js';
import { formatted } from '../text/words.js';
import type { Foot, Piece, Point, WayGraph } from './way-graph.js';

export interface Position {
  readonly x: number;
  readonly y: number;
}

/** A connected walk on the ways. */
export interface Leg {
  /** The route's vertices off the ways, since the leg before. */
  readonly before: Position[];
  readonly from: Point;
  to: Point;
  readonly steps: Step[];
}

/** Only a step that is drawn exactly may turn back. */
export interface Step {
  readonly piece: Piece;
  readonly isExact: boolean;
}

export interface Match {
  readonly legs: readonly Leg[];
  /** The vertices after the last leg. */
  readonly after: readonly Position[];
}

interface Sample extends Position {
  /** Metres since the one before. */
  readonly step: number;
  readonly isVertex: boolean;
  /** Whether it is on a segment that lies exactly on the ways. */
  isExact: boolean;
}

interface State {
  /** Absent off the ways. */
  readonly foot?: Foot;
  cost: number;
  previous?: State;
}

/** In units of `near`: the most between samples, what a metre off the ways costs, and how much longer a walk may be. */
const [SPACING, OFF, DETOUR] = [2 / 3, 1.5, 4];
const MOST_FEET = 24;
const MOST_SAMPLES = 1_000_000;

export function matchRoute(ways: WayGraph, route: readonly Position[]): Match {
  const { near, exact } = ways;
  const samples = sample(ways, route);
  const limitOf = (step: number): number => 1.1 * step + DETOUR * near;
  const changeAt = ({ isExact }: Sample): number => near * (isExact ? exact : 2 * near);
  let states: State[] = [];
  samples.forEach((here, index) => {
    const { x, y, step, isExact } = here;
    const feet = ways.feet(x, y, isExact ? exact : near + exact).slice(0, MOST_FEET);
    const next: State[] = [...feet, undefined].map((foot) => ({
      foot,
      cost: index > 0 ? Infinity : (foot?.distance ?? OFF * near),
    }));
    for (const previous of states) {
      const walks = previous.foot && ways.distances(previous.foot, feet, limitOf(step));
      next.forEach((state, at) => {
        const { foot } = state;
        const change = foot ? changeAt(here) : previous.foot ? changeAt(samples[index - 1]) : 0;
        const cost =
          previous.cost +
          step * (foot?.distance ?? 0) +
          (foot && walks ? near * Math.abs(walks[at] - step) : step * OFF * near + change);
        if (cost < state.cost) Object.assign(state, { cost, previous });
      });
    }
    states = next;
  });
  const chosen: (Foot | undefined)[] = [];
  for (
    let state: State | undefined = states.reduce((a, b) => (b.cost < a.cost ? b : a));
    state;
    state = state.previous
  )
    chosen.push(state.foot);
  chosen.reverse();

  const legs: Leg[] = [];
  let after: Position[] = [];
  for (let first = 0, last = 0; first < samples.length; first = ++last) {
    const from = chosen[first];
    const leg = from && { before: after, from, to: from, steps: [] };
    for (let foot; leg && (foot = chosen[last + 1]); leg.to = foot) {
      const isExact = samples[last++].isExact && samples[last].isExact;
      for (const piece of ways.walk(leg.to, foot, limitOf(samples[last].step)) ?? [])
        extend(leg.steps, { piece, isExact });
    }
    // A route that only touches or crosses a way does not follow it.
    if (leg && (leg.steps.length > 0 || last - first === samples.length - 1)) {
      legs.push(leg);
      after = [];
    } else for (const each of samples.slice(first, last + 1)) if (each.isVertex) after.push(each);
  }
  return { legs, after };
}

/** Adds a step to a walk. What goes to and fro along a stretch by mere noise cancels out. */
export function extend(steps: Step[], step: Step): void {
  const last = steps.at(-1);
  const [from, to] = step.piece;
  if (last?.piece[0].stretch !== from.stretch) return void steps.push(step);
  const [first] = last.piece;
  if (last.isExact && step.isExact && first.at < from.at !== from.at < to.at) return void steps.push(step);
  steps.pop();
  if (first.at !== to.at) steps.push({ piece: [first, to], isExact: step.isExact });
}

/** The vertices, and at least one position between any two, at which the route may be off the ways. */
function sample(ways: WayGraph, route: readonly Position[]): Sample[] {
  const { metric } = ways;
  const isOn = ({ x, y }: Position): boolean => ways.feet(x, y, ways.exact).length > 0;
  const samples: Sample[] = [{ ...route[0], step: 0, isVertex: true, isExact: false }];
  route.slice(1).forEach((to, index) => {
    const from = route[index];
    const at = (share: number): Position =>
      share === 1
        ? to
        : { x: from.x + share * metric.step(from.x, to.x), y: from.y + share * (to.y - from.y) };
    const length = metric.distance(from.x, from.y, to.x, to.y);
    const count = Math.max(2, Math.ceil(length / (SPACING * ways.near)));
    if (samples.length + count > MOST_SAMPLES)
      throw new LimitError(
        `a route is too long to lay on the ways: the limit is ${formatted(MOST_SAMPLES)} positions, about 10 m apart`,
      );
    const between = Array.from({ length: count }, (_, nth) => at((nth + 1) / count));
    const isExact = isOn(from) && between.every(isOn);
    samples[samples.length - 1].isExact ||= isExact;
    for (const each of between)
      samples.push({ x: each.x, y: each.y, step: length / count, isVertex: each === to, isExact });
  });
  return samples;
}
