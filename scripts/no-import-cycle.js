/** An ESLint rule: no file reaches itself through its imports, those of types included. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const known = new Map();

const resolved = (file, specifier) => join(dirname(file), specifier.replace(/\.js$/, '.ts'));

function importsOf(file) {
  if (!known.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    const specifiers = text.matchAll(/(?:from |import\()'(\.[^']*\.js)'/g);
    known.set(
      file,
      Array.from(specifiers, ([, specifier]) => resolved(file, specifier)),
    );
  }
  return known.get(file);
}

/** A shortest chain of imports from one file to another, if there is any. */
function chain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, way] of chains) {
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...way, next]);
  }
  return chains.get(to);
}

export const noImportCycle = {
  create: (context) => ({
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration[source]'({ source }) {
      if (!String(source.value).startsWith('.')) return;
      const files = chain(resolved(context.filename, source.value), context.filename);
      if (!files) return;
      context.report({
        node: source,
        message: `A cycle: ${files.map((file) => basename(file)).join(' → ')}.`,
      });
    },
  }),
};
