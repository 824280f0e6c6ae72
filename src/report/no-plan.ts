/** Why no plan exists: the sites that the allowed links cannot serve, and the restrictions to blame. */
import type { Cut } from '../model/cut.js';
import type { Instance } from '../model/instance.js';
import type { Blame, Infeasible, ShortSites } from '../model/problem.js';
import { job, joinMessages, listMessages, option, say, sentence, type Message } from '../text/message.js';
import { counted, listed } from '../text/words.js';
import type { Ground } from '../model/ground.js';
import { grouped } from '../structures/grouped.js';
import { describeCause } from './routes.js';
import type { NoPlanAnswer } from './answer.js';
import { listFailure } from './failure.js';
import { displayNames } from './names.js';
import { describeGroup, downBesides } from './words.js';

/** `whole` says the same as the other two together. */
export function describeNoPlan({
  instance,
  infeasible,
}: NoPlanAnswer): Record<'headline' | 'why' | 'whole', Message> {
  const { message, cut, blame, short, bottlenecks } = infeasible;
  const { ground } = instance.scope;
  const opening = `No plan makes the network ${instance.requirement.name}`;
  const place = instance.scope.groups.find(
    (group) => group === cut?.failed && (group.polygons || group.isCorridor),
  );
  const rest = joinMessages([
    blame?.example && `In one attempt, ${describeShortfall(instance, blame.example)}.`,
    place && `Only straight links were tried: one that is routed around the ${describeGroup(place)} may do.`,
    blame && describeObstacles(blame),
    short && describeShort(instance, short),
    blame?.options.includes('ends') && say`Sites that do not matter can be left out of ${option('protect')}.`,
    ground && bottlenecks && describeBottlenecks(instance, ground, bottlenecks),
    ground &&
      instance.requirement.isDefault &&
      say`No requirement was given, and the default asks for four separate routes; ${option('edge', 2)} asks for two.`,
    (blame ?? bottlenecks) &&
      say`For the most that the allowed links can do, give ${option('partial')}${instance.directed || ground ? '' : say` or use ${job('improve')}`}.`,
  ]);
  const cause = cut
    ? `With every allowed link built, ${describeShortfall(instance, cut)}.`
    : sentence(message);
  return {
    headline: `${opening}.`,
    why: joinMessages([cause, rest]),
    whole: joinMessages([cut ? `${opening}. ${cause}` : `${opening}: ${message}.`, rest]),
  };
}

/** A message names so many. */
const MOST_BOTTLENECKS = 8;

/** The dead ends and single bridges, by the sites that hang on them. */
function describeBottlenecks(
  { network, scope }: Instance,
  ground: Ground,
  bottlenecks: NonNullable<Infeasible['bottlenecks']>,
): string {
  const name = displayNames(network);
  const bySites = [...grouped(bottlenecks, ({ sites }) => sites.join()).values()];
  const clauses = bySites.slice(0, MOST_BOTTLENECKS).map((failures) => {
    const { sites } = failures[0];
    const subject = `${listed(sites, name)} ${sites.length === 1 ? 'is' : 'are'} cut off${scope.sources ? ' from every source' : ''}`;
    const causes = failures.map(({ causes }) =>
      [...new Set(causes.map((cause) => describeCause(ground, cause)))].join(' together with '),
    );
    return causes[0] === ''
      ? `${subject} even with nothing down`
      : `${subject} by a failure of ${[...new Set(causes)].slice(0, 2).join(' or of ')}`;
  });
  const more = bySites.length - clauses.length;
  return `Whatever is built, ${clauses.join('; ')}${more > 0 ? `; and there ${more === 1 ? 'is' : 'are'} ${counted(more, 'more such place')}` : ''}.`;
}

function describeObstacles({ options, eachAlone }: Blame): Message | undefined {
  const named = options.map((key) => option(key));
  if (named.length < 2) return named[0] && say`${named[0]} stands in the way.`;
  return say`${listMessages(named)} stand in the way: ${eachAlone ? 'one' : 'all'} of them must be eased.`;
}

/** A message names so many; the JSON document has all. */
const MOST_SHORT_NAMES = 100;

function describeShort({ network }: Instance, short: ShortSites): string | undefined {
  if (short.sites.length < 2) return undefined;
  const count = `${short.isComplete ? 'In all' : 'At least'} ${counted(short.sites.length, 'site')}`;
  return `${count} stay short: ${listed(short.sites, displayNames(network), MOST_SHORT_NAMES)}.`;
}

function describeShortfall(instance: Instance, cut: Cut): string {
  const name = displayNames(instance.network);
  const failure = listFailure(instance, cut);
  const { cutOff, direction, group } = failure;
  const way = { out: 'to', in: 'from', both: 'to' }[direction ?? 'both'];
  const avoided = [
    ...(group === undefined ? [] : [`the ${describeGroup(group)}`]),
    ...downBesides(failure).map(name),
  ];
  const around =
    avoided.length > 0
      ? ` that ${cut.need - cut.value === 1 ? 'avoids' : 'avoid'} ${listed(avoided, String)}`
      : '';
  const lack = `${cutOff.length === 1 ? 'lacks' : 'lack'} ${counted(cut.need - cut.value, 'link')}`;
  return `${listed(cutOff, name)} still ${lack} ${way} the ${failure.isUnfed ? 'sources' : 'rest'}${around}`;
}
