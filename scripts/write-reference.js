/** Writes docs/flags.md from the table of options, and docs/api.md from the library's types. It reads the built package. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { argv } from 'node:process';
import { fileURLToPath, pathToFileURL, URL } from 'node:url';
import ts from 'typescript';

const NOTICE = '<!-- Written by `npm run docs`. Change the source, not this page. -->';
const JOBS = ['audit', 'augment', 'check', 'improve'];
/** These have a table in common. */
const OPTION_TYPES = ['AuditOptions', 'AugmentOptions', 'CheckOptions', 'ImproveOptions'];
/** The files whose types are described wherever another type names them, though they are not exported. */
const PARTS = /dist\/(documents\/(exposure-)?types|options\/values)\.d\.ts$/;
/** Its other fields are not public. */
const NETWORK_FIELDS = ['ids', 'labels', 'name', 'notes'];

/** The text of each page, by its path. */
export async function buildReference(root) {
  return { 'docs/flags.md': await describeFlags(root), 'docs/api.md': describeLibrary(root) };
}

const code = (text) => `\`${text}\``;
const page = (...blocks) => `${[NOTICE, ...blocks.flat().filter(Boolean)].join('\n\n')}\n`;

function table(headings, rows) {
  const line = (cells) =>
    `| ${cells.map((cell) => cell.replace(/\s+/g, ' ').replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(line)].join('\n');
}

async function describeFlags(root) {
  const load = (path) => import(pathToFileURL(join(root, 'dist', path)).href);
  const [{ OPTIONS, SECTIONS }, { flagFor }] = await Promise.all([
    load('options/table.js'),
    load('text/spelling.js'),
  ]);
  const rowsOf = ([key, { help, helpIfOff, argument, repeats, commands, label = '' }]) => {
    const jobs = JOBS.filter((job) => commands.includes(job));
    const takers = jobs.length === JOBS.length ? 'all' : (jobs.length > 0 ? jobs : commands).join(', ');
    const flag = code([key === 'output' && '-o,', flagFor(key), argument].filter(Boolean).join(' '));
    const meanings = typeof help === 'object' ? Object.entries(help) : help ? [[takers, help]] : [];
    return [
      ...meanings.map(([who, words]) => [flag, words + (repeats ? '; may repeat' : ''), who, label]),
      ...(helpIfOff ? [[code(flagFor(key, false)), helpIfOff, takers, label]] : []),
    ];
  };
  return page(
    '# Flags',
    '`--max-new` is `maxNew` in [the library](api.md#options) and in [a file of options](command.md#flags-in-a-file).\nIn [Python](python.md) it is `max_new`.',
    '`verify` takes the flags that a plan was made with. `view` takes those of any command, except the ones under Output.',
    SECTIONS.flatMap((section) => [
      `## ${section}`,
      table(
        ['flag', 'meaning', 'commands', 'in the workbench'],
        Object.entries(OPTIONS)
          .filter(([, row]) => row.section === section)
          .flatMap(rowsOf),
      ),
    ]),
  );
}

function describeLibrary(root) {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const entries = Object.entries(exports).flatMap(([path, { types }]) =>
    types ? [[`netbrace${path.slice(1)}`, join(root, types)]] : [],
  );
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { strict: true, module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = program.getTypeChecker();
  const exportsOf = (file) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(file))
      .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
  const comment = (documented) => ts.displayPartsToString(documented.getDocumentationComment(checker));
  const LONG = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  const spell = (type, flags = 0) =>
    checker.typeToString(type, undefined, LONG | flags).replace(/ \| undefined|readonly /g, '');
  const fieldsOf = (symbol) => checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol));
  const describeField = (field) => [
    code(field.name + (field.flags & ts.SymbolFlags.Optional ? '?' : '')),
    code(spell(checker.getTypeOfSymbol(field))),
    comment(field),
  ];

  const describeCall = (name, signature) => {
    const parameters = signature.parameters.map(
      (each) =>
        `${each.name}${checker.isOptionalParameter(each.valueDeclaration) ? '?' : ''}: ${spell(checker.getTypeOfSymbol(each))}`,
    );
    const tags = signature
      .getJsDocTags()
      .filter((tag) => tag.name !== 'example')
      .map(({ name, text }) => {
        const [first, ...rest] = ts.displayPartsToString(text).split(' ');
        return `- ${name === 'throws' ? `It throws ${code(first)}` : `${code(first)}:`} ${rest.join(' ')}.`;
      });
    return [
      `\`\`\`ts\n${name}(${parameters.join(', ')}): ${spell(signature.getReturnType())}\n\`\`\``,
      comment(signature),
      tags.join('\n'),
    ];
  };
  const describe = (symbol) => {
    const { name, flags } = symbol;
    const heading = `### ${name}`;
    if (/Options$/.test(name) && fieldsOf(symbol).some((field) => field.name === 'protect'))
      return [heading, comment(symbol), 'Its fields are among the [options](#options).'];
    if (flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class)) {
      const isPublic = (field) =>
        name === 'Network'
          ? NETWORK_FIELDS.includes(field.name)
          : !(flags & ts.SymbolFlags.Class && field.name === 'name') &&
            !field.declarations?.every((each) => program.isSourceFileDefaultLibrary(each.getSourceFile()));
      return [
        heading,
        comment(symbol),
        table(['field', 'type', 'meaning'], fieldsOf(symbol).filter(isPublic).map(describeField)),
      ];
    }
    const type =
      flags & ts.SymbolFlags.TypeAlias
        ? checker.getDeclaredTypeOfSymbol(symbol)
        : checker.getTypeOfSymbol(symbol);
    const calls = type.getCallSignatures();
    if (calls.length === 0)
      return [heading, comment(symbol), `\`\`\`ts\n${spell(type, ts.TypeFormatFlags.InTypeAlias)}\n\`\`\``];
    return [
      heading,
      ...calls.flatMap((signature) => describeCall(name, signature)),
      calls.every((signature) => !comment(signature)) && comment(symbol),
    ];
  };

  const exported = entries.map(([entry, file]) => [entry, exportsOf(program.getSourceFile(file))]);
  const all = exported.flatMap(([, symbols]) => symbols);
  const options = new Map();
  for (const name of OPTION_TYPES)
    for (const field of fieldsOf(all.find((symbol) => symbol.name === name)))
      options.set(field.name, {
        field,
        jobs: [...(options.get(field.name)?.jobs ?? []), name.replace('Options', '').toLowerCase()],
      });
  const isCall = (symbol) =>
    Number(Boolean(symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Variable)));
  const blocks = [
    ...exported.flatMap(([entry, symbols]) => [
      `## ${entry}`,
      ...symbols.toSorted((a, b) => isCall(b) - isCall(a)).flatMap(describe),
    ]),
    '## Options',
    'One without a meaning here has that of its [flag](flags.md).',
    table(
      ['option', 'type', 'meaning', 'calls'],
      Array.from(options.values(), ({ field, jobs }) => [
        ...describeField(field),
        jobs.length === JOBS.length ? 'all' : jobs.join(', '),
      ]),
    ),
    '## Parts',
    'These types are not exported by name.',
  ];
  const waiting = new Set(
    program
      .getSourceFiles()
      .filter(({ fileName }) => PARTS.test(fileName))
      .flatMap(exportsOf)
      .filter(
        (symbol) => symbol.flags & ts.SymbolFlags.Type && all.every(({ name }) => name !== symbol.name),
      ),
  );
  const findNamed = () =>
    [...waiting].find(({ name }) => new RegExp(`[\`( :]${name}[\\[\` ;)\\n]`).test(blocks.join('\n')));
  for (let symbol = findNamed(); symbol; symbol = findNamed()) {
    waiting.delete(symbol);
    blocks.push(...describe(symbol));
  }
  return page(
    '# Library reference',
    '[The library](library.md) is the way in. The results are also what `--json` prints.',
    blocks,
  );
}

if (argv[1] === fileURLToPath(import.meta.url)) {
  const root = fileURLToPath(new URL('..', import.meta.url));
  for (const [path, text] of Object.entries(await buildReference(root)))
    writeFileSync(join(root, path), text);
}
