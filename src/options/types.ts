/** The types that follow from the table of options. */
import type { RequirementOptions } from '../requirements/list.js';
import type { Job, OptionTable } from './table.js';

/** The options whose rows have the given fields and not the others. */
type Matching<Row, Without = never> = {
  readonly [
    Key in keyof OptionTable as OptionTable[Key] extends Without
      ? never
      : OptionTable[Key] extends Row
        ? Key
        : never
  ]?: OptionTable[Key]['value']['type'];
};

type Staged = { stage: string };

type TakenBy<Name extends Job> = {
  [
    Key in keyof Matching<object, Staged> as Name extends OptionTable[Key]['commands'][number] ? Key : never
  ]: Matching<object, Staged>[Key];
};

export interface CheckOptions extends RequirementOptions, TakenBy<'check'> {}
export interface AugmentOptions extends RequirementOptions, TakenBy<'augment'> {}
export type AuditOptions = TakenBy<'audit'>;
export type ImproveOptions = TakenBy<'improve'>;

/** Those of any job. */
export interface Options extends RequirementOptions, Matching<object, Staged> {}

/** Those that decide whether a plan is right. `verify` reads them back. */
export interface SavedOptions
  extends Matching<{ since: number }>, Pick<RequirementOptions, 'directed' | 'demands'> {}

export type PathKey = keyof Matching<{ isPath: true }> | 'demands';

/** As the command line gives them: paths in the place of what files hold. */
export type Flags = Omit<Matching<object, { isPath: true }>, 'phases'> &
  Omit<RequirementOptions, 'demands'> & { readonly demands?: string; readonly phases?: string } & {
    readonly [Key in keyof Matching<{ isPath: true }>]?: OptionTable[Key] extends { repeats: true }
      ? readonly string[]
      : string;
  };
