/** How the command and the library name options. The workbench has its labels. */
import type { Spelling } from './message.js';
import { quoted } from './words.js';

/** `--max-new` for `maxNew`, and `--no-header` for `header` when it is off. */
export function flagFor(key: string, isOn = true): string {
  const dashes = key.length === 1 ? '-' : isOn ? '--' : '--no-';
  return dashes + key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

export const AS_FLAGS: Spelling = {
  option({ option, value = true }) {
    const flag = option === 'output' ? '-o' : flagFor(option, value !== false);
    if (typeof value === 'boolean') return flag;
    return `${flag} ${/^[\w.:,=-]+$/.test(String(value)) ? value : quoted(value)}`;
  },
  job: (name) => `netbrace ${name}`,
};

/** The flags for which the library has something of another name. */
const IN_LIBRARY: Partial<Record<string, string>> = {
  nodes: 'joinNodes',
  all: '"reasons"',
  buildLink: '"build"',
};

export const AS_OPTIONS: Spelling = {
  option: ({ option, value }) =>
    IN_LIBRARY[option] ??
    (value === undefined
      ? `"${option}"`
      : `{ ${option}: ${typeof value === 'string' ? quoted(value) : value} }`),
  job: (name) => `${name}()`,
};
