/** The requirements. A new one takes a folder with its definition, and a place in this list. */
import type { VertexIds } from '../model/network.js';
import { requireExactArithmetic } from '../model/rule.js';
import type { Requirement } from '../model/study.js';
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

/** The options that are true or false, and go with one requirement. */
export const SWITCHES = DEFINITIONS.flatMap(({ switches = {} }) => Object.keys(switches));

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

/** The requirement that valid options ask for, on a network with these vertices. */
export function requirementOf(options: RequirementOptions, ids: VertexIds): Requirement {
  const [definition] = requirementsIn(options);
  if (!definition) return requirementOf(DEFAULT, ids);
  const requirement = { kind: definition.kind, ...definition.define({ ...options }, ids) };
  requireExactArithmetic(requirement.target, ids.count);
  return requirement;
}
