/**
 * Splitting off with an eye on cost. It works on a draft's known cuts and on near pairs, where `Splitting` has
 * flows and random pairs, and it may fail. A round costs a feasibility test and O(n log n).
 */
import type { Graph } from '../../model/graph.js';
import { Sides } from '../crossing.js';
import { nearest } from '../finder.js';
import type { Draft, Link, Move } from './draft.js';
import type { Exchanges } from './exchange.js';

/** Near partners tried for an end in one pass, and near links that it may cut into. Later passes look further. */
const PARTNERS = 5;
const DETOURS = 12;
/** Rounds in which new pairs are also shortened. That makes new violated cuts, so it has to end. */
const SHORTENING_ROUNDS = 4;
/** A round that makes progress mends a good share, so this is seldom reached. */
const MOST_ROUNDS = 60;
/** Pairing has stalled when so many rounds leave more cuts violated than that, and mend under a quarter of them. */
const STALLED_ROUNDS = 10;

/** Adds the ends of a plan's links as loose ends. */
export function addLooseEnds(draft: Draft, { source, target, capacity }: Graph): void {
  capacity.forEach((count, entry) => {
    draft.change(source[entry], draft.s, count);
    draft.change(draft.s, target[entry], count);
  });
}

/** Gives each violated cut the loose ends that it lacks, at a vertex inside where links may end. */
export function addLooseEndsInShortCuts(draft: Draft): void {
  const { ends } = draft.task.candidates.places ?? {};
  const violated = draft.learnViolatedCuts();
  const { boundaries } = draft.cuts;
  for (const id of violated.sort((a, b) => boundaries[a].inner.length - boundaries[b].inner.length)) {
    const { inner, direction } = boundaries[id];
    const v = inner.find((v) => ends?.[v] !== 0 && draft.roomAt(v) > 0);
    if (v === undefined || draft.slack[id] >= 0) continue;
    if (direction === 'in') draft.change(draft.s, v, -draft.slack[id]);
    else draft.change(v, draft.s, -draft.slack[id]);
  }
}

/** Turns links of the draft into loose ends. */
export function loosen(draft: Draft, { u, v }: Link, amount: number): void {
  if (amount > 0) draft.apply(splitting(draft, u, v), -amount);
}

/**
 * Splits off loose ends between near neighbours, in bulk: pairs them greedily, looks for violated cuts, undoes
 * the splits that those block, and pairs again. Ends that find no partner are dropped.
 * @param shortening if given, it works on all links first, and then on those that are paired again
 * @returns whether the draft is known to be feasible
 */
export async function splitOffNearby(draft: Draft, shortening?: Exchanges): Promise<boolean> {
  const { candidates, finder } = draft.task;
  const sides = new Sides(candidates.vertices);

  const violatedCounts: number[] = [];
  let feasible = false;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const paired = round === 0 && shortening ? finder.order : looseVertices(draft, draft.looseTails);
    while (await pairGreedily(draft));
    await pairByDetours(draft);
    if (round < SHORTENING_ROUNDS) await shortening?.improve(paired);
    const violated = draft.learnViolatedCuts();
    feasible = violated.length === 0;
    if (violated.every((id) => draft.slack[id] >= 0)) break;
    violatedCounts.push(violated.length);
    const before = violatedCounts[round - STALLED_ROUNDS] ?? Infinity;
    if (violated.length > Math.max(STALLED_ROUNDS, 0.75 * before)) break;
    for (const id of violated) undoBlocked(draft, id, sides);
  }
  for (const u of looseVertices(draft, draft.looseTails)) draft.change(u, draft.s, -draft.looseTails[u]);
  for (const v of looseVertices(draft, draft.looseHeads)) draft.change(draft.s, v, -draft.looseHeads[v]);
  return feasible;
}

export function splitting({ s }: Draft, u: number, v: number): Move {
  return [
    { u, v: s, sign: -1 },
    { u: s, v, sign: -1 },
    { u, v, sign: 1 },
  ];
}

function looseVertices({ task }: Draft, loose: Float64Array): Int32Array {
  return task.finder.order.filter((v) => loose[v] > 0);
}

/** Those whose ends could become links. The others would ask every partner in vain. */
function pairable(draft: Draft, loose: Float64Array): Int32Array {
  return looseVertices(draft, loose).filter((v) => draft.roomAt(v) > 0);
}

/** Splits the cheapest of each loose end's near pairs first. Returns whether there was any. */
async function pairGreedily(draft: Draft): Promise<boolean> {
  const { finder, clock } = draft.task;
  const heads = finder.among(pairable(draft, draft.looseHeads));
  const admissible = (u: number, v: number): boolean => draft.allowance(splitting(draft, u, v)) > 0;
  const pairs = [];
  for (const [index, u] of pairable(draft, draft.looseTails).entries()) {
    for (const { vertex, cost } of nearest(heads, u, true, PARTNERS, admissible)) {
      pairs.push({ u, v: vertex, cost });
    }
    if (index % 64 === 0) await clock.yield();
  }
  for (const { u, v } of pairs.sort((a, b) => a.cost - b.cost)) {
    if (draft.looseTails[u] === 0 || draft.looseHeads[v] === 0) continue;
    const move = splitting(draft, u, v);
    draft.apply(move, draft.allowance(move));
  }
  return pairs.length > 0;
}

/** Loose ends a and b that cannot be joined take over the ends of another link: d-c becomes a-c and d-b. */
async function pairByDetours(draft: Draft): Promise<void> {
  const { clock, candidates, finder } = draft.task;
  const tails = pairable(draft, draft.looseTails);
  if (tails.length === 0) return;
  const heads = finder.among(pairable(draft, draft.looseHeads));
  for (const a of tails) {
    const detours = [];
    for (const { d, c } of linksNear(draft, a)) {
      const fits = (b: number): boolean => draft.allowance(detour(draft, a, c, d, b)) > 0;
      const others = nearest(heads, d, true, 1, (_, b) => fits(b));
      for (const { vertex: b, cost } of others) {
        detours.push({
          move: detour(draft, a, c, d, b),
          cost: candidates.cost(a, c) + cost - candidates.cost(d, c),
        });
      }
    }
    for (const { move } of detours.sort((x, y) => x.cost - y.cost)) draft.apply(move, draft.allowance(move));
    await clock.yield();
  }
}

function detour({ s }: Draft, a: number, c: number, d: number, b: number): Move {
  return [
    { u: a, v: s, sign: -1 },
    { u: s, v: b, sign: -1 },
    { u: d, v: c, sign: -1 },
    { u: a, v: c, sign: 1 },
    { u: d, v: b, sign: 1 },
  ];
}

/** Links from d to c, for the nearest c that a loose end at `a` could be joined to if c had one too. */
function linksNear(draft: Draft, a: number): { d: number; c: number }[] {
  const { candidates, finder } = draft.task;
  if (draft.looseTails[a] === 0 || draft.roomAt(a) === 0) return [];
  const into = (c: number): Link[] => draft.linksAt(c).filter(({ v }) => v === c || !candidates.directed);
  const joinable = (_: number, c: number): boolean =>
    into(c).length > 0 &&
    draft.allowanceGivenRoom([
      { u: a, v: draft.s, sign: -1 },
      { u: a, v: c, sign: 1 },
    ]) > 0;
  return nearest(finder, a, true, DETOURS, joinable)
    .flatMap(({ vertex: c }) => into(c).map(({ u, v }) => ({ d: u + v - c, c })))
    .filter(({ d }) => d !== a)
    .slice(0, 4 * DETOURS);
}

/** Undoes splits that were lost on a cut, the dearest first, until its loose ends can make up its need. */
function undoBlocked(draft: Draft, id: number, sides: Sides): void {
  if (draft.slack[id] >= 0) return;
  const { candidates } = draft.task;
  const cut = draft.cuts.boundaries[id];
  sides.of(cut);
  const lost = [];
  for (const end of cut.inner) {
    for (const link of draft.linksAt(end)) {
      const counts = !cut.direction || end === (cut.direction === 'out' ? link.u : link.v);
      if (counts && !sides.crosses(link.u, link.v))
        lost.push({ link, cost: candidates.cost(link.u, link.v) });
    }
  }
  for (const { link } of lost.sort((a, b) => b.cost - a.cost)) {
    while (link.count > 0 && draft.slack[id] < 0) {
      loosen(draft, link, Math.min(link.count, Math.ceil(-draft.slack[id] / 2)));
    }
  }
}
