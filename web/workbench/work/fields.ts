/** The workbench's view of the table of options: which have a field, and how messages name them. */
import { OPTIONS, optionsWhere, SECTIONS, type OptionRow } from '../../../src/options/table.js';
import { DEFINITIONS, describeChoice, requirementsIn } from '../../../src/requirements/list.js';
import { spell, type Message, type Spelling } from '../../../src/text/message.js';

/** These stand beside the question or the files, or on the map. */
const ELSEWHERE = ['minimize', 'budget', 'links', 'phases', 'graph', 'buildLink', 'banLink'];

/** Where ways change what an empty field means. */
export const ON_WAYS: Record<string, Pick<OptionRow, 'otherwise'> | undefined> = {
  corridor: { otherwise: '10' },
  tap: { otherwise: '0' },
  alongCost: { otherwise: 'one a line, as highway=path:0.5' },
};

/** The keys of the further settings, under their headings. */
export const GROUPS = SECTIONS.map((title) => ({
  title,
  keys: optionsWhere(({ section, label, isPath }) => section === title && label && !isPath).filter(
    (key) => !ELSEWHERE.includes(key),
  ),
})).filter(({ keys }) => keys.length > 0);

const QUESTIONS: Record<string, string> = {
  audit: 'Where is it weak?',
  augment: 'Make it survive…',
  check: 'Only check whether it does',
  improve: 'Spend this much…',
};

/** By the labels on the page. */
export const AS_LABELS: Spelling = {
  option({ option: key, value }) {
    const { label, choices } = OPTIONS[key];
    if (typeof value === 'number' && requirementsIn({ [key]: value }).length > 0)
      return `“${describeChoice({ [key]: value }).survived}”`;
    const name = `“${label ?? DEFINITIONS.find(({ option }) => option === key)?.label ?? key}”`;
    const choice = choices?.find(([each]) => each === value)?.[1] ?? (value === true ? undefined : value);
    return choice === undefined ? name : `${name} set to “${choice}”`;
  },
  job: (name) => `“${QUESTIONS[name]}”`,
};

/** An error as the page shows it. */
export class Complaint extends Error {
  constructor(readonly unspelt: Message) {
    super(spell(unspelt, AS_LABELS));
  }
}
