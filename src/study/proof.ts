import type { Certificate, CertificateKind, Flaw, Proof } from '../model/certificate.js';
import type { Links } from '../model/network.js';
import type { Solution } from '../model/problem.js';
import type { Study } from '../model/study.js';
import { quoted } from '../model/words.js';

type Subject = Pick<Study, 'requirement'> & { readonly links: Pick<Links, 'graph'> };

/** What the checker makes of a certificate. */
export function proofBy(
  { links, requirement }: Subject,
  certificate: Certificate,
): (Proof & { kind: CertificateKind }) | Flaw {
  const kind = requirement.certificates.find(({ name }) => name === certificate.kind);
  if (!kind) {
    return { flaw: `a certificate of kind ${quoted(certificate.kind)} proves nothing for this requirement` };
  }
  const proof = kind.check(links.graph, requirement, certificate);
  return 'flaw' in proof ? proof : { ...proof, kind };
}

/** The proof of a solver's certificate. If there is none, the solver is at fault. */
export function confirmed(
  study: Subject,
  { certificate, lowerBound }: Solution,
): Proof & { kind: CertificateKind } {
  const proof = proofBy(study, certificate);
  if ('flaw' in proof) throw new Error(`the solver's certificate is not valid: ${proof.flaw}`);
  if (proof.bound !== lowerBound) {
    throw new Error(`the solver claims a bound of ${lowerBound}, and its certificate proves ${proof.bound}`);
  }
  return proof;
}
