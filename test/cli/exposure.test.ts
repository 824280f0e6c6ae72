import { existsSync } from 'node:fs';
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
