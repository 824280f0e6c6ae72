import type { BisetFamily } from './cut.js';
import type { Graph } from './graph.js';
import type { Places } from './places.js';
import type { Rule } from './rule.js';

/** Every certificate is a family of bisets; `kind` says by which argument they bound a plan. */
export interface Certificate {
  readonly kind: string;
  readonly family: BisetFamily;
  /** For kinds whose bisets play different parts: one word for each. */
  readonly roles?: readonly string[];
  /** From the user's restrictions, never from a solver or a saved plan's proof. */
  readonly premises?: Premises;
}

/** What an argument may take for granted of every plan. */
export interface Premises extends Omit<Places, 'room'> {
  /** The bisets are those of the network with these links, and the bound counts them in. */
  readonly built?: Graph;
}

/** What a valid certificate proves. */
export interface Proof {
  /** No plan has fewer links. */
  readonly bound: number;
  /** How many new links each biset needs. */
  readonly lacks: Float64Array;
}

/** Why a part of a plan is not valid, as a clause. */
export interface Flaw {
  readonly flaw: string;
}

/** One argument for a lower bound. */
export interface CertificateKind {
  readonly name: string;
  /** Whether the links that a biset lacks enter it, rather than leave it. */
  readonly inward?: boolean;
  /** Recomputes the bound from the network, and takes nothing on trust. */
  check(network: Graph, rule: Rule, certificate: Certificate): Proof | Flaw;
  /** The argument for people, as a clause. */
  explain(valid: Certificate & Proof, rule: Rule, name: (vertex: number) => string): string;
}
