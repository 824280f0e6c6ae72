import { nearest, type Partner } from '../finder.js';
import { TIE_TOLERANCE } from '../incumbent.js';
import type { Change, Draft, Link, Move } from './draft.js';
import { ARCS_PER_TEST, type MoveCheck } from './move-check.js';

/** A link is long from this multiple of the mean cost. */
const LONG = 10;
/** Pairing leaves only a handful, and each chain may span the map, so the effort on them is capped. */
const MOST_LINKS = 8;
const ATTEMPTS_PER_LINK = 25;
const STEPS_PER_ATTEMPT = 1200;
const PARTNERS = 8;

/** A chain that has just taken away the link `removed`, whose tail is now a link short. */
interface Step {
  readonly added?: Change;
  readonly removed: Change;
  readonly previous?: Step;
  /** The change in cost so far, and what it would be if the chain were closed here. */
  readonly spent: number;
  readonly closed: number;
}

/**
 * Pairing leaves a few very long links, which only a long chain of exchanges can dissolve: one that leads
 * from one end of the link to the other, and shifts every link on its way. Such chains are found best first.
 */
export async function dissolveLongLinks(draft: Draft, moveCheck: MoveCheck): Promise<void> {
  const { candidates, finder, clock } = draft.task;
  const costOf = ({ u, v }: Link): number => candidates.cost(u, v);
  const links = draft.links();
  const mean = links.reduce((sum, link) => sum + costOf(link), 0) / links.length;
  const long = links.filter((link) => costOf(link) > LONG * mean).sort((a, b) => costOf(b) - costOf(a));
  if (long.length === 0 || candidates.listings) return;
  const linked = finder.among(finder.order.filter((v) => draft.linksAt(v).length > 0));
  const partners: Partner[][] = [];
  const partnersOf = (u: number): Partner[] =>
    (partners[u] ??= nearest(linked, u, true, PARTNERS, (tail, head) => candidates.limit(tail, head) > 0));
  for (let link of long.slice(0, MOST_LINKS)) {
    for (let attempt = 0; attempt < ATTEMPTS_PER_LINK && draft.count(link.u, link.v) > 0; attempt++) {
      await clock.breathe();
      const move = bestChain(draft, link, partnersOf);
      if (!move) break;
      const known = draft.slack.length;
      if (moveCheck.attempt(move, draft.allowance(move), 100 * ARCS_PER_TEST))
        link = { ...move[0], count: 1 };
      else if (draft.slack.length === known) break;
    }
  }
}

/** The chain from the link's tail that gains most and keeps the known cuts. Its closing link comes first. */
function bestChain(draft: Draft, link: Link, partnersOf: (u: number) => Partner[]): Move | undefined {
  const { candidates } = draft.task;
  const anchor = link.v;
  const cost = candidates.cost(link.u, anchor);
  const open: Step[] = [{ removed: { u: link.u, v: anchor, sign: -1 }, spent: -cost, closed: 0 }];
  const reached = new Set<number>();
  let best: Move | undefined;
  let least = -TIE_TOLERANCE * cost;
  while (open.length > 0 && reached.size < STEPS_PER_ATTEMPT) {
    const step = open.pop() as Step;
    const end = step.removed.u;
    if (reached.has(end) || !fitsLocally(draft, step)) continue;
    reached.add(end);
    const chain = changesOf(step);
    const move: Move = [{ u: end, v: anchor, sign: 1 }, ...chain];
    if (step.closed < least && draft.allowance(move) > 0) [best, least] = [move, step.closed];
    const isFresh = (vertex: number): boolean => chain.every(({ u, v }) => u !== vertex && v !== vertex);
    for (const { vertex: next, cost } of partnersOf(end)) {
      for (const { u, v } of isFresh(next) ? draft.linksAt(next) : []) {
        const other = u + v - next;
        if ((candidates.directed && v !== next) || reached.has(other) || !isFresh(other)) continue;
        const spent = step.spent + cost - candidates.cost(u, v);
        insert(open, {
          added: { u: end, v: next, sign: 1 },
          removed: { u: other, v: next, sign: -1 },
          previous: step,
          spent,
          closed: spent + candidates.cost(other, anchor),
        });
      }
    }
  }
  return best;
}

/** Whether the chain's last three steps keep the known cuts, at least with both their ends led far away. */
function fitsLocally(draft: Draft, step: Step): boolean {
  const tail = changesOf(step, 3);
  const { s } = draft;
  const ends: Move = [
    { u: step.removed.u, v: s, sign: 1 },
    { u: s, v: tail[tail.length - 1].v, sign: 1 },
  ];
  return draft.allowance([...tail, ...ends]) > 0;
}

/** The changes of the last so many steps, latest first, from a removal to a removal. */
function changesOf(step: Step, steps = Infinity): Change[] {
  const changes = [step.removed];
  for (let at = step; at.added && at.previous && steps-- > 0; at = at.previous) {
    changes.push(at.added, at.previous.removed);
  }
  return changes;
}

/** Keeps the most promising step last. */
function insert(open: Step[], step: Step): void {
  let at = open.length;
  while (at > 0 && open[at - 1].closed < step.closed) at--;
  open.splice(at, 0, step);
}
