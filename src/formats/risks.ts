/** What `--risks` gives: a table of groups' members, or polygons. */
import type { Risk } from '../model/instance.js';
import type { Message } from '../text/message.js';
import type { Layer } from './geo/layer.js';
import { isWkt, namesGeometry } from './geo/wkt.js';
import { layersIn } from './layers.js';
import type { Content, MapOptions } from './source.js';
import { isRiskHeader, risksInTable } from './table/risks.js';
import { openTable, type SideOptions } from './table/side.js';

export interface RiskFileOptions extends SideOptions, Pick<MapOptions, 'crs' | 'with'> {
  /** The column or property that says how often a group fails. */
  readonly rate?: string;
}

export async function risksIn(
  content: Content,
  options: RiskFileOptions,
  needsPolygons = false,
): Promise<{ risks: Risk[]; notes: Message[] }> {
  let layers: readonly Layer[] | undefined = await layersIn(content, options);
  if (!layers) {
    const table = await openTable(
      content,
      options,
      (cells) => isRiskHeader(cells) || cells.some(namesGeometry),
    );
    const isPolygon = (cell: string): boolean => isWkt(cell) && /POLYGON|SURFACE/i.test(cell);
    if (!table.sample.some(({ cells }) => cells.some(isPolygon)))
      return needsPolygons ? table.fail('found no polygons') : risksInTable(table, options);
    layers = [(await import('./geo/table.js')).wktLayer(table)];
  }
  return (await import('./geo/zones.js')).zonesIn(layers, options);
}
