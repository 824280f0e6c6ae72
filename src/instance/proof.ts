import type { Certificate, CertificateKind, Flaw, Premises, Proof } from '../model/certificate.js';
import { BisetFamily } from '../model/cut.js';
import { joined, totalCapacity } from '../model/graph.js';
import type { ConnectivityInstance, CostModel } from '../model/instance.js';
import type { Links } from '../model/network.js';
import type { Solution } from '../model/problem.js';
import { quoted } from '../text/words.js';

type Subject = Pick<ConnectivityInstance, 'requirement'> & { readonly links: Pick<Links, 'graph'> };

/** What the checker makes of a certificate. */
export function proofBy(
  { links, requirement }: Subject,
  certificate: Certificate,
): (Proof & { kind: CertificateKind }) | Flaw {
  const kind = requirement.certificates.find(({ name }) => name === certificate.kind);
  if (!kind) {
    return { flaw: `a certificate of kind ${quoted(certificate.kind)} proves nothing for this requirement` };
  }
  const built = certificate.premises?.built;
  const proof = kind.check(built ? joined(links.graph, built) : links.graph, requirement, certificate);
  return 'flaw' in proof
    ? proof
    : { ...proof, bound: proof.bound + (built ? totalCapacity(built) : 0), kind };
}

/** The proof of a solver's certificate. If there is none, the solver is at fault. */
export function confirmed(
  instance: Subject,
  { certificate, lowerBound }: Solution,
): Proof & { kind: CertificateKind } {
  const proof = proofBy(instance, certificate);
  if ('flaw' in proof) throw new Error(`the solver's certificate is not valid: ${proof.flaw}`);
  if (proof.bound !== lowerBound) {
    throw new Error(`the solver claims a bound of ${lowerBound}, and its certificate proves ${proof.bound}`);
  }
  return proof;
}

/** What the terms let a certificate take for granted. */
export function premisesOf({ built, ends, apart }: CostModel): Premises {
  return { built, ends, apart };
}

/** An empty family proves that no plan has fewer than 0 links. */
export function emptyCertificate({ requirement }: Pick<Subject, 'requirement'>): Certificate {
  return { kind: requirement.certificates[0].name, family: new BisetFamily() };
}
