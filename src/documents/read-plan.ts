/** From a plan's JSON, which may hold anything, to vertex numbers. */
import { premisesOf } from '../instance/proof.js';
import type { Certificate, Flaw } from '../model/certificate.js';
import { BisetFamily } from '../model/cut.js';
import { InputError, OptionError } from '../model/errors.js';
import { GraphBuilder, type Graph } from '../model/graph.js';
import type { CostModel } from '../model/instance.js';
import type { VertexIds } from '../model/network.js';
import { validateOptions, type VerifyOptions } from '../options/validate.js';
import type { Definition } from '../requirements/definition.js';
import { definitionOf, DEFINITIONS, optionOf, requirementsIn, SWITCHES } from '../requirements/list.js';
import {
  arrayOf,
  fields,
  FLAG,
  ID,
  isObject,
  mismatch,
  NUMBER,
  oneOf,
  optional,
  rows,
  TEXT,
} from '../schema/schema.js';
import { shown } from '../text/words.js';
import { longListsOf } from '../verify/long-lists.js';
import { SAVED_OPTIONS } from './saved-options.js';
import type { Plan } from './types.js';

const IDS = arrayOf('ids', ID);

export const ADDED_LINK = {
  source: ID,
  target: ID,
  count: NUMBER,
  cost: optional(NUMBER),
  length: optional(NUMBER),
  keepOut: optional(arrayOf('names', TEXT)),
};

/** Those of every saved plan, whether of `augment` or of `improve`. */
export const COMMON_FIELDS = {
  network: fields({ vertices: NUMBER, records: NUMBER, links: NUMBER }),
  total: NUMBER,
  fingerprint: optional(TEXT),
  options: optional(fields({})),
};

const PLAN = fields({
  requirement: fields({ kind: oneOf(...DEFINITIONS.map(({ kind }) => kind)) }),
  ...COMMON_FIELDS,
  added: rows(ADDED_LINK),
  lowerBound: NUMBER,
  optimal: FLAG,
  certificate: fields({ kind: TEXT, family: rows({ inner: IDS, wall: IDS, role: optional(TEXT) }) }),
  certificateBound: optional(NUMBER),
  cost: optional(fields({ total: NUMBER, lowerBound: NUMBER, optimal: FLAG, unit: TEXT })),
});

/**
 * Checks that a value has the shape of a plan. Whether what it says is true is for `verify` to find.
 * @throws InputError
 */
export function assertPlan(value: unknown, file?: string): asserts value is Plan {
  const problem = shapeProblem(value);
  if (problem) throw new InputError(`not a plan that netbrace can read: ${problem}`, { file });
}

function shapeProblem(value: unknown): string | undefined {
  if (!isObject(value)) return `it is ${shown(value)}, not an object`;
  if (!('added' in value))
    return 'it has no "added"; a plan is what "augment --json" or "improve --json" prints';
  const plan = value as unknown as Plan;
  return versionProblem(plan) ?? mismatch(value, PLAN, 'plan') ?? optionsProblem(plan);
}

/** A plan must not pass for less than it asks. Only version 1 may have options that say nothing about it. */
export function versionProblem({ version, options }: Pick<Plan, 'version' | 'options'>): string | undefined {
  if (version !== 1 && version !== 2) {
    return `its version is ${shown(version)}, and this netbrace reads versions 1 and 2`;
  }
  for (const key of isObject(options) ? Object.keys(options) : []) {
    const since = SAVED_OPTIONS.get(key)?.version;
    if (since === undefined && version > 1)
      return `it has the option ${shown(key)}, which this netbrace does not know`;
    if (since !== undefined && since > version)
      return `its version is ${version}, but its option ${shown(key)} takes version ${since}`;
  }
  return undefined;
}

function optionsProblem(plan: Plan): string | undefined {
  const { option, table } = definitionIn(plan);
  if (!table && plan.requirement.k === undefined) return 'plan.requirement.k is missing';
  try {
    validateOptions('verify', savedOptionsOf(plan), (key) =>
      key === option ? 'its requirement' : `options.${key}`,
    );
    return undefined;
  } catch (error) {
    if (error instanceof OptionError) return error.message;
    throw error;
  }
}

/** The shape of a plan has a kind that is known. */
function definitionIn({ requirement }: Plan): Definition {
  return definitionOf(requirement.kind) as Definition;
}

/** The options that a plan was made with. */
export function savedOptionsOf(plan: Plan): VerifyOptions {
  const options: Record<string, unknown> = { ...plan.options };
  return {
    ...Object.fromEntries(Array.from(SAVED_OPTIONS.keys(), (key) => [key, options[key]])),
    ...optionOf(plan.requirement),
  };
}

/** The plan's own options, with each that is given in place of the saved one. */
export function optionsFor(plan: Plan, given: VerifyOptions): VerifyOptions {
  const options: Record<string, unknown> = { ...savedOptionsOf(plan) };
  const saved = definitionIn(plan);
  const [chosen = saved] = requirementsIn(given);
  if (chosen !== saved) {
    for (const key of [saved.option, ...SWITCHES]) options[key] = undefined;
  }
  for (const [key, value] of Object.entries(given)) if (value !== undefined) options[key] = value;
  if (requirementsIn(options).length === 0)
    throw new OptionError(`the plan does not hold its ${saved.option}: give them`);
  // Each was found valid by itself, so only a switch can be at odds with the requirement.
  validateOptions('verify', options, (key) => `--${key}`);
  return options;
}

/** The plan's links, entry by entry. */
export function addedOf(plan: Plan, ids: VertexIds): Graph | Flaw {
  const builder = new GraphBuilder(ids.count);
  for (const { source, target, count } of longListsOf(plan).added) {
    const u = ids.indexOf(String(source));
    const v = ids.indexOf(String(target));
    if (u < 0 || v < 0) return lacking(u < 0 ? source : target);
    if (u === v) return { flaw: `it links ${shown(source)} to itself` };
    if (!Number.isSafeInteger(count) || count < 1) {
      return { flaw: `it links ${shown(source)} and ${shown(target)} ${count} times` };
    }
    builder.add(u, v, count);
  }
  return builder.build();
}

export function certificateOf(plan: Plan, ids: VertexIds, costModel: CostModel): Certificate | Flaw {
  const family = new BisetFamily();
  let unknown: string | undefined;
  const vertexOf = (id: string): number => {
    const vertex = ids.indexOf(String(id));
    if (vertex < 0) unknown ??= id;
    return vertex;
  };
  const { certificate } = plan;
  for (const { inner, wall } of longListsOf(plan).family) family.add(inner.map(vertexOf), wall.map(vertexOf));
  if (unknown !== undefined) return lacking(unknown);
  const hasRoles = certificate.family.some(({ role }) => role !== undefined);
  const roles = hasRoles ? certificate.family.map(({ role = '' }) => role) : undefined;
  return { kind: certificate.kind, family, roles, premises: premisesOf(costModel) };
}

function lacking(id: string): Flaw {
  return { flaw: `it names the vertex ${shown(id)}, which the network lacks` };
}
