/** From a saved plan's JSON, which may hold anything, to a document of the right shape and its options. */
import { premisesOf } from '../instance/proof.js';
import type { Certificate, Flaw } from '../model/certificate.js';
import { BisetFamily } from '../model/cut.js';
import { InputError, OptionError } from '../model/errors.js';
import type { CostModel } from '../model/instance.js';
import type { VertexIds } from '../model/network.js';
import { OPTIONS, picked } from '../options/table.js';
import type { Options } from '../options/types.js';
import { libraryOptions, overridden, validateOptions, validateRequirement } from '../options/validate.js';
import { definitionOf, DEFINITIONS, optionOf, requirementsIn } from '../requirements/list.js';
import {
  AMOUNT,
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
  whole,
} from '../schema/schema.js';
import { option, say, spell } from '../text/message.js';
import { AS_OPTIONS } from '../text/spelling.js';
import { shown } from '../text/words.js';
import type { Improvement } from './exposure-types.js';
import { JOINT_FIELDS, ROUTE_FIELD } from './joints.js';
import { lacking } from './read-links.js';
import { savedKeys, type Planner } from './saved-options.js';
import type { Plan } from './types.js';

const IDS = arrayOf('ids', ID);

const ADDED_LINK = {
  source: ID,
  target: ID,
  count: NUMBER,
  cost: optional(NUMBER),
  length: optional(NUMBER),
  keepOut: optional(arrayOf('names', TEXT)),
  ...ROUTE_FIELD,
};

/** Those of every saved plan, whether of `augment` or of `improve`. */
const COMMON_FIELDS = {
  network: fields({ vertices: NUMBER, records: NUMBER, links: NUMBER }),
  total: NUMBER,
  ...JOINT_FIELDS,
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
  partial: optional(fields({ exposure: NUMBER, failures: rows({ kind: TEXT, cutOff: NUMBER }) })),
  cost: optional(fields({ total: NUMBER, lowerBound: NUMBER, optimal: FLAG, unit: TEXT })),
});

const IMPROVEMENT = fields({
  ...COMMON_FIELDS,
  added: rows({ ...ADDED_LINK, count: optional(NUMBER), gain: NUMBER, phase: optional(whole(1)) }),
  cost: optional(fields({ total: NUMBER, unit: TEXT, optimal: optional(FLAG) })),
  exposure: fields({ before: NUMBER, after: NUMBER, lowerBound: NUMBER, optimal: FLAG }),
  programme: optional(
    fields({
      phases: rows({ budget: AMOUNT, total: NUMBER, cost: NUMBER, exposure: NUMBER }),
      sum: NUMBER,
      lowerBound: NUMBER,
      optimal: FLAG,
    }),
  ),
  curve: optional(
    rows({
      budget: optional(AMOUNT),
      links: optional(whole(0)),
      total: NUMBER,
      cost: optional(NUMBER),
      exposure: NUMBER,
      lowerBound: NUMBER,
      optimal: FLAG,
      added: rows({ source: ID, target: ID, ...ROUTE_FIELD }),
      ...JOINT_FIELDS,
    }),
  ),
});

/** Whether a value presents itself as a result of `improve`, rather than of `augment`. */
export function isImprovement(value: unknown): value is Improvement {
  return isObject(value) && 'added' in value && 'exposure' in value && !('requirement' in value);
}

export function plannerOf(plan: unknown): Planner {
  return isImprovement(plan) ? 'improve' : 'augment';
}

/**
 * Checks that a value has the shape of a plan. Whether what it says is true is for `verify` to find.
 * @throws InputError
 */
export function assertPlan(value: unknown, file?: string): asserts value is Plan | Improvement {
  const problem = shapeProblem(value);
  if (problem) throw new InputError(`not a plan that netbrace can read: ${problem}`, { file });
}

function shapeProblem(value: unknown): string | undefined {
  if (!isObject(value)) return `it is ${shown(value)}, not an object`;
  if (!('added' in value)) return 'it has no "added"; a plan is the JSON document of augment or improve';
  const plan = value as unknown as Plan | Improvement;
  return (
    versionProblem(plan) ??
    mismatch(plan, isImprovement(plan) ? IMPROVEMENT : PLAN, 'plan') ??
    optionsProblem(plan)
  );
}

/** A plan must not pass for less than it asks. Only version 1 may have options that say nothing about it. */
function versionProblem(plan: Plan | Improvement): string | undefined {
  const { version, options } = plan;
  if (![1, 2, 3].includes(version)) {
    return `its version is ${shown(version)}, and this netbrace reads versions 1 to 3`;
  }
  const known = savedKeys(plannerOf(plan));
  for (const key of isObject(options) ? Object.keys(options) : []) {
    const since = known.includes(key) ? OPTIONS[key].since : undefined;
    if (since === undefined && version > 1)
      return `it has the option ${shown(key)}, which this netbrace does not know`;
    if (since !== undefined && since > version)
      return `its version is ${version}, but its option ${shown(key)} takes version ${since}`;
  }
  return undefined;
}

function optionsProblem(plan: Plan | Improvement): string | undefined {
  const definition = isImprovement(plan) ? undefined : definitionOf(plan.requirement.kind);
  if (definition && !definition.table && (plan as Plan).requirement.k === undefined)
    return 'plan.requirement.k is missing';
  try {
    validateOptions('verify', readSavedOptions(plan), libraryOptions(plannerOf(plan)));
    return undefined;
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    return spell(error.unspelt, {
      ...AS_OPTIONS,
      option: ({ option: key }) => (key === definition?.option ? 'its requirement' : `options.${key}`),
    });
  }
}

/** The options that a plan was made with. */
export function readSavedOptions(plan: Plan | Improvement): Options {
  const saved = picked(plan.options ?? {}, savedKeys(plannerOf(plan)));
  return isImprovement(plan) ? saved : { ...saved, ...optionOf(plan.requirement) };
}

/** The plan's own options, with each that is given in place of the saved one. */
export function optionsFor(plan: Plan | Improvement, given: Options): Options {
  const options = overridden(readSavedOptions(plan), given);
  if (options.along?.length === 0)
    throw new OptionError(
      say`the plan does not hold the ways that it follows: give them with ${option('along')}`,
    );
  if (isImprovement(plan)) return options;
  if (requirementsIn(options).length === 0)
    throw new OptionError(
      `the plan does not hold its ${definitionOf(plan.requirement.kind)?.option}: give them`,
    );
  // Each was found valid by itself, so only a switch can be at odds with the requirement.
  validateRequirement(options);
  return options;
}

export function readCertificate(
  { certificate }: Plan,
  ids: VertexIds,
  costModel: CostModel,
): Certificate | Flaw {
  const family = new BisetFamily();
  let unknown: string | undefined;
  const vertexOf = (id: string): number => {
    const vertex = ids.indexOf(String(id));
    if (vertex < 0) unknown ??= id;
    return vertex;
  };
  for (const { inner, wall } of certificate.family) family.add(inner.map(vertexOf), wall.map(vertexOf));
  if (unknown !== undefined) return lacking(unknown);
  const hasRoles = certificate.family.some(({ role }) => role !== undefined);
  const roles = hasRoles ? certificate.family.map(({ role = '' }) => role) : undefined;
  return { kind: certificate.kind, family, roles, premises: premisesOf(costModel) };
}
