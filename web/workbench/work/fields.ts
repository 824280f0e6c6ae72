/** The command's flags that have a field of their own, and the jobs that take each. */
import type { Job } from '../../../src/command/flags.js';
import { ALL_JOBS, PLANNING } from './roles.js';

/** Lists that the network fills: its attributes, and selectors such as `type=pop`. */
export type Suggestions = 'siteAttributes' | 'attributes' | 'linkAttributes' | 'sites' | 'links' | 'formats';

export interface Field {
  readonly key: string;
  readonly label: string;
  /** What an empty field means. */
  readonly otherwise?: string;
  /** Text, unless this says otherwise. A list holds the choices of a menu. */
  readonly kind?:
    'number' | 'switch' | readonly (readonly [value: string | number | boolean, label: string])[];
  readonly suggests?: Suggestions;
  /** When they are not those of its group. */
  readonly jobs?: readonly Job[];
}

export interface Group {
  readonly title: string;
  readonly jobs: readonly Job[];
  readonly fields: readonly Field[];
}

const EXPOSURE: readonly Job[] = ['audit', 'improve'];

export const MINIMIZE: Field = {
  key: 'minimize',
  label: 'With',
  otherwise: 'the fewest links',
  kind: [['cost', 'the least cost or length']],
  jobs: ['augment'],
};
export const BUDGET: Field = {
  key: 'budget',
  label: 'Budget',
  otherwise: 'no limit',
  kind: 'number',
  jobs: ['improve'],
};
export const LINKS: Field = {
  key: 'links',
  label: 'Most links',
  otherwise: 'no limit',
  kind: 'number',
  jobs: ['improve'],
};
export const GRAPH: Field = { key: 'graph', label: 'Graph', otherwise: '1', kind: 'number', jobs: ALL_JOBS };

export const READING: Group = {
  title: 'How the files are read',
  jobs: ALL_JOBS,
  fields: [
    { key: 'format', label: 'Format', otherwise: 'detect', suggests: 'formats' },
    { key: 'source', label: 'Column of one end', otherwise: 'detect' },
    { key: 'target', label: 'Column of the other end', otherwise: 'detect' },
    {
      key: 'header',
      label: 'First row',
      otherwise: 'detect',
      kind: [
        [true, 'names the columns'],
        [false, 'is data'],
      ],
    },
    { key: 'sheet', label: 'Sheet', otherwise: 'detect' },
    { key: 'encoding', label: 'Encoding', otherwise: 'detect' },
    { key: 'crs', label: 'Coordinate system', otherwise: 'detect' },
    { key: 'snap', label: 'Ends meet within (m)', otherwise: '1', kind: 'number' },
    { key: 'split', label: 'An end on a line joins it', kind: 'switch' },
  ],
};

export const GROUPS: readonly Group[] = [
  {
    title: 'What matters',
    jobs: ALL_JOBS,
    fields: [
      { key: 'protect', label: 'Sites to protect', otherwise: 'all', suggests: 'sites' },
      {
        key: 'weight',
        label: 'What a site is worth',
        otherwise: '1 each',
        suggests: 'siteAttributes',
        jobs: EXPOSURE,
      },
      {
        key: 'sources',
        label: 'Sites that feed the rest',
        otherwise: 'none',
        suggests: 'sites',
        jobs: EXPOSURE,
      },
    ],
  },
  {
    title: 'What can fail',
    jobs: ALL_JOBS,
    fields: [
      {
        key: 'risk',
        label: 'What shares this fails together',
        otherwise: 'no attribute',
        suggests: 'attributes',
      },
      { key: 'corridor', label: 'Links this close fail together (m)', otherwise: 'none', kind: 'number' },
      { key: 'shared', label: 'Shared media, such as a LAN', otherwise: 'none', suggests: 'sites' },
      {
        key: 'fail',
        label: 'Failures of',
        otherwise: 'links, sites and risk groups',
        kind: [
          ['links', 'links'],
          ['sites', 'sites'],
          ['risks', 'risk groups'],
          ['links,sites', 'links and sites'],
          ['links,risks', 'links and risk groups'],
          ['sites,risks', 'sites and risk groups'],
        ],
        jobs: EXPOSURE,
      },
      {
        key: 'rate',
        label: 'How often each fails',
        otherwise: 'all alike',
        suggests: 'attributes',
        jobs: EXPOSURE,
      },
      {
        key: 'depth',
        label: 'Failures at once',
        otherwise: 'one',
        kind: [[2, 'also the worst pairs']],
        jobs: ['audit'],
      },
    ],
  },
  {
    title: 'Where new links may go',
    jobs: PLANNING,
    fields: [
      { key: 'ends', label: 'Sites that take them', otherwise: 'all', suggests: 'sites' },
      { key: 'maxLength', label: 'Longest link', otherwise: 'no limit', kind: 'number' },
      { key: 'maxNew', label: 'Most at one site', otherwise: 'no limit', kind: 'number' },
      {
        key: 'apart',
        label: 'Not between sites that share',
        otherwise: 'no attribute',
        suggests: 'siteAttributes',
      },
      { key: 'simple', label: 'None parallel to another link', kind: 'switch' },
    ],
  },
  {
    title: 'What new links cost',
    jobs: PLANNING,
    fields: [
      { key: 'kmCost', label: 'Each kilometre', otherwise: '1', kind: 'number' },
      { key: 'linkCost', label: 'Each link, besides', otherwise: '0', kind: 'number' },
      { key: 'seaCost', label: 'Over sea, so many times', otherwise: '1', kind: 'number' },
    ],
  },
  {
    title: 'Which links exist',
    jobs: ALL_JOBS,
    fields: [
      { key: 'without', label: 'Leave out', otherwise: 'none', suggests: 'links' },
      {
        key: 'repeats',
        label: 'Repeated records',
        otherwise: 'detect',
        kind: [
          ['parallel', 'are parallel links'],
          ['opposite', 'are one link if opposite'],
          ['once', 'count once'],
        ],
      },
      { key: 'capacity', label: 'Capacity', otherwise: '1 each', suggests: 'linkAttributes' },
      { key: 'unit', label: 'Unit of capacity', otherwise: '1', kind: 'number' },
    ],
  },
  READING,
  {
    title: 'The search',
    jobs: PLANNING,
    fields: [
      { key: 'timeLimit', label: 'Time limit (s)', otherwise: '10', kind: 'number' },
      { key: 'seed', label: 'Seed', otherwise: '1', kind: 'number', jobs: [...PLANNING, 'check'] },
      {
        key: 'engine',
        label: 'Engine',
        otherwise: 'fast',
        kind: [
          ['paper', 'paper'],
          ['naive', 'naive'],
        ],
        jobs: ['augment', 'check'],
      },
      { key: 'curve', label: 'Put the curve in the result', kind: 'switch', jobs: ['improve'] },
    ],
  },
];

/** Whether a job takes the flag that is under this key of the settings. */
export function takes(job: Job, key: string): boolean {
  return JOBS.get(key)?.includes(job) ?? false;
}

const JOBS = new Map([
  ...GROUPS.flatMap((group) => group.fields.map(({ key, jobs = group.jobs }) => [key, jobs] as const)),
  ...[MINIMIZE, BUDGET, LINKS, GRAPH].map(({ key, jobs }) => [key, jobs] as const),
  ['buildLink', PLANNING],
  ['banLink', PLANNING],
]);
