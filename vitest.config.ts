import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Lets the sources run before the build has copied the map, the solver and SQLite.
  resolve: { alias: { '#atlas': 'world-atlas/countries-50m.json', '#highs': 'highs', '#sqlite': 'sql.js' } },
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000 },
});
