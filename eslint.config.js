import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { noImportCycle } from './scripts/no-import-cycle.js';

/** What each folder of src may import, beside itself. No folder is reached from one that it reaches. */
const BASE = ['text', 'schema', 'model', 'structures', 'geometry'];
const SOLVER = [...BASE, 'flow', 'splitting'];
const INSTANCE = [...BASE, 'network', 'ground', 'checker', 'requirements', 'options', 'instance'];
const RESULT = [...INSTANCE, 'report', 'documents', 'verify'];
const JOB = [...RESULT, ...SOLVER, 'exposure', 'search', 'explain', 'job'];
const LAYERS = {
  text: [],
  schema: ['text'],
  model: ['text'],
  structures: ['model'],
  geometry: ['model', 'structures'],
  network: BASE,
  formats: [...BASE, 'network'],
  ground: [...BASE, 'network'],
  flow: BASE,
  splitting: SOLVER,
  checker: ['model'],
  requirements: [...SOLVER, 'checker'],
  exposure: BASE,
  search: [...SOLVER, 'ground', 'exposure'],
  explain: [...SOLVER, 'exposure', 'checker'],
  options: [...BASE, 'network', 'requirements'],
  instance: INSTANCE,
  report: INSTANCE,
  documents: [...INSTANCE, 'report'],
  verify: RESULT,
  picture: [...INSTANCE, 'flow', 'report', 'explain'],
  output: [...INSTANCE, 'report', 'documents', 'explain', 'formats', 'picture'],
  command: [...INSTANCE, 'formats', 'documents'],
};
const FOLDERS = [...Object.keys(LAYERS), 'job', 'api', 'cli'];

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

const FLAG = String.raw`/(^|[ (])--[a-z]{2}/`;

const NO_SOLVER = { regex: '/solver/|/solvers\\.js$', message: 'This must work without any solver.' };

export default defineConfig(
  { ignores: ['dist', 'build', 'coverage', 'python'] },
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
  {
    files: ['src/**/*.ts', 'web/**/*.ts'],
    ignores: ['**/*.d.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    // A message in a plain template would lose its options.
    rules: { '@typescript-eslint/no-base-to-string': 'error' },
  },
  {
    files: ['src/**', 'web/**'],
    ignores: ['src/cli/**', 'src/options/table.ts', 'src/text/spelling.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `:not(CallExpression[callee.property.name=setProperty]) > Literal[value=${FLAG}], TemplateElement[value.raw=${FLAG}]`,
          message: 'Name an option with option(), so that each front end can spell it.',
        },
      ],
    },
  },
  imports(['src/job/**'], onlyFrom(JOB)),
  imports(['src/*.ts', 'src/api/**'], onlyFrom(FOLDERS.filter((folder) => folder !== 'cli'))),
  ...Object.keys(LAYERS).map((folder) => imports([`src/${folder}/**`], layer(folder), NO_SOLVER)),
  imports(['src/requirements/**'], onlyFrom([...BASE, 'requirements', 'checker']), NO_SOLVER),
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
