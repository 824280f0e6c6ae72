import { SaxesParser } from 'saxes';
import { InputError, LimitError } from '../model/errors.js';
import type { AttributeValue } from '../model/network.js';
import { typed } from '../network/attributes.js';
import { checkLimit } from '../network/limits.js';
import type { Source } from './source.js';

export interface Element {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent?: Element;
  readonly line: number;
  /** Its text up to its first child, complete when it closes. */
  text: string;
  hasChildren: boolean;
}

export interface XmlHandler {
  open?(element: Element): void;
  close?(element: Element): void;
  /** So much of the document has been read, from 0 to 1. */
  progress?(share: number): void;
}

const CHUNK = 2 ** 16;

/** Streams a document's elements. Nothing outside it is ever fetched, and it may define no entities. */
export function parseXml({ bytes, file }: Pick<Source, 'bytes' | 'file'>, handler: XmlHandler): void {
  const parser = new SaxesParser();
  let current: Element | undefined;
  let depth = 0;
  let ending = false;
  const addText = (text: string): void => {
    if (current && !current.hasChildren)
      checkLimit('bytes in one value', (current.text += text).length, { file });
  };
  parser.on('error', ({ message }) => {
    const reason = ending
      ? 'the XML ends before its elements do; the file may be cut off'
      : `this is not well-formed XML: ${message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100)}`;
    throw new InputError(reason, { file, line: parser.line + skippedLines, column: parser.column });
  });
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY'))
      throw new LimitError('XML entity definitions are not read', { file, line: parser.line });
  });
  parser.on('opentag', ({ name, attributes }) => {
    const line = parser.line + skippedLines;
    if (++depth > 8) checkLimit('levels of nesting', depth, { file, line });
    if (current) current.hasChildren = true;
    current = {
      name: name.slice(name.indexOf(':') + 1),
      attributes,
      parent: current,
      line,
      text: '',
      hasChildren: false,
    };
    handler.open?.(current);
  });
  parser.on('closetag', () => {
    if (current) handler.close?.(current);
    current = current?.parent;
    depth--;
  });
  parser.on('text', addText);
  parser.on('cdata', addText);

  // Blank lines before the declaration are not XML, but they are harmless.
  const start = Math.max(
    0,
    bytes.findIndex((byte) => byte > 32),
  );
  const skippedLines = bytes.subarray(0, start).filter((byte) => byte === 10).length;
  const decoder = new TextDecoder();
  for (let at = start; at < bytes.length; at += CHUNK) {
    handler.progress?.(at / bytes.length);
    parser.write(decoder.decode(bytes.subarray(at, at + CHUNK), { stream: true }));
  }
  ending = true;
  parser.close();
}

/** A value of one of the types that GraphML and GEXF share. One that is not of its type stays text. */
export function valueOfType(text: string, type = 'string'): AttributeValue | undefined {
  if (type === 'boolean')
    return /^\s*(true|1)\s*$/i.test(text) ? true : /^\s*(false|0)\s*$/i.test(text) ? false : text;
  if (!/^(int|integer|long|short|byte|float|double|bigdecimal|biginteger)$/.test(type)) return text;
  return /^(nan)?$/i.test(text.trim()) ? undefined : typed(text.trim());
}

export function required(element: Element, name: string, file?: string): string {
  const value = element.attributes[name];
  if (value === undefined)
    throw new InputError(`this <${element.name}> has no "${name}"`, { file, line: element.line });
  return value;
}
