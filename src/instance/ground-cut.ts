/** A requirement on the ground holds against any stretches, junctions, links and sites that its budget covers. */
import { violatedCut } from '../checker/feasibility.js';
import type { Cut } from '../model/cut.js';
import { LimitError } from '../model/errors.js';
import type { RiskGroup } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import type { ConnectivityInstance } from '../model/instance.js';
import { weightOf, type Rule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { formatted } from '../text/words.js';

const MOST_COMBINATIONS = 500_000;

/** Groups that fail at once. */
interface Combination {
  readonly group: RiskGroup;
  /** The ground's groups from this one on may join it, while their weight stays below `room`. */
  readonly next: number;
  readonly room: number;
}

/**
 * A cut that the checker finds violated, with as few groups down as can be: any of the ground's, and at most one other.
 * @throws LimitError when the network survives all of fewer groups, and there are too many combinations of more
 */
export function findCutOnGround(
  { links, scope, requirement }: ConnectivityInstance,
  run: Run,
): Cut | undefined {
  const { risks, target } = requirement;
  // A link that is all lead-ins does not fail, and so carries all that is asked.
  const capacity = links.graph.capacity.map((own, link) =>
    scope.ground?.courses[link].length === 0 ? Math.max(own, target) : own,
  );
  const parts = [{ ...links.graph, capacity }];
  const cut = violatedCut(parts, requirement, run);
  if (cut || !risks) return cut;

  const spots = withoutLesser(
    risks.groups.filter((group) => group.spots),
    links.graph,
    requirement,
  );
  const weights = spots.map((group) => weightOf(group, requirement));
  let level: Combination[] = [
    ...spots.map((group, at) => ({ group, next: at + 1, room: target - weights[at] })),
    ...risks.groups
      .filter((group) => !group.spots)
      .map((group) => ({ group, next: 0, room: risks.ruleAfter(group).target })),
  ];
  for (let count = 0; level.length > 0;) {
    const larger: Combination[] = [];
    for (const { group, next, room } of level) {
      for (let at = next; at < spots.length && room > 1; at++) {
        if (weights[at] >= room) continue;
        if (++count > MOST_COMBINATIONS)
          throw new LimitError(
            `links share so many stretches that the requirement takes more than ${formatted(MOST_COMBINATIONS)} combinations of failures to test; ask for fewer failures at once`,
          );
        larger.push({ group: new Together(group, spots[at]), next: at + 1, room: room - weights[at] });
      }
    }
    level = larger;
    const groups = level.map(({ group }) => group);
    const found =
      groups.length > 0 && violatedCut(parts, { ...requirement, risks: { ...risks, groups } }, run);
    if (found) return found;
  }
  return undefined;
}

/** A group adds nothing beside one that weighs no more, and takes the same sites and all its links. */
function withoutLesser(
  groups: readonly RiskGroup[],
  { source, target }: Graph,
  rule: Rule,
): readonly RiskGroup[] {
  if (rule.target <= 2) return groups;
  const covers = (large: RiskGroup, small: RiskGroup): boolean =>
    large !== small &&
    small.sites.length + large.sites.length === 0 &&
    small.links.every((link) => large.has(source[link], target[link], link)) &&
    weightOf(large, rule) <= weightOf(small, rule);
  return groups.filter((group) => !groups.some((other) => covers(other, group)));
}

/** It works out only what is asked of it, since there may be very many. */
class Together implements RiskGroup {
  readonly rate = 1;
  readonly parts: readonly RiskGroup[];

  constructor(first: RiskGroup, last: RiskGroup) {
    this.parts = [...(first.parts ?? [first]), last];
  }

  get isCorridor(): boolean | undefined {
    return this.parts[0].isCorridor;
  }

  get name(): string {
    return this.parts.map(({ name }) => name).join(' together with the ');
  }

  get sites(): Int32Array {
    return Int32Array.from(new Set(this.parts.flatMap(({ sites }) => [...sites])));
  }

  get links(): Int32Array {
    return Int32Array.from(new Set(this.parts.flatMap(({ links }) => [...links]))).sort();
  }

  has(u: number, v: number, link?: number): boolean {
    return this.parts.some((part) => part.has(u, v, link));
  }
}
