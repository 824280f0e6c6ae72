import type { Requirement, Scope } from '../model/instance.js';
import type { Rule } from '../model/rule.js';
import { counted } from '../text/words.js';

const countOf = (marks?: Uint8Array): number => marks?.reduce((sum, mark) => sum + mark, 0) ?? 0;

/** Such as `5 protected sites`; undefined when all but the shared media are. */
export function protectedSites({ terminals, sources, media, excused = 0 }: Scope): string | undefined {
  const count = countOf(terminals);
  return terminals && count + countOf(sources) + countOf(media) + excused < terminals.length
    ? counted(count, 'protected site')
    : undefined;
}

/** Fit to follow a requirement's name. Empty when the scope changes nothing. */
export function describeScope(scope: Scope, directed = false): string {
  const sites = protectedSites(scope);
  const groups = scope.groups.filter(({ spots }) => !spots).length;
  const allowances = [
    scope.media && counted(countOf(scope.media), 'shared medium', 'shared media'),
    groups > 0 && counted(groups, 'risk group'),
  ].filter(Boolean);
  return (
    (scope.sources
      ? ` ${directed ? 'from' : 'to'} its ${countOf(scope.sources) === 1 ? 'source' : counted(countOf(scope.sources), 'source')}`
      : '') +
    (sites ? ` for its ${sites}` : '') +
    (scope.ground ? ' on the ways' : '') +
    (allowances.length > 0 ? `, allowing for ${allowances.join(' and ')}` : '')
  );
}

/** The requirement with words that claim neither more nor less than its scope. */
export function inScopeWords(requirement: Requirement, scope: Scope): Requirement {
  const { name, survived, risks, demands } = requirement;
  const sites = protectedSites(scope);
  const group = risks?.groups.find(({ spots }) => !spots);
  const junctions =
    requirement.vertexCapacity < requirement.target ? ', and all in one junction as one site' : '';
  const sentences = [
    scope.sources && 'Any source can feed any site, and the sources need not reach each other',
    scope.ground &&
      requirement.target > 1 &&
      `All that lies in one stretch of the ways fails as one link${junctions}`,
    risks && group && `After any one risk group has failed, ${remainsUnder(risks.ruleAfter(group))}`,
    scope.media && 'A shared medium counts as one link',
    sites && 'This is meant for the protected sites only; others may be cut off',
  ].filter(Boolean);
  return {
    ...requirement,
    name:
      (scope.sources && requirement.target === 1 ? 'connected' : name) +
      describeScope(scope, requirement.directed),
    survived(capacities) {
      // A pair that demands one path need not survive a group.
      const failures = [
        survived(capacities),
        group && demands === 'uniform' && 'the failure of any one risk group',
      ];
      return failures.filter(Boolean).join(', or ') || undefined;
    },
    caveats: sentences.map((clause) => `${clause}.`).join(' ') || undefined,
  };
}

function remainsUnder({ target, vertexCapacity, directed, demands, sources }: Rule): string {
  if (sources)
    return `each site that remains has ${target === 1 ? 'a source' : `${target} separate paths from the sources`}`;
  if (demands !== 'uniform') return 'each pair that remains lacks one path at most';
  if (target === 1) return `what remains is ${directed ? 'strongly ' : ''}connected`;
  return `what remains is ${target}-${vertexCapacity === 1 ? 'vertex' : directed ? 'arc' : 'edge'}-connected`;
}
