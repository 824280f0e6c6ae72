/** Where the ends of new links may lie: the restrictions that splitting off can heed. */
export interface Places {
  /** 1 for the vertices at which a new link may end. Absent when all may. */
  readonly ends?: Uint8Array;
  /** Each vertex's class, or `NO_CLASS`. No new link joins two vertices of one class. */
  readonly apart?: Int32Array;
  /** The most new links that each vertex may take. */
  readonly room?: Float64Array;
}

export const NO_CLASS = -1;
