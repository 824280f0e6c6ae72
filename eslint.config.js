import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { noImportCycle } from './scripts/no-import-cycle.js';

/** What each folder of src may import, beside itself. No folder is reached from one that it reaches. */
const SOLVER = ['model', 'flow', 'splitting'];
const STUDY = ['model', 'network', 'checker', 'requirements'];
const LAYERS = {
  model: [],
  network: ['model'],
  formats: ['model', 'network'],
  flow: ['model'],
  splitting: ['model', 'flow'],
  checker: ['model'],
  requirements: [...SOLVER, 'checker'],
  exposure: ['model'],
  search: [...SOLVER, 'exposure'],
  study: STUDY,
  report: [...STUDY, 'study'],
  verify: [...STUDY, 'study', 'report'],
  explain: [...SOLVER, 'exposure'],
  picture: ['model', 'flow', 'report', 'explain'],
};
const FOLDERS = [...Object.keys(LAYERS), 'api', 'cli'];

/** Everything but the command line also runs in a browser. */
const NODE = { group: ['node:*'] };

const imports = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [NODE, ...patterns] }] },
});

const onlyFrom = (folders) => ({
  regex: `^(\\.\\./)+(${FOLDERS.filter((folder) => !folders.includes(folder)).join('|')})/`,
  message: 'Imports run one way: see the layers in eslint.config.js.',
});
const layer = (folder) => onlyFrom([folder, ...LAYERS[folder]]);

const NO_SOLVER = { regex: '/solver/|/solvers\\.js$', message: 'This must work without any solver.' };

export default defineConfig(
  { ignores: ['dist', 'build', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { eqeqeq: 'error' } },
  {
    files: ['src/**', 'web/**', 'bench/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**'],
    ignores: ['src/cli/**'],
    rules: {
      'no-restricted-globals': ['error', 'process', 'Buffer', 'console'],
    },
  },
  {
    files: ['src/**', 'web/**'],
    plugins: { netbrace: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: { 'netbrace/no-import-cycle': 'error' },
  },
  imports(['src/*.ts', 'src/api/**'], onlyFrom(FOLDERS.filter((folder) => folder !== 'cli'))),
  ...Object.keys(LAYERS).map((folder) => imports([`src/${folder}/**`], layer(folder), NO_SOLVER)),
  imports(['src/requirements/**'], onlyFrom(['requirements', 'model', 'checker']), NO_SOLVER),
  imports(['src/requirements/solvers.ts', 'src/requirements/*/solver/**'], onlyFrom(SOLVER), {
    regex: '/(definition|certificates|list)\\.js$',
    message: 'A solver shares no code with the checker.',
  }),
  imports(['src/checker/**'], {
    regex: '^\\.\\./',
    allowTypeImports: true,
    message: 'The checker shares no code with a solver. It takes only types from outside its folder.',
  }),
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
