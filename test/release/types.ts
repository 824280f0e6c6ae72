// The types of the first release, written out. The type checker fails here if a program that was written
// against them would no longer compile: each call must take what it took, and give what it gave.
import type * as formats from '../../src/formats.js';
import type * as main from '../../src/index.js';
import type * as pictures from '../../src/pictures.js';
import type * as steps from '../../src/steps.js';

type Id = string | number;
type Demand = { source: Id; target: Id; k: number } | { vertex: Id; k: number };
type Candidate = { source: Id; target: Id; cost?: number; max?: number };
type Place = { file?: string; line?: number; column?: number };
type Progress = {
  phase: string;
  done: number;
  total: number;
  search?: { best: number; bound: number; unit: string };
};

type Input =
  | formats.Network
  | Iterable<
      | readonly [Id, Id, (number | object)?]
      | readonly Id[]
      | { source: Id; target: Id }
      | { from: Id; to: Id }
    >
  | { nodes?: readonly unknown[]; edges: readonly unknown[]; directed?: boolean }
  | { nodes?: readonly unknown[]; links: readonly unknown[]; directed?: boolean }
  | { elements: object }
  | { export(): { nodes: readonly unknown[]; edges: readonly unknown[] } }
  | {
      source: ArrayLike<number>;
      target: ArrayLike<number>;
      vertices?: number;
      ids?: ArrayLike<Id>;
      capacity?: ArrayLike<number>;
      directed?: boolean;
    };

type Shared = Partial<{
  k: number;
  edge: number;
  capacity: string;
  unit: number;
  repeats: 'parallel' | 'once';
  seed: number;
  onProgress: (progress: Progress) => void;
  signal: { readonly aborted: boolean };
}>;
type CheckOptions = Shared &
  Partial<{
    vertex: number;
    directed: boolean;
    arc: number;
    demands: readonly Demand[];
    engine: 'fast' | 'paper' | 'naive';
  }>;
type SyncOptions = CheckOptions & { reasons?: boolean | number };
type VerifyOptions = CheckOptions &
  Partial<{
    minimize: 'links' | 'cost';
    candidates: readonly Candidate[];
    simple: boolean;
    linkCost: number;
    kmCost: number;
  }>;
type AugmentOptions = SyncOptions & VerifyOptions & { timeLimit?: number };
type StepOptions = Shared & { added?: readonly { source: Id; target: Id; count: number }[] };
type FileOptions = Partial<{ file: string; encoding: string; header: boolean; sheet: Id }>;
type ReadOptions = FileOptions & Partial<{ format: string; source: Id; target: Id }>;
type Content = Uint8Array | ArrayBuffer | string;
type Extension = Iterable<readonly [Id, number]> | Readonly<Record<string, number>>;

type Biset = { inner: string[]; wall: string[] };
type Witness = Biset & { value: number };
type Shortfall = Witness & { need: number; direction?: 'out' | 'in' };
type Link = { source: string; target: string; count: number };
type AddedLink = Link & Partial<{ cost: number; length: number; parallel: true; reason: string }>;
type PlanCost = { total: number; lowerBound: number; optimal: boolean; unit: string };
type Remark = {
  claim:
    | 'network'
    | 'added'
    | 'feasible'
    | 'restrictions'
    | 'total'
    | 'certificate'
    | 'lowerBound'
    | 'optimal'
    | 'cost';
  message: string;
};
type Network = {
  name?: string;
  ids: { count: number; at(vertex: number): string; indexOf(id: string): number };
  labels?: readonly (string | undefined)[];
  notes: readonly string[];
};

interface Heading {
  version: 1;
  requirement: { kind: 'mixed' | 'edge' | 'vertex' | 'arc' | 'local'; k: number };
  network: { vertices: number; records: number; links: number };
  name?: string;
}

interface Plan extends Heading {
  added: AddedLink[];
  total: number;
  lowerBound: number;
  optimal: boolean;
  certificate: { kind: string; family: (Biset & { role?: string })[] };
  certificateBound?: number;
  cost?: PlanCost;
  stopped?: 'time-limit' | 'cancelled' | 'size';
  fingerprint?: string;
  options?: Pick<
    VerifyOptions,
    | 'directed'
    | 'demands'
    | 'capacity'
    | 'unit'
    | 'minimize'
    | 'candidates'
    | 'simple'
    | 'linkCost'
    | 'kmCost'
  >;
  notes?: string[];
}

interface CheckResult extends Heading, Partial<Pick<Shortfall, 'need' | 'direction'>> {
  holds: boolean;
  witness?: Witness;
  reason?: string;
  edgeConnectivity?: number;
  largestK?: number;
  notes: string[];
}

interface Verdict extends Heading, Partial<Pick<Plan, 'total' | 'lowerBound' | 'optimal'>> {
  valid: boolean;
  flaws: Remark[];
  unproven: Remark[];
  cost?: { total: number; unit: string };
  witness?: Witness;
  notes: string[];
}

type Splitting =
  | { kind: 'links'; links: Link[]; loops: { vertex: string; count: number }[] }
  | { kind: 'short'; biset: Biset; value: number; need: number }
  | { kind: 'odd'; total: number }
  | { kind: 'obstacle'; vertex: string; family: Biset[] };

type ErrorCode = 'input' | 'option' | 'limit' | 'no-plan' | 'cancelled';
type Failure = Error & { code: ErrorCode };
type PlacedError = new (reason: string, place?: Place) => Failure & { reason: string; place: Place };
type Draw = (network: Input, result: Plan | CheckResult, options?: VerifyOptions) => Promise<string>;
type ReadTable<Rows> = (
  content: Content,
  options?: FileOptions & { network?: formats.Network },
) => Promise<Rows & { notes: string[] }>;
type OutputFormat = 'csv' | 'tsv' | 'graphml' | 'gml' | 'gexf' | 'dot' | 'json';

/** Compiles only if the first type can stand for the second. */
type Serves<Now extends Released, Released> = Now;
/** Also if it has lost no optional field, which assignment alone would not notice. */
type Keeps<Now extends Record<keyof Released, unknown>, Released> = Now;

export type Calls = [
  Serves<
    typeof main,
    {
      augment: (network: Input, options?: AugmentOptions) => Promise<Plan>;
      augmentSync: (network: Input, options?: SyncOptions) => Plan;
      check: (network: Input, options?: CheckOptions) => CheckResult;
      verify: (network: Input, plan: unknown, options?: VerifyOptions) => Verdict;
      NetbraceError: new (code: ErrorCode, message: string) => Failure;
      InputError: PlacedError;
      LimitError: PlacedError;
      OptionError: new (message: string) => Failure;
      CancelledError: new () => Failure;
      NoPlanError: new (message: string, cut?: Shortfall) => Failure & { cut?: Shortfall };
    }
  >,
  Serves<
    typeof formats,
    {
      FORMATS: readonly string[];
      readNetwork: (content: Content, options?: ReadOptions) => Promise<Network>;
      readNetworks: (content: Content, options?: ReadOptions) => Promise<Network[]>;
      joinNodes: (network: formats.Network, content: Content, options?: FileOptions) => Promise<Network>;
      readCandidates: ReadTable<{ candidates: Candidate[] }>;
      readDemands: ReadTable<{ demands: Demand[] }>;
    }
  >,
  Serves<typeof pictures, { drawSvg: Draw; drawHtml: Draw }>,
  Serves<
    typeof steps,
    {
      minimalEvenExtension: (
        network: Input,
        options?: StepOptions,
      ) => { extension: Map<string, number>; total: number; family: Biset[] };
      maximalSplit: (
        network: Input,
        extension: Extension,
        u: Id,
        v: Id,
        options?: StepOptions,
      ) => { amount: number; blocker?: Biset; extension: Map<string, number> };
      splitOff: (network: Input, extension: Extension, options?: StepOptions) => Splitting;
    }
  >,
];

export async function writes(
  write: typeof formats.writeNetwork,
  input: Input,
  plan: Plan,
  format: formats.OutputFormat,
): Promise<{ chunks: Iterable<string>; notes: readonly string[] }> {
  return write(input, plan, format);
}

export type Names = [
  Keeps<Required<main.AugmentOptions>, AugmentOptions>,
  Keeps<Required<main.AugmentSyncOptions>, SyncOptions>,
  Keeps<Required<main.CheckOptions>, CheckOptions>,
  Keeps<Required<main.VerifyOptions>, VerifyOptions>,
  Keeps<Required<main.Plan>, Plan>,
  Keeps<Required<main.CheckResult>, CheckResult>,
  Keeps<Required<main.Verdict>, Verdict>,
  Keeps<Required<main.AddedLink>, AddedLink>,
  Keeps<Required<main.Shortfall>, Shortfall>,
  Keeps<Required<main.Candidate>, Candidate>,
  Keeps<Required<main.Place>, Place>,
  Keeps<Required<main.Progress>, Progress>,
  Keeps<Required<formats.Network>, Network>,
  Keeps<Required<formats.FileOptions>, FileOptions>,
  Keeps<Required<formats.ReadOptions>, ReadOptions>,
  Keeps<Required<steps.StepOptions>, StepOptions>,
  Serves<main.PlanCost, PlanCost>,
  Serves<main.Remark, Remark>,
  Serves<main.Witness, Witness>,
  Serves<main.ErrorCode, ErrorCode>,
  Serves<Id, main.VertexId>,
  Serves<Demand, main.Demand>,
  Serves<Input, main.NetworkInput>,
  Serves<Content, formats.Content>,
  Serves<OutputFormat, formats.OutputFormat>,
  Serves<
    | 'csv'
    | 'tsv'
    | 'edgelist'
    | 'adjlist'
    | 'matrix'
    | 'xlsx'
    | 'gml'
    | 'graphml'
    | 'gexf'
    | 'dot'
    | 'pajek'
    | 'dimacs'
    | 'stp'
    | 'metis'
    | 'mtx'
    | 'sndlib'
    | 'graph6'
    | 'json',
    formats.Format
  >,
  Serves<Extension, steps.ExtensionInput>,
  Serves<steps.Biset, Biset>,
  Serves<steps.CompleteSplitting, Splitting>,
  Serves<steps.EvenExtension, { total: number }>,
  Serves<steps.MaximalSplit, { amount: number }>,
];

// What later releases build on.
export type {
  AddedLink,
  AugmentOptions,
  Candidate,
  CheckOptions,
  CheckResult,
  Content,
  Demand,
  Failure,
  FileOptions,
  Heading,
  Id,
  Input,
  Keeps,
  Network,
  OutputFormat,
  Plan,
  ReadOptions,
  Remark,
  Serves,
  Shortfall,
  StepOptions,
  SyncOptions,
  Verdict,
  VerifyOptions,
  Witness,
};
