/** What the verification of any saved plan has: its network, its links, and the verdict. */
import type { Improvement, ImprovementRemark, ImprovementVerdict } from '../documents/exposure-types.js';
import { computeFingerprint } from '../documents/fingerprint.js';
import { networkHeading, requirementHeading, spellWarnings } from '../documents/heading.js';
import { isImprovement, plannerOf } from '../documents/read-plan.js';
import { READING, savedKeys } from '../documents/saved-options.js';
import { readDrawn } from '../documents/joints.js';
import { reviewLayout } from './layout.js';
import type { Joints, Plan, Verdict } from '../documents/types.js';
import { prepareBare } from '../instance/prepare.js';
import { describeScope } from '../instance/scope-words.js';
import { InputError, OptionError } from '../model/errors.js';
import type { ConnectivityInstance, CostModel, Instance, Pair, UnspeltWarning } from '../model/instance.js';
import type { Network } from '../model/network.js';
import { picked, takes } from '../options/table.js';
import type { Options } from '../options/types.js';
import { instanceNotes, type Answer } from '../report/answer.js';
import type { AddedLink } from '../report/links.js';
import {
  joinMessages,
  say,
  sentence,
  spell,
  spellAll,
  type Message,
  type Spelling,
} from '../text/message.js';
import type { LinkClaims } from './links.js';
import type { Objection, Review } from './review.js';

/** A verdict before it is spelt, and if the plan is valid, the plan in vertex numbers. */
export interface Verification<Valid extends Answer> {
  readonly instance: Instance;
  readonly options: Options;
  readonly flaws: readonly Objection[];
  /** Claims that rest on a search, and that were neither confirmed nor refuted. */
  readonly unproven?: readonly Objection[];
  /** Recomputed. Absent when the links do not fit the network. */
  readonly figures?: object;
  readonly warnings?: readonly UnspeltWarning[];
  readonly notes?: readonly Message[];
  /** With the cost model that it was held to. */
  readonly answer?: Valid & { readonly costModel: CostModel };
}

/** Options that worked when the plan was made fail only on another network. */
export function blameNetwork(
  error: unknown,
  network: Network,
  plan: Plan | Improvement,
  given: Options,
): Verification<never> {
  const keys = savedKeys(plannerOf(plan)).filter((key) => takes('audit', key) || key === 'demands');
  const isSet = (options: object = {}): boolean => Object.keys(picked(options, keys)).length > 0;
  const isOther = network.ids.count !== plan.network.vertices || isSet(plan.options);
  if (!(error instanceof InputError || error instanceof OptionError) || isSet(given) || !isOther) throw error;
  const message = say`It was made for another network: ${error.unspelt}`;
  return { instance: prepareBare(network), options: given, flaws: [{ claim: 'network', message }] };
}

/** Empty when the plan was made for this network, as it is read now. */
export function compareNetworks(instance: Instance, plan: Plan | Improvement): Objection[] {
  const here = networkHeading(instance, {}).network;
  // The same links may come as more or fewer records from another format; a fingerprint sees through that.
  const counts = [
    'vertices',
    'links',
    ...(plan.fingerprint === undefined ? ['records' as const] : []),
  ] as const;
  const differing = counts.find((count) => plan.network[count] !== here[count]);
  if (!differing && (plan.fingerprint === undefined || plan.fingerprint === computeFingerprint(instance)))
    return [];
  const difference = differing
    ? `that had ${plan.network[differing]} ${differing}, this has ${here[differing]}`
    : 'the counts agree, but the ids, links or capacities differ';
  const message = `It was made for another network, or for this one read with other options: ${difference}.`;
  return [{ claim: 'network', message }];
}

/** What a document says of its links. Undefined, with a flaw, when one names a site that the network lacks. */
/** The review goes on with the plan's joints in the network. */
export function readLinkClaims<Kind extends Instance>(
  first: Review<Kind>,
  plan: Joints & { readonly added: readonly (Pair & Partial<AddedLink>)[]; readonly total: number },
  options: Options,
): { review: Review<Kind>; links: LinkClaims } | undefined {
  const drawn = readDrawn(plan, first.instance);
  const laid =
    'flaw' in drawn ? first.reject('added', sentence(drawn.flaw)) : reviewLayout(first, drawn, options);
  const column = (field: 'cost' | 'length'): (number | undefined)[] | undefined =>
    plan.added.some((link) => field in link) ? plan.added.map((link) => link[field]) : undefined;
  return (
    laid && {
      ...laid,
      links: { ...laid.links, total: plan.total, linkCosts: column('cost'), linkLengths: column('length') },
    }
  );
}

const READ_OTHERWISE =
  'An earlier release made this plan, and may have read the file differently; if so, make the plan again.';

export function verdictDocument(
  plan: Plan | Improvement,
  { instance, options, flaws, unproven = [], figures, warnings, notes = [] }: Verification<Answer>,
  spelling: Spelling,
): Verdict | ImprovementVerdict {
  // Other programs give no fingerprint.
  const isEarlier = plan.fingerprint !== undefined && plan.reading !== READING;
  const doubted = isEarlier && flaws.find(({ claim }) => claim === 'network' || claim === 'cost');
  const spelt = (objection: Objection): ImprovementRemark => ({
    claim: objection.claim,
    message: spell(joinMessages([objection.message, objection === doubted && READ_OTHERWISE]), spelling),
  });
  return {
    ...networkHeading(instance, options),
    ...(!isImprovement(plan) && heldTo(instance, plan)),
    valid: flaws.length === 0,
    flaws: flaws.map(spelt),
    unproven: unproven.map(spelt),
    ...figures,
    ...spellWarnings(warnings, spelling),
    notes: spellAll([...instanceNotes(instance), ...notes], spelling),
  };
}

function heldTo(
  instance: Instance | ConnectivityInstance,
  plan: Plan,
): Pick<Verdict, 'requirement' | 'heldTo'> {
  if (!('requirement' in instance)) return { requirement: plan.requirement };
  const { requirement } = requirementHeading(instance, {});
  return { requirement, ...(describeScope(instance.scope) && { heldTo: instance.requirement.name }) };
}
