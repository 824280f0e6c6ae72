/** The style of a layer in QML, which QGIS finds in a GeoPackage's table `layer_styles`. */
import { escaped } from './xml.js';

export interface Style {
  readonly isPoint: boolean;
  /** As `#rrggbb`. */
  readonly colour: string;
  /** The width of a line or a point in pixels, or an expression of QGIS for it. */
  readonly size: number | string;
  /** From 0 to 100, or an expression. */
  readonly opacity?: number | string;
  /** The field that labels each feature. */
  readonly label?: string;
}

const INK = '#222222';

export function encodeStyle({ isPoint, colour, size, opacity = 100, label }: Style): string {
  const settings = isPoint
    ? {
        name: 'circle',
        color: colour,
        outline_color: opacity === 100 ? INK : colour,
        size: 8,
        size_unit: 'Pixel',
      }
    : { line_color: colour, line_width: 4, line_width_unit: 'Pixel', capstyle: 'round', joinstyle: 'round' };
  const sizeName = isPoint ? 'size' : 'outlineWidth';
  const isFixed = typeof size === 'number';
  const layer = [
    `<layer class="${isPoint ? 'SimpleMarker' : 'SimpleLine'}" enabled="1">`,
    encodeOptions({ ...settings, ...(isFixed && { [isPoint ? 'size' : 'line_width']: size }) }),
    isFixed ? '' : encodeExpression(sizeName, size),
    '</layer>',
  ];
  const labels = [
    `<labeling type="simple"><settings><text-style fieldName="${escaped(label ?? '')}" fontSize="9" textColor="${INK}">`,
    '<text-buffer bufferDraw="1" bufferSize="0.8" bufferSizeUnits="MM" bufferColor="#ffffff"/></text-style>',
    '<placement placement="6" dist="1.5" distUnits="MM"/><rendering drawLabels="1"/></settings></labeling>',
  ];
  return [
    `<qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="${Number(label !== undefined)}">`,
    `<renderer-v2 type="singleSymbol"><symbols><symbol name="0" type="${isPoint ? 'marker' : 'line'}" alpha="1">`,
    opacity === 100 ? '' : encodeExpression('alpha', String(opacity)),
    ...layer,
    '</symbol></symbols></renderer-v2>',
    ...(label === undefined ? [] : labels),
    '</qgis>',
  ].join('');
}

function encodeOptions(options: object, name?: string): string {
  const members = Object.entries(options).map(([key, value]: [string, string | number | boolean | object]) =>
    typeof value === 'object'
      ? encodeOptions(value, key)
      : `<Option name="${key}" type="${typeof value === 'boolean' ? 'bool' : 'QString'}" value="${escaped(value)}"/>`,
  );
  return `<Option${name ? ` name="${name}"` : ''} type="Map">${members.join('')}</Option>`;
}

/** A property of the type 3 is an expression. */
function encodeExpression(property: string, expression: string): string {
  const properties = { [property]: { active: true, type: 3, expression } };
  return `<data_defined_properties>${encodeOptions({ type: 'collection', properties })}</data_defined_properties>`;
}
