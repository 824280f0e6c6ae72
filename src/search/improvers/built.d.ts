/** What scripts/build-web.js makes of job.ts: a script that defines `improver.serve`. */
declare module '#improver' {
  export const code: string;
}
