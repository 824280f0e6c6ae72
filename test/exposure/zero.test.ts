// An exposure of 0 must not read as "safe" where it leaves something out.
import { expect, test } from 'vitest';
import { runAudit } from '../../src/job/audit.js';
import { runImprove } from '../../src/job/improve.js';
import { toNetwork } from '../../src/network/input.js';
import { describeAudit } from '../../src/report/audit-words.js';
import { describeProposal } from '../../src/report/improvement-words.js';

/** Sites are letters, and those from x on have no load. */
function networkOf(pairs: string) {
  const ids = [...new Set(pairs.replaceAll(' ', ''))];
  const nodes = ids.map((id) => ({ id, load: Number(id < 'x'), outages: Number(id !== 'c') }));
  const links = pairs.split(' ').map(([source, target]) => ({ source, target }));
  return toNetwork({ nodes, links });
}

const [RING, BOWTIE] = ['ab bc ca', 'ab bc ca cd de ec'];

test.each([
  [`${RING} xy yz zx`, {}, 'that the network is in 2 pieces already'],
  [`${RING} xy`, { sources: 'id=a,b' }, 'the sites that reach no source with nothing down'],
  [BOWTIE, { fail: 'links' }, 'failures of sites'],
  [RING, { fail: 'links,sites', risks: [{ group: 'g', site: 'a' }] }, 'failures of risk groups'],
  [BOWTIE, { rate: 'outages' }, 'failures whose outages is 0'],
  [`${RING} ax`, { weight: 'load' }, '1 site with 0 for load'],
])('the headline on %s with %j says what is left out', async (pairs, options, left) => {
  const { instance, audit } = runAudit(networkOf(pairs), options);
  const words = `he exposure is 0, but it leaves out ${left}.`;
  expect(describeAudit(instance, audit).headline).toBe(`T${words}`);
  expect(describeProposal(await runImprove(networkOf(pairs), options)).headline).toBe(
    `Add 0 links: t${words}`,
  );
});

test('so does a plan that removes it all, and a network that is safe is called so', async () => {
  const options = { fail: 'links' };
  expect(describeProposal(await runImprove(networkOf('ab bc'), options))).toMatchObject({
    proof: 'That removes 100% of it, but the exposure leaves out failures of sites.',
    measure: expect.stringContaining('all single failures of links.'),
  });
  const ring = runAudit(networkOf(RING), {});
  expect(describeAudit(ring.instance, ring.audit).headline).toMatch(/^No single failure cuts anything off/);
});
