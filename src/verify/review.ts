import { needlessLink } from '../checker/needless-link.js';
import type { Claim, Plan, Remark } from '../documents/types.js';
import type { Graph } from '../model/graph.js';
import type { Instance } from '../model/instance.js';
import type { Run } from '../model/run.js';
import type { VerifyOptions } from '../options/validate.js';
import { displayNames } from '../report/words.js';

/** Suggests a plan over all pairs. Nothing rests on its being right. */
export type Rival = (instance: Instance) => Graph | undefined;

/** One verification: what is being checked, and what has been found so far. */
export class Review {
  readonly flaws: Remark[] = [];
  readonly unproven: Remark[] = [];
  /** For each entry of the plan, the links that it must have whether they help or not. */
  required?: Float64Array;

  constructor(
    readonly instance: Instance,
    readonly plan: Plan,
    readonly options: VerifyOptions,
    readonly run: Run,
    readonly rival?: Rival,
  ) {}

  reject(claim: Claim, message: string): undefined {
    this.flaws.push({ claim, message });
  }

  /** Names a link that the plan can do without, if the checker finds one among the entries that matter. */
  needlessLinkIn(added: Graph, matters: (entry: number) => boolean = () => true): string | undefined {
    const { network, links, requirement } = this.instance;
    const isFree = (entry: number): boolean =>
      added.capacity[entry] > (this.required?.[entry] ?? 0) && matters(entry);
    const entry = needlessLink(links.graph, added, requirement, this.run, isFree);
    if (entry === undefined) return undefined;
    const name = displayNames(network);
    return `${name(added.source[entry])} – ${name(added.target[entry])}`;
  }

  leaveOpen(claim: Claim, message: string): undefined {
    this.unproven.push({ claim, message });
  }
}
