import { Session } from 'node:inspector/promises';

/**
 * Counts how often the blocks of src run, which no machine's speed changes, and which needs no help from the code. Only
 * what is imported afterwards is counted in full.
 */
export async function startCountingSteps() {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  const take = async () =>
    (await session.post('Profiler.takePreciseCoverage')).result
      .filter(({ url }) => url.includes('/src/'))
      .flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges))
      .reduce((sum, { count }) => sum + count, 0);
  return async (work: () => unknown) => {
    await take();
    await work();
    return take();
  };
}
