/** The flag for one of the library's options. */
export function flagOf(key: string): string {
  return (key.length === 1 ? '-' : '--') + key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}
