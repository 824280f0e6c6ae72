/** What the three encodings of OpenStreetMap have in common. */

export type Tags = Readonly<Record<string, string | undefined>>;

/** Hears of the elements in the file's order. A node may come twice, and after its ways. */
export interface Listener {
  node(id: number, longitude: number, latitude: number, tags?: Tags): void;
  /** `nodes` is good only during the call. */
  way(id: number, nodes: ArrayLike<number>, tags: Tags): void;
  relation(): void;
  /** So much of the file has been read, from 0 to 1. */
  progress(share: number): void;
}

export type Scan = (listener: Listener) => void;

/** Overpass ends a result that it could not finish with a remark. */
export function describeCutOff(remark: unknown): string | undefined {
  return typeof remark === 'string' && /runtime error/i.test(remark)
    ? 'Overpass could not finish this result, so ways are missing; ask again with a longer timeout or a smaller area'
    : undefined;
}
