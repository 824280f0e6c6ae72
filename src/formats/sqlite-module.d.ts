/** Written by scripts/build-web.js. */
declare module '#sqlite' {
  import type { SqlJsStatic } from 'sql.js';
  export default function load(): Promise<SqlJsStatic>;
}
