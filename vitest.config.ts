import { defineConfig } from 'vitest/config';

/** What `--mode quick` leaves out: the tests that need a browser or the packed package, and the slow ones. */
const SLOW = ['test/{browser,cli}/**', 'test/**/{scale,server,scene,fuzz,cancel}.test.ts'];

export default defineConfig(({ mode }) => ({
  // Lets the sources run before the build has copied the map, the solver and SQLite.
  resolve: { alias: { '#atlas': 'world-atlas/countries-50m.json', '#highs': 'highs', '#sqlite': 'sql.js' } },
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    ...(mode === 'quick' && { exclude: SLOW, maxWorkers: '100%' }),
  },
}));
