import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Lets the sources run before the build has copied the map and the solver.
  resolve: { alias: { '#atlas': 'world-atlas/countries-50m.json', '#highs': 'highs' } },
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000 },
});
