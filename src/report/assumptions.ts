/** What was asked, and all that was given with the question. */
import type { Pair } from '../model/instance.js';
import { CORRIDOR } from '../instance/along.js';
import { minimizesCost } from '../instance/restrictions.js';
import { OPTIONS, optionsWhere, takes, type Job } from '../options/table.js';
import type { Flags } from '../options/types.js';
import { isObject } from '../schema/schema.js';
import { baseName, counted, describeAmount, inFull, listed } from '../text/words.js';
import { hasPlan, planIn, type Answer } from './answer.js';
import { cheaperWords } from './headline.js';
import { describeLimits } from './improvement-words.js';
import { displayNames } from './names.js';
import { hasCapacities } from './summary.js';

export type Assumption = readonly [heading: string, words: string];

/** The links of a list that are named. A file of them is named too. */
const MOST_NAMED = 100;

export function describeQuestion(answer: Answer): string {
  if ('audit' in answer) return 'Which single failures cut sites off, and how much do they matter?';
  if ('proposal' in answer) {
    const { programme } = answer.proposal;
    const limits = describeLimits(answer.proposal, answer.options.currency);
    return `Which new links leave the least exposure${limits && ` ${limits}`}${programme ? `, in ${counted(programme.phases.length, 'phase')}` : ''}?`;
  }
  const { name, survived } = answer.instance.requirement;
  const failures = survived(hasCapacities(answer.instance));
  if ('finding' in answer)
    return failures ? `Does the network survive ${failures}?` : `Is the network ${name}?`;
  const unit = ('outcome' in answer && answer.outcome.cost?.unit) || 'cost';
  const best = minimizesCost(answer.options) ? cheaperWords(unit)[1] : 'fewest';
  return `Which are the ${best} new links with which the network ${failures ? `survives ${failures}` : `is ${name}`}?`;
}

/** @param flags those that named the files, where there were any */
export function listAssumptions(answer: Answer, flags: Flags = {}): Assumption[] {
  const { network } = answer.instance.base ?? answer.instance;
  const job: Job =
    'audit' in answer
      ? 'audit'
      : 'proposal' in answer
        ? 'improve'
        : 'finding' in answer
          ? 'check'
          : 'augment';
  const [options, paths]: Readonly<Record<string, unknown>>[] = [{ ...answer.options }, flags];
  const name = displayNames(network);
  const describePair = ({ source, target, count = 1 }: Pair & { count?: number }): string =>
    [source, target]
      .map((id) => name(network.ids.indexOf(String(id))))
      .join(answer.instance.directed ? ' → ' : ' – ') + (count > 1 ? ` ×${count}` : '');
  const describe = (key: string): string | undefined => {
    const { isPath, choices, stage } = OPTIONS[key];
    const files = [key === 'with' && network.file, isPath && paths[key]]
      .flat()
      .filter((path) => typeof path === 'string')
      .map(baseName)
      .join(', ');
    const value = stage ? !isPath && paths[key] : options[key];
    if (key === 'build' || key === 'ban')
      return Array.isArray(value)
        ? listed(value, describePair, MOST_NAMED) + (files && ` (with those of ${files})`)
        : undefined;
    if (isPath) return files || (Array.isArray(value) ? counted(value.length, 'row') : undefined);
    if (value === undefined || (value === false && !choices)) return undefined;
    return choices?.find(([each]) => each === value)?.[1] ?? describeValue(value);
  };
  // The question and the prices tell of these.
  const isTold = (key: string): boolean =>
    [
      'minimize',
      'currency',
      'kmCost',
      'linkCost',
      'curve',
      'buildLink',
      'banLink',
      'budget',
      'links',
    ].includes(key);
  const given = optionsWhere(({ label }) => label)
    .filter((key) => takes(job, key) && !isTold(key))
    .sort((a, b) => Number(b === 'with') - Number(a === 'with'))
    .flatMap((key): Assumption[] => {
      const words = describe(key);
      return words ? [[OPTIONS[key].label ?? key, words]] : [];
    });
  return [...given, ...describePrices(answer)];
}

function describeValue(value: unknown): string {
  if (Array.isArray(value)) return listed(value, describeValue, MOST_NAMED);
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return inFull(value);
  return isObject(value) ? Object.values(value).join(' – ') : 'yes';
}

function describePrices(answer: Answer): Assumption[] {
  if (!hasPlan(answer)) return [];
  const { cost, routing } = planIn(answer);
  const { kmCost = 1, linkCost = 0, candidates, currency, corridor = CORRIDOR } = answer.options;
  const kind = answer.instance.network.coordinates?.kind;
  const hasLengths = kind === 'geographic' || kind === 'planar';
  const money = (amount: number): string => describeAmount(amount, 'cost', currency);
  const parts = [
    candidates?.some((row) => row.cost !== undefined) && 'each candidate’s own price',
    hasLengths &&
      (candidates?.some((row) => row.cost === undefined) ?? true) &&
      `${money(kmCost)} for each ${kind === 'geographic' ? 'km' : 'unit of distance'}`,
    linkCost > 0 && `${money(linkCost)} for each link`,
  ].filter((part) => part !== false && part !== undefined);
  const none = cost ? 'none: a link costs its length' : 'none: all links count alike';
  const course: Assumption = [
    'Routes',
    routing
      ? `along the ways${corridor > 0 ? `; those that run within ${inFull(corridor)} m side by side fail together` : ''}`
      : 'straight, whatever the terrain',
  ];
  return [['Prices', cost?.unit === 'cost' ? listed(parts, String) : none], ...(hasLengths ? [course] : [])];
}
