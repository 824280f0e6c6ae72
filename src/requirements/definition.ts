import type { VertexIds } from '../model/network.js';
import type { Rule } from '../model/rule.js';
import type { Requirement } from '../model/study.js';
import type { Check } from '../model/validation.js';
import { counted } from '../model/words.js';

/** What one kind of requirement is. The options, the flags, the form, saved plans and reports follow from it. */
export interface Definition<Options = Record<string, unknown>> {
  /** As the JSON documents give it. */
  readonly kind: string;
  /** The option that asks for it. */
  readonly option: keyof Options & string;
  /** Its help, and its name in the workbench's list. */
  readonly help: string;
  readonly label: string;
  /** For an option that holds the rows of a table, which the command reads from a file. Else it holds k. */
  readonly table?: { readonly rows: Check; toSave(options: Options): object[] };
  /** Options, true or false, that go with it alone. Each is another choice in the workbench. */
  readonly switches?: Readonly<Record<string, { readonly help: string; readonly label: string }>>;
  /** Other requirements' switches that say nothing new here, and may be given. */
  readonly implies?: readonly string[];

  /**
   * @param options valid, and with `option` set
   * @param terminals the sites that need it, unless all do. Only a rule with demands has to heed them.
   */
  define(options: Options, ids: VertexIds, terminals?: Uint8Array): Omit<Requirement, 'kind'>;
  /** What must hold once a risk group has taken the place of one failure. */
  afterGroup(requirement: Requirement, terminals?: Uint8Array): Rule;
}

/** How much of the links may fail, in a promise. */
export function linksLost(count: number, capacities: boolean, noun = 'link'): string {
  return capacities ? `${counted(count, 'unit')} of capacity` : counted(count, noun);
}

/** The promise of k paths, given the words for the k − 1 things that may fail. */
export function survives(k: number, lost: string): string {
  return k === 1
    ? 'every site reaches every other'
    : `it survives the loss of any ${lost.replace(/^1 /, 'one ')}`;
}
