import type { IdTable } from '../../network/ids.js';
import type { System } from './crs.js';
import type { Path } from './layer.js';

/**
 * Gives ids to the vertices that no line names. One without a name is called after its position, which edits
 * elsewhere on the map leave as it is.
 */
export class Naming {
  private readonly copies = new Map<string, number>();

  constructor(
    private readonly ids: IdTable,
    private readonly system: System,
  ) {}

  add(name: string | undefined, position: Path): number {
    const stem = name ?? this.spelled(position);
    let id = stem;
    while (this.ids.indexOf(id) >= 0) {
      const copy = (this.copies.get(stem) ?? 1) + 1;
      this.copies.set(stem, copy);
      id = `${stem} (${copy})`;
    }
    return this.ids.intern(id);
  }

  private spelled([east, north]: Path): string {
    const { kind, toDegrees } = this.system;
    if (kind !== 'geographic') return `${Number(east.toFixed(2))} ${Number(north.toFixed(2))}`;
    const [x, y] = toDegrees?.(east, north) ?? [east, north];
    return `${Math.abs(y).toFixed(5)}${y < 0 ? 'S' : 'N'} ${Math.abs(x).toFixed(5)}${x < 0 ? 'W' : 'E'}`;
  }
}
