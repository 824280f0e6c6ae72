/** From a plan's JSON, which may hold anything, to the solvers' types. */
import { BisetFamily } from '../model/cut.js';
import type { Plan } from '../model/documents.js';
import { InputError, OptionError } from '../model/errors.js';
import { GraphBuilder, type Graph } from '../model/graph.js';
import type { VertexIds } from '../model/network.js';
import { isObject, requirementsIn, shown, validateOptions, type VerifyOptions } from '../model/options.js';
import type { Certificate } from '../model/problem.js';
import { SAVED_KEYS } from '../report/plan.js';

const REQUIREMENT_OPTION = {
  mixed: 'k',
  edge: 'edge',
  vertex: 'vertex',
  arc: 'arc',
  local: 'demands',
} as const;

const TYPES = {
  'an object': isObject,
  'an array': Array.isArray,
  'a number': Number.isFinite,
  'a string': (value: unknown) => typeof value === 'string',
  'true or false': (value: unknown) => typeof value === 'boolean',
  'an id': isId,
  'an array of ids': (value: unknown) => Array.isArray(value) && value.every(isId),
};

function isId(value: unknown): boolean {
  return typeof value === 'string' || Number.isFinite(value);
}

/** The type of each field; one that ends in `?` may be absent. */
type Shape = Record<string, keyof typeof TYPES | `${keyof typeof TYPES}?`>;

const PLAN: Shape = {
  requirement: 'an object',
  network: 'an object',
  added: 'an array',
  total: 'a number',
  lowerBound: 'a number',
  optimal: 'true or false',
  certificate: 'an object',
  certificateBound: 'a number?',
  cost: 'an object?',
  fingerprint: 'a string?',
  options: 'an object?',
};
const NETWORK: Shape = { vertices: 'a number', records: 'a number', links: 'a number' };
const LINK: Shape = {
  source: 'an id',
  target: 'an id',
  count: 'a number',
  cost: 'a number?',
  length: 'a number?',
};
const CERTIFICATE: Shape = { kind: 'a string', family: 'an array' };
const BISET: Shape = { inner: 'an array of ids', wall: 'an array of ids', role: 'a string?' };
const COST: Shape = { total: 'a number', lowerBound: 'a number', optimal: 'true or false', unit: 'a string' };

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
  if (!('added' in value)) return 'it has no "added"; a plan is what "augment --json" prints';
  if (value.version !== 1) return `its version is ${shown(value.version)}, and this netbrace reads version 1`;
  const plan = value as unknown as Plan;
  return (
    mismatch(PLAN, [plan], () => 'plan') ??
    mismatch(NETWORK, [plan.network], () => 'network') ??
    mismatch(LINK, plan.added, (index) => `added[${index}]`) ??
    mismatch(CERTIFICATE, [plan.certificate], () => 'certificate') ??
    mismatch(BISET, plan.certificate.family, (index) => `certificate.family[${index}]`) ??
    mismatch(COST, plan.cost ? [plan.cost] : [], () => 'cost') ??
    optionsProblem(plan)
  );
}

function mismatch(
  shape: Shape,
  items: readonly unknown[],
  path: (index: number) => string,
): string | undefined {
  const stranger = items.findIndex((item) => !isObject(item));
  if (stranger >= 0) return `${path(stranger)} must be an object, not ${shown(items[stranger])}`;
  for (const [field, declared] of Object.entries(shape)) {
    const type = declared.replace('?', '') as keyof typeof TYPES;
    const optional = type !== declared;
    const accepts = TYPES[type];
    for (let index = 0; index < items.length; index++) {
      const value = (items[index] as Record<string, unknown>)[field];
      if (value === undefined ? optional : accepts(value)) continue;
      return `${path(index)}.${field} ${value === undefined ? 'is missing' : `must be ${type}, not ${shown(value)}`}`;
    }
  }
  return undefined;
}

function optionsProblem(plan: Plan): string | undefined {
  const { kind, k } = plan.requirement;
  if (typeof kind !== 'string' || !Object.hasOwn(REQUIREMENT_OPTION, kind)) {
    return `requirement.kind must be one of ${Object.keys(REQUIREMENT_OPTION).join(', ')}, not ${shown(kind)}`;
  }
  if (kind !== 'local' && k === undefined) return 'requirement.k is missing';
  try {
    validateOptions('verify', savedOptionsOf(plan), (key) =>
      key === REQUIREMENT_OPTION[kind] ? 'its requirement' : `options.${key}`,
    );
    return undefined;
  } catch (error) {
    if (error instanceof OptionError) return error.message;
    throw error;
  }
}

/** The options that a plan was made with. Keys that a later release may add are passed over. */
export function savedOptionsOf({ requirement: { kind, k }, options = {} }: Plan): VerifyOptions {
  const saved = Object.fromEntries(SAVED_KEYS.map((key) => [key, options[key]]));
  return kind === 'local' ? saved : { ...saved, [REQUIREMENT_OPTION[kind]]: k };
}

/** The plan's own options, with each that is given in place of the saved one. */
export function optionsFor(plan: Plan, given: VerifyOptions): VerifyOptions {
  const options: Record<string, unknown> = { ...savedOptionsOf(plan) };
  const [requirement] = requirementsIn(given);
  if (requirement && requirement !== REQUIREMENT_OPTION[plan.requirement.kind]) {
    options[REQUIREMENT_OPTION[plan.requirement.kind]] = options.directed = undefined;
  }
  for (const [key, value] of Object.entries(given)) if (value !== undefined) options[key] = value;
  if (requirementsIn(options).length === 0)
    throw new OptionError('the plan does not hold its demands: give them');
  validateOptions('verify', options);
  return options;
}

/** A part of a plan that does not fit the network. */
export interface Misfit {
  readonly flaw: string;
}

/** The plan's links, entry by entry. */
export function addedOf({ added }: Plan, ids: VertexIds): Graph | Misfit {
  const builder = new GraphBuilder(ids.count, added.length);
  for (const { source, target, count } of added) {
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

export function certificateOf({ certificate }: Plan, ids: VertexIds): Certificate | Misfit {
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
  return { kind: certificate.kind, family, roles };
}

function lacking(id: string): Misfit {
  return { flaw: `it names the vertex ${shown(id)}, which the network lacks` };
}
