import { strToU8, zipSync } from 'fflate';

export const line = (coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'LineString', coordinates },
});
export const point = (coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Point', coordinates },
});
export const collection = (features, members = {}) =>
  JSON.stringify({ type: 'FeatureCollection', ...members, features });

/** A shapefile of lines, with one text column `name`. A name that starts with `*` marks its row as deleted. */
export function shapefile(lines: number[][][], names: string[]) {
  const records = lines.map((positions, at) => {
    const record = Buffer.alloc(56 + 16 * positions.length);
    record.writeInt32BE(at + 1, 0);
    record.writeInt32BE(record.length / 2 - 4, 4);
    record.writeInt32LE(3, 8);
    record.writeInt32LE(1, 44);
    record.writeInt32LE(positions.length, 48);
    positions.flat().forEach((value, i) => record.writeDoubleLE(value, 56 + 8 * i));
    return record;
  });
  const shp = Buffer.concat([Buffer.alloc(100), ...records]);
  shp.writeInt32BE(9994, 0);
  shp.writeInt32BE(shp.length / 2, 24);
  const header = Buffer.alloc(65);
  header.writeInt32LE(names.length, 4);
  header.writeInt16LE(65, 8);
  header.writeInt16LE(11, 10);
  header.write('name', 32);
  header.write('C', 43);
  [header[0], header[48], header[64]] = [3, 10, 0x0d];
  const rows = names.map((name) =>
    Buffer.from((name.startsWith('*') ? name : ` ${name}`).padEnd(11), 'latin1'),
  );
  return { shp, dbf: Buffer.concat([header, ...rows]) };
}

export const UTM_33N =
  'PROJCS["WGS_1984_UTM_Zone_33N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],' +
  'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],' +
  'PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",15.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';

// prettier-ignore
export const SHAPES = shapefile(
  [[[500000, 0], [500400, 700], [501000, 0]], [[501000, 0.5], [502000, 0]], [[502000, 0], [500000, 0]]],
  ['Mühle', 'east', '*gone'],
);

// prettier-ignore
export const MAP_SAMPLES = {
  'net.geojson': collection([
    point([10, 50], { name: 'Aue', users: 5 }),
    line([[10, 50], [10.5, 50.2], [11, 50]], { status: 'live' }),
    line([[11, 50], [12, 50]]),
  ]),
  'ofds.json': JSON.stringify({ networks: [{
    name: 'Backbone',
    nodes: [
      { id: 'a', name: 'Aue', type: ['pop'], location: { type: 'Point', coordinates: [10, 50] } },
      { id: 'b', name: 'Burg', location: { type: 'Point', coordinates: [11, 50] } },
      { id: 'c' },
    ],
    spans: [
      { id: '1', start: 'a', end: 'b', status: 'operational', route: { type: 'LineString', coordinates: [[11, 50], [10.5, 50.2], [10, 50]] } },
      { id: '2', start: 'b', route: { type: 'LineString', coordinates: [[11, 50], [12, 50]] } },
      { id: '3', start: 'a', end: 'c' },
    ],
  }] }),
  'net.kml': `<?xml version="1.0"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Ring.kml</name>
<Folder><name>Sites</name><Placemark><name>Aue</name><ExtendedData><Data name="users"><value>5</value></Data></ExtendedData>
<Point><coordinates>10,50,0</coordinates></Point></Placemark></Folder>
<Folder><name>Cables</name><Placemark><MultiGeometry>
<LineString><coordinates>10, 50, 0 10.5,50.2
 11,50</coordinates></LineString><LineString><coordinates>11,50 12,50</coordinates></LineString></MultiGeometry></Placemark>
<Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>10,50 12,50 11,51 10,50</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>
</Folder></Document></kml>
`,
  'wkt.csv': 'WKT,name,users\n"POINT (10 50)",Aue,5\n"LINESTRING Z (10 50 1,10.5 50.2 1,11 50 1)",west,\n"MULTILINESTRING ((11 50, 12 50))",east,\n',
  'routes.csv': 'from,to,geometry\na,b,"SRID=4326;LINESTRING(11 50,10.5 50.2,10 50)"\nb,c,"SRID=4326;LINESTRING(11 50,12 50)"\n',
  'net.inp': `[TITLE]
A village
[PIPES]
;ID Node1 Node2 Length Diameter Roughness MinorLoss Status
p1 J1 J2 100 8 120 0 Open ;main
p2 J2 "Hill tank" 50 8 120 CV
[JUNCTIONS]
J1 10 3
J2 12 1
[RESERVOIRS]
R 40
[TANKS]
"Hill tank" 30 2 0 4 10 0
[PUMPS]
u1 R J1 HEAD 1
[VALVES]
v1 J1 J2 6 PRV 30 0
[DEMANDS]
J2 4
J2 2.5
[STATUS]
v1 Closed
[COORDINATES]
J1 0 0
J2 100 0
R -50 0
"Hill tank" 100 50
[VERTICES]
p1 50 20
[END]
`,
  'case.m': `function mpc = three
%{
mpc.bus = [9 9 9];
%}
mpc.version = '2';
mpc.bus = [ % buses
  1 3 0 0 0 0 1 1 0 230 1 1.1 0.9;
  2, 1, 90, 30, 0, 0, 1, 1, 0, ...
     230, 1, 1.1, 0.9
  7 1 12.5 0 0 0 1 1 0 110 1 1.1 0.9];
mpc.gen = [1 0 0 Inf -Inf 1 100 1 250 10; 1 0 0 9 -9 1 100 0 99 10];
mpc.branch = [
  1 2 0.01 0.1 0 250 250 250 0 0 1 -360 360;
% 1 7 0.01 0.1 0 250 250 250 0 0 1 -360 360;
  2 7 0.01 0.1 0 150 150 150 0.98 0 0 -360 360;
];
mpc.bus_name = {
  'Mill % 1';
  'St John''s';
  'End; ]';
};
`,
  'net.tntp': '<NUMBER OF ZONES> 1\n<NUMBER OF NODES> 3\n<FIRST THRU NODE> 1\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n\n~\tinit_node\tterm_node\tcapacity\tlength\t;\n\t1\t2\t900\t4\t;\n\t2\t1\t700\t4\t;\n\t2\t3\t500\t6\t;\n',
};

export const KMZ = zipSync({
  'doc.kml': strToU8('<kml><NetworkLink><Link><href>layers/net.kml</href></Link></NetworkLink></kml>'),
  'layers/net.kml': strToU8(MAP_SAMPLES['net.kml']),
});
export const ZIPPED_SHAPES = zipSync({
  'pipes/Net.SHP': SHAPES.shp,
  'pipes/Net.dbf': SHAPES.dbf,
  'pipes/Net.prj': strToU8(UTM_33N),
});
