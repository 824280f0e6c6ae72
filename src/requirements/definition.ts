import type { Requirement, RequirementWords } from '../model/instance.js';
import type { VertexIds } from '../model/network.js';
import type { Rule } from '../model/rule.js';
import type { Check } from '../schema/schema.js';
import { counted } from '../text/words.js';

/** What one kind of requirement is. The options, the flags, the form, saved plans and reports follow from it. */
export interface Definition<Options = Record<string, unknown>> {
  /** As the JSON documents give it. */
  readonly kind: string;
  /** The option that asks for it. */
  readonly option: keyof Options & string;
  /** Its help, and its entry in a list of kinds: what is survived, and then the name. */
  readonly help: string;
  readonly label: string;
  /** For an option that holds the rows of a table, which the command reads from a file. Else it holds k. */
  readonly table?: { readonly rows: Check; readonly label: string };
  /** Options, true or false, that go with it. Each is another choice in the workbench. */
  readonly switches?: Readonly<Record<string, { readonly help: string; readonly label: string }>>;
  /** Other requirements' switches that say nothing new here, and may be given. */
  readonly implies?: readonly string[];

  words(options: Options): RequirementWords;
  /**
   * @param options valid, and with `option` set
   * @param terminals the sites that need it, unless all do. Only a rule with demands has to heed them.
   */
  define(
    options: Options,
    ids: VertexIds,
    terminals?: Uint8Array,
  ): Omit<Requirement, 'kind' | keyof RequirementWords>;
  /** What must hold once a risk group has taken the place of one failure. */
  afterGroup(requirement: Requirement): Rule;
}

/** Such as `one site down` and `3 sites down`. */
export function failures(count: number, singular: string, plural?: string): string {
  return count === 1 ? `one ${singular}` : counted(count, singular, plural);
}

export function linkCuts(count: number, capacities: boolean, noun = 'link'): string {
  return capacities
    ? failures(count, 'unit of capacity lost', 'units of capacity lost')
    : failures(count, `${noun} cut`);
}
