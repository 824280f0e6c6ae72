/** The requirements. A new one takes a folder with its definition, and a place in this list. */
import type { RiskGroup } from '../model/failure-model.js';
import { counted, quoted } from '../text/words.js';
import { EVERYTHING, type Requirement } from '../model/instance.js';
import type { VertexIds } from '../model/network.js';
import {
  largestWall,
  lowered,
  requireExactArithmetic,
  weightOf,
  type Risks,
  type Rule,
} from '../model/rule.js';
import { arc, type ArcOptions } from './arc/definition.js';
import type { Definition } from './definition.js';
import { edge, type EdgeOptions } from './edge/definition.js';
import { local, type LocalOptions } from './local/definition.js';
import { mixed, type MixedOptions } from './mixed/definition.js';
import { vertex, type VertexOptions } from './vertex/definition.js';

const LIST = [mixed, edge, vertex, arc, local] as const;

/** What the network must survive. Give at most one of `k`, `edge`, `vertex`, `arc` and `demands`. */
export interface RequirementOptions
  extends MixedOptions, EdgeOptions, VertexOptions, ArcOptions, LocalOptions {}

export type RequirementKind = (typeof LIST)[number]['kind'];

/** Each is given only options that were validated against it. */
export const DEFINITIONS = LIST as readonly unknown[] as readonly Definition[];

/** The options that are true or false, and go with some requirements. */
export const SWITCHES = [...new Set(DEFINITIONS.flatMap(({ switches = {} }) => Object.keys(switches)))];

const DEFAULT: RequirementOptions = { k: 2 };

/** The definitions whose options are set. */
export function requirementsIn(options: RequirementOptions): Definition[] {
  return DEFINITIONS.filter(({ option }) => options[option as keyof RequirementOptions] !== undefined);
}

export function definitionOf(kind: unknown): Definition | undefined {
  return DEFINITIONS.find((definition) => definition.kind === kind);
}

/** The option that a document's `requirement` stands for, unless it takes a table. */
export function optionOf({ kind, k }: { kind: unknown; k: number }): RequirementOptions {
  const definition = definitionOf(kind);
  return definition && !definition.table ? { [definition.option]: k } : {};
}

/** What valid options ask for, as a choice in a list: `any one link cut`, and `2-edge-connected`. */
export function describeChoice(options: RequirementOptions): { survived: string; name: string } {
  const [definition] = requirementsIn(options);
  if (!definition) return describeChoice(DEFAULT);
  const { survived, name } = definition.words({ ...options });
  return { survived: survived(false) ?? (definition.table ? 'link cuts, pair by pair' : 'no failure'), name };
}

/**
 * The requirement that valid options ask for, on a network with these vertices.
 * @param links how many the network has, which its risk groups must know
 */
export function buildRequirement(
  options: RequirementOptions,
  ids: VertexIds,
  scope = EVERYTHING,
  links = 0,
): Requirement {
  const [definition] = requirementsIn(options);
  if (!definition) return { ...buildRequirement(DEFAULT, ids, scope, links), isDefault: true };
  const { media, ground, sources } = scope;
  const terminals = scope.terminals ?? media?.map((is) => 1 - is);
  const define = (sites?: Uint8Array): Requirement => ({
    kind: definition.kind,
    ...definition.words({ ...options }),
    ...definition.define({ ...options }, ids, sites),
  });
  const plain = define(terminals);
  requireExactArithmetic(plain.target, ids.count);
  const groups = scope.groups.filter((group) => !group.spots || weightOf(group, plain) < plain.target);
  if (!terminals && !ground && groups.length === 0) return plain;

  const among = <R extends Rule>(rule: R, sites?: Uint8Array, feeds = sources): R => ({
    ...rule,
    // Parallel links count, since those in one stretch are a group. So two sites can have any number of paths.
    ...(ground && { simple: false, impossible: undefined, sheltered: scope.sheltered }),
    media,
    sources: feeds,
    terminals: rule.demands === 'uniform' ? sites : undefined,
  });
  const afterLinks = among(definition.afterGroup(plain), terminals);
  const ruleAfter: Risks['ruleAfter'] = (group) => {
    const parts = group.parts ?? [group];
    const hasOwn = parts.some(({ spots }) => !spots);
    let rule: Rule = hasOwn ? afterLinks : among(plain, terminals);
    if (group.sites.length > 0) {
      const survivors = terminals?.slice() ?? new Uint8Array(ids.count).fill(1);
      const feeds = sources?.slice();
      for (const site of group.sites) for (const marks of [survivors, feeds]) marks?.fill(0, site, site + 1);
      rule = among(hasOwn ? definition.afterGroup(define(survivors)) : plain, survivors, feeds);
    }
    const weight = parts.reduce((sum, part) => sum + (part.spots ? weightOf(part, plain) : 0), 0);
    return weight > 0 ? lowered(rule, weight) : rule;
  };
  return {
    ...among(plain, terminals),
    hasMinMax: false,
    ...(sources && { impossible: explainTooFewSources(among(plain, terminals), groups, ruleAfter) }),
    ...(groups.length > 0 && { risks: { groups, links, ruleAfter } }),
  };
}

/** No link helps where the failures that a rule asks about can take every source. */
function explainTooFewSources(
  rule: Rule,
  groups: readonly RiskGroup[],
  ruleAfter: Risks['ruleAfter'],
): string | undefined {
  const fatal = groups.filter(({ spots, sites }) => !spots && sites.some((v) => rule.sources?.[v]));
  for (const group of [undefined, ...fatal]) {
    const left = group ? ruleAfter(group) : rule;
    const [count, needed] = [left.sources?.reduce((sum, is) => sum + is, 0) ?? 0, largestWall(left) + 1];
    if (count >= needed || !left.terminals?.includes(1)) continue;
    if (!group)
      return `a source can fail like any site, so that takes at least ${needed} sources, and this network has ${count}`;
    return `the failure of ${quoted(group.name)} leaves ${count === 0 ? 'no source' : `${counted(count, 'source')}, and it takes ${needed}`}`;
  }
  return undefined;
}
