import { existsSync, readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { workspace } from '../support/command.js';

const FILES = {
  'links.csv': 'source,target\na,b\nb,c\nc,d\n',
  'sites.csv': 'id,x,y,customers,role\na,0,0,0,feed\nb,300,0,10,town\nc,600,0,20,town\nd,600,800,5,town\n',
};
const STAKES = '--nodes sites.csv --weight customers --sources role=feed';

test('audit ranks and writes, and a plan of improve verifies with no flags', () => {
  const { netbrace, write, path } = workspace(FILES);
  const audited = netbrace(`audit links.csv ${STAKES} --fail links --json -o weak.xlsx`);
  expect([audited.status, JSON.parse(audited.stdout).exposure, existsSync(path('weak.xlsx'))]).toEqual([
    0,
    65,
    true,
  ]);
  expect(netbrace('audit links.csv -o weak.gml')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.geojson'),
  });

  write('plan.json', netbrace(`improve links.csv ${STAKES} --fail links --budget 600 --json`).stdout);
  expect(netbrace('verify links.csv plan.json')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('from 65 to 5'),
  });
  expect(netbrace('verify links.csv plan.json --budget 599').status).toBe(1);
});

test('the workbook of an audit has the ties to close, and the downtime of each site', () => {
  const { netbrace, path } = workspace();
  const feeder =
    'examples/feeder-links.csv --nodes examples/feeder-sites.csv --sources id=Station --ties status=open';
  expect(netbrace(`audit ${feeder} --cuts-per-km 0.1 --repair 5 --switching 1 -o weak.xlsx`).status).toBe(0);
  const files = unzipSync(readFileSync(path('weak.xlsx')));
  const [ties, downtime] = [3, 4].map((sheet) =>
    strFromU8(files[`xl/worksheets/sheet${sheet}.xml`]).replace(/(<.*?>)+/g, '|'),
  );
  expect(ties).toMatch(/\|link Estate – Forge\|1\|0\.227\d+\|0\.227\d+\|Clinic – Forge\|/);
  expect(downtime).toMatch(/availability\|Dairy\|Dairy\|0\.738\d+\|2\.0\d+\|0\.99976\d+\|/);
});
