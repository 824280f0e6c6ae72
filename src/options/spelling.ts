/** The flag for one of the library's options. */
export function flagFor(key: string): string {
  return (key.length === 1 ? '-' : '--') + key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** A number where a flag's text is one. Other text is kept, so that validation can show it. */
export function numeric(text: string): number | string {
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : text;
}
