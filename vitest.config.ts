import { defineConfig } from 'vitest/config';
import { atlasModule } from './scripts/atlas-module.js';

/** What `--mode quick` leaves out. The tests in `definitions/` still hold every solver against enumeration. */
const SLOW = [
  'test/{browser,cli,paper,search,splitting,vertex}/**',
  'test/**/{scale,growth,server,scene,fuzz,cancel,plans,advice,crs,files,write,feasibility,small,solve,drawing,flows}.test.ts',
  // These replace modules, which the files of one worker would share.
  'test/**/{spoiled,without-solver}.test.ts',
];

export default defineConfig(({ mode }) => ({
  // Lets the sources run before the build has copied the map, the solver and SQLite.
  resolve: { alias: { '#highs': 'highs', '#sqlite': 'sql.js' } },
  plugins: [
    {
      name: 'atlas',
      enforce: 'pre',
      resolveId: (id) => (id === '#atlas' ? '\0atlas' : null),
      load: (id) => (id === '\0atlas' ? atlasModule() : null),
    },
  ],
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    ...(mode === 'quick' && { exclude: SLOW, maxWorkers: '100%', isolate: false }),
  },
}));
