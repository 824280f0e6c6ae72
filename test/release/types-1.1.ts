// What release 1.1 added to the types of 1.0, written out in the same way, and then programs as its users wrote them.
import * as formats from '../../src/formats.js';
import * as main from '../../src/index.js';
import * as pictures from '../../src/pictures.js';
import type * as steps from '../../src/steps.js';
import type * as first from './types.js';
import type { Content, Id, Input, Keeps, Serves } from './types.js';

type Pair = { source: Id; target: Id };
type Sites = string | readonly Id[];
type Risk = { group: Id; rate?: number } & (
  { site: Id } | Pair | { polygon: readonly (readonly (readonly number[])[])[] }
);

type Repeats = { repeats?: 'parallel' | 'opposite' | 'once' };
type Scope = Partial<{
  protect: Sites;
  shared: Sites;
  risks: readonly Risk[];
  risk: string;
  corridor: number;
  without: string | readonly (Id | Pair)[];
}>;
type Steering = Partial<{
  seaCost: number;
  ends: Sites;
  apart: string | readonly (readonly Id[])[];
  maxLength: number;
  maxNew: number;
  build: readonly (Pair & { count?: number })[];
  ban: readonly Pair[];
}>;
type Stakes = Partial<{
  weight: string;
  rate: string;
  sources: Sites;
  fail: string | readonly ('links' | 'sites' | 'risks')[];
}>;
type Limits = Partial<{ budget: number; links: number }>;
type Requirement = 'k' | 'edge' | 'vertex' | 'directed' | 'arc' | 'demands' | 'engine' | 'minimize';

/** With these, a plan still has version 1. */
type Plain<Options> = Omit<Options, 'repeats'> & Repeats & { labels?: boolean };
type CheckOptions = Plain<first.CheckOptions> & Scope;
type SyncOptions = Plain<first.SyncOptions> & Scope;
type VerifyOptions = Plain<first.VerifyOptions> & Scope & Steering;
type AugmentOptions = Plain<first.AugmentOptions> & Scope & Steering;
type AuditOptions = Omit<CheckOptions, Requirement | 'seed'> &
  Stakes &
  Partial<{ depth: 1 | 2; names: boolean | number }>;
type ImproveOptions = Omit<AugmentOptions, Requirement> & Stakes & Limits & { curve?: boolean };

type Row<Fields> =
  | (Pair & Fields)
  | ({ from: Id; to: Id } & Fields)
  | readonly [Id, Id, (number | Partial<Fields>)?]
  | readonly Id[];
type Rows = Partial<{
  candidates: readonly Row<{ cost?: number; max?: number }>[];
  demands: readonly (Row<{ k: number }> | first.Demand)[];
  build: readonly Row<{ count?: number }>[];
  ban: readonly Row<object>[];
}>;
/** The calls also take rows in the forms of links. */
type Given<Options> = Omit<Options, keyof Rows> & Pick<Rows, keyof Rows & keyof Options>;

type FurtherFile = { content: Content; file?: string };
type MapOptions = Partial<{ crs: string; snap: number; split: boolean; with: readonly FurtherFile[] }>;
type TableOptions = first.FileOptions & { network?: formats.Network };
type RiskFileOptions = TableOptions & Pick<MapOptions, 'crs' | 'with'> & { rate?: string };

type Otherwise = { holds: boolean } & Partial<{ lowerBound: number; total: number; exposure: number }>;
type Warning = {
  kind: 'opposite-records' | 'out-of-service' | 'blank-price';
  message: string;
  otherwise?: Otherwise;
};
type Common = Partial<{ labels: Record<string, string>; warnings: Warning[] }>;
type Opening = Omit<first.Heading, 'requirement'> & Common & { notes: string[] };
type Witness = first.Witness & { group?: string };
type AddedLink = first.AddedLink &
  Partial<{ estimated: true; overSea: number; required: true; keepOut: string[] }>;
type SavedOptions = NonNullable<first.Plan['options']> & Repeats & Scope & Steering;

interface Plan<Version> extends Omit<first.Plan, 'version'>, Common {
  version: Version;
  added: AddedLink[];
  reading?: number;
  options?: SavedOptions;
}

type CheckResult = first.CheckResult & Common & Partial<{ witness: Witness; singleFailures: number }>;
type Checked = CheckResult &
  ({ holds: true } | { holds: false; witness: Witness; need: number; reason: string });
type Verdict = first.Verdict & Common & Partial<{ witness: Witness; heldTo: string }>;

type FailedPart =
  | { kind: 'site'; site: string }
  | { kind: 'link'; source: string; target: string }
  | { kind: 'group'; group: string };
type Harm = { cutOff: number } & Partial<{
  siteCount: number;
  rate: number;
  exposure: number;
  sites: string[];
}>;

interface AuditResult extends Opening {
  exposure: number;
  failures: (FailedPart & Harm)[];
  pairs?: ({ failures: FailedPart[] } & Harm)[];
}

interface CurveEntry extends Limits {
  total: number;
  cost?: number;
  exposure: number;
  lowerBound: number;
  optimal: boolean;
  added: { source: string; target: string }[];
}

interface Improvement
  extends
    Common,
    Pick<
      Plan<1 | 2>,
      'version' | 'network' | 'name' | 'total' | 'stopped' | 'fingerprint' | 'reading' | 'notes'
    > {
  cost?: { total: number; unit: string; optimal?: boolean };
  added: (AddedLink & { gain: number })[];
  exposure: { before: number; after: number; lowerBound: number; optimal: boolean };
  curve?: CurveEntry[];
  options?: SavedOptions & Stakes & Limits;
}

type ImprovementRemark = { claim: first.Remark['claim'] | 'exposure' | 'gain' | 'curve'; message: string };

interface ImprovementVerdict extends Opening, Pick<Verdict, 'valid' | 'total' | 'cost'> {
  flaws: ImprovementRemark[];
  unproven: ImprovementRemark[];
  exposure?: { before: number; after: number };
}

type Written<Chunk> = Promise<{ chunks: Iterable<Chunk>; notes: readonly string[] }>;
type Draw = (
  network: Input,
  result: Plan<1 | 2> | CheckResult | AuditResult | Improvement,
  options?: Given<AugmentOptions & AuditOptions & ImproveOptions>,
) => Promise<string>;
type Read<Options, Result> = (content: Content, options?: Options) => Promise<Result>;
type AnyPlan = Plan<1 | 2> | Improvement;

export type Calls = [
  Serves<
    typeof main.augment,
    (network: Input, options?: Given<Plain<first.AugmentOptions>>) => Promise<Plan<1>>
  >,
  Serves<typeof main.augmentSync, (network: Input, options?: Given<Plain<first.SyncOptions>>) => Plan<1>>,
  Serves<
    typeof main.verify,
    (network: Input, plan: Improvement, options?: Given<ImproveOptions>) => ImprovementVerdict
  >,
  Serves<
    typeof main,
    {
      augment: (network: Input, options?: Given<AugmentOptions>) => Promise<Plan<1 | 2>>;
      augmentSync: (network: Input, options?: Given<SyncOptions>) => Plan<1 | 2>;
      check: (network: Input, options?: Given<AugmentOptions>) => Checked;
      audit: (network: Input, options?: AuditOptions & ImproveOptions) => AuditResult;
      improve: (network: Input, options?: Given<ImproveOptions>) => Promise<Improvement>;
      verify: (network: Input, plan: unknown, options?: Given<AugmentOptions>) => Verdict;
      NoPlanError: new (
        message: string,
        cut?: first.Shortfall & Witness,
        short?: string[],
      ) => first.Failure & { cut?: Witness; short?: string[] };
    }
  >,
  Serves<typeof formats.writeNetwork, (input: Input, plan: AnyPlan, format: 'xlsx') => Written<Uint8Array>>,
  Serves<
    typeof formats,
    {
      readNetwork: Read<first.ReadOptions & MapOptions, first.Network>;
      readNetworks: Read<first.ReadOptions & MapOptions, first.Network[]>;
      joinNodes: (
        network: formats.Network,
        content: Content,
        options?: first.FileOptions & MapOptions,
      ) => Promise<first.Network>;
      readCandidates: Read<
        TableOptions & { risk?: string },
        { candidates: first.Candidate[]; notes: string[] }
      >;
      readPairs: Read<TableOptions, { pairs: (Pair & { count?: number })[]; notes: string[] }>;
      readRisks: Read<RiskFileOptions, { risks: Risk[]; notes: string[] }>;
      writeNetwork: (
        input: Input,
        plan: AnyPlan,
        format: first.OutputFormat | 'geojson' | 'kml',
      ) => Written<string>;
      writeAudit: (
        input: Input,
        format: 'csv' | 'tsv' | 'xlsx' | 'geojson',
        options?: AuditOptions,
      ) => Written<string | Uint8Array>;
    }
  >,
  Serves<typeof pictures, { drawSvg: Draw; drawHtml: Draw }>,
];

/** The fields of an optional object, or of a list's items, all present. */
type Fields<Now> = Required<NonNullable<Now> extends readonly (infer Item)[] ? Item : NonNullable<Now>>;
type Last<Call extends (...given: never[]) => unknown> =
  Required<Parameters<Call>> extends [...unknown[], infer Options] ? Required<Options> : never;

export type Names = [
  Keeps<Fields<main.AugmentOptions<1>>, Plain<first.AugmentOptions>>,
  Keeps<Fields<main.AugmentSyncOptions<1>>, Plain<first.SyncOptions>>,
  Keeps<Fields<main.CheckOptions<1>>, Plain<first.CheckOptions>>,
  Keeps<Fields<main.VerifyOptions<1>>, Plain<first.VerifyOptions>>,
  Keeps<Fields<main.AugmentOptions<2>>, AugmentOptions>,
  Keeps<Fields<main.AugmentSyncOptions<2>>, SyncOptions>,
  Keeps<Fields<main.CheckOptions<2>>, CheckOptions>,
  Keeps<Fields<main.VerifyOptions<2>>, VerifyOptions>,
  Keeps<Fields<main.AuditOptions>, AuditOptions>,
  Keeps<Fields<main.ImproveOptions>, ImproveOptions>,
  Serves<AugmentOptions, main.AugmentOptions<2>>,
  Serves<SyncOptions, main.AugmentSyncOptions<2>>,
  Serves<CheckOptions, main.CheckOptions<2>>,
  Serves<VerifyOptions, main.VerifyOptions<2>>,
  Serves<AuditOptions, main.AuditOptions>,
  Serves<ImproveOptions, main.ImproveOptions>,
  Serves<Repeats, steps.StepOptions>,
  Serves<Risk, main.Risk>,
  Keeps<Fields<main.Risk>, Risk>,

  Keeps<Last<typeof main.augment>, AugmentOptions>,
  Keeps<Last<typeof main.augmentSync>, SyncOptions>,
  Keeps<Last<typeof main.check>, AugmentOptions>,
  Keeps<Last<typeof main.verify>, AugmentOptions>,
  Keeps<Last<typeof main.audit>, AuditOptions & ImproveOptions>,
  Keeps<Last<typeof main.improve>, ImproveOptions>,
  Keeps<Last<typeof pictures.drawSvg>, AugmentOptions & AuditOptions & ImproveOptions>,
  Keeps<Last<typeof pictures.drawHtml>, AugmentOptions & AuditOptions & ImproveOptions>,
  Keeps<Last<typeof formats.joinNodes>, first.FileOptions & MapOptions>,
  Keeps<Last<typeof formats.readCandidates>, TableOptions & { risk?: string }>,
  Keeps<Last<typeof formats.readPairs>, TableOptions>,
  Keeps<Last<typeof formats.readRisks>, RiskFileOptions>,
  Keeps<Last<typeof formats.writeAudit>, AuditOptions>,

  Serves<main.Plan<1>, Plan<1>>,
  Serves<main.Plan<2>, Plan<1 | 2>>,
  Serves<Plan<1 | 2>, main.Plan<2>>,
  Keeps<Fields<main.Plan<2>>, Plan<2>>,
  Keeps<Fields<main.Plan<2>['options']>, SavedOptions>,
  Keeps<Fields<main.AddedLink>, AddedLink>,
  Keeps<Fields<main.CheckResult>, CheckResult>,
  Keeps<Fields<main.Verdict>, Verdict>,
  Keeps<Fields<main.Witness>, Witness>,
  Keeps<Fields<main.Shortfall>, Witness>,
  Serves<main.Warning, Warning>,
  Keeps<Fields<main.Warning>, Warning>,
  Keeps<Fields<main.Warning['otherwise']>, Otherwise>,
  Keeps<Fields<main.AuditResult>, AuditResult>,
  Keeps<Fields<main.AuditResult['failures']>, Harm>,
  Keeps<Fields<main.AuditResult['pairs']>, Harm>,
  Keeps<Fields<main.Improvement>, Improvement>,
  Keeps<Fields<main.Improvement['added']>, AddedLink>,
  Keeps<Fields<main.Improvement['cost']>, NonNullable<Improvement['cost']>>,
  Keeps<Fields<main.Improvement['curve']>, CurveEntry>,
  Keeps<Fields<main.Improvement['options']>, SavedOptions & Stakes & Limits>,
  Keeps<Fields<main.ImprovementVerdict>, ImprovementVerdict>,
  Keeps<Fields<main.NoPlanError>, { cut?: Witness; short?: string[] }>,

  Keeps<Fields<formats.ReadOptions>, MapOptions>,
  Keeps<Fields<formats.MapOptions>, MapOptions>,
  Keeps<Fields<formats.FurtherFile>, FurtherFile>,
  Serves<MapOptions, formats.MapOptions>,
  Serves<'geojson' | 'kml', formats.MapFormat>,
  Serves<'geojson' | 'kml' | 'shapefile' | 'ofds' | 'epanet' | 'matpower' | 'tntp', formats.Format>,
];

const links = [
  ['a', 'b'],
  ['b', 'c'],
];

export async function optionsInTypedVariables(): Promise<unknown[]> {
  const plain: main.AugmentOptions = { edge: 2, labels: true, repeats: 'opposite' };
  const steered: main.AugmentOptions<2> = { ...plain, maxLength: 200, protect: 'role=core' };
  const scoped: main.CheckOptions<2> = { vertex: 2, risks: [{ group: 'duct', source: 'a', target: 'b' }] };
  const counted: main.AugmentSyncOptions<2> = { ...scoped, reasons: 3 };
  const held: main.VerifyOptions<2> = { ban: [{ source: 'a', target: 'c' }] };
  const plan: main.Plan = await main.augment(links, plain);
  const plans: main.Plan<2>[] = [await main.augment(links, steered), main.augmentSync(links, counted)];
  return [
    plan,
    main.check(links, steered),
    main.check(links, scoped),
    main.verify(links, plans[1], held).heldTo,
    await pictures.drawSvg(links, plans[1], steered),
    steered.candidates?.map(({ source, cost }) => [source, cost]),
    steered.build?.map(({ target, count }) => [target, count]),
  ];
}

interface Mine extends main.AugmentOptions {
  note?: string;
}
interface MineSteered extends main.AugmentOptions<2> {
  maxLength: number;
}
interface MyBudget extends main.ImproveOptions, Pick<main.AuditOptions, 'depth'> {
  budget: number;
}
interface Stored extends main.Plan<2> {
  savedAt: string;
}

export async function extendedTypes(mine: Mine, steered: MineSteered, budget: MyBudget): Promise<unknown[]> {
  const plan: main.Plan = await main.augment(links, mine);
  const stored: Stored = { ...(await main.augment(links, steered)), savedAt: 'noon' };
  return [plan, stored, main.audit(links, budget), await main.improve(links, budget)];
}

export async function genericInVersion<Version extends 1 | 2>(
  plan: main.Plan<Version>,
  either: main.AugmentOptions<1 | 2>,
): Promise<unknown[]> {
  return [await formats.writeNetwork(links, plan, 'gml'), await main.augment(links, either)];
}

export async function versions(saved: main.Plan, options: main.AugmentOptions): Promise<[1[], boolean[]]> {
  const [plain, typed] = [await main.augment(links, { edge: 2 }), await main.augment(links, options)];
  const [steered, improved] = [await main.augment(links, { maxNew: 1 }), await main.improve(links)];
  return [
    [plain.version, typed.version, saved.version],
    [
      steered.version === 2,
      main.augmentSync(links, { protect: ['a'] }).version === 2,
      improved.version === 2,
    ],
  ];
}

export function narrowingOnHolds(): string[] {
  const found = main.check(links, { edge: 2 });
  const stored: main.CheckResult = found;
  if (found.holds) return stored.notes;
  return [...found.witness.inner, found.reason, found.need.toFixed()];
}

export async function tuplesAsRows(): Promise<unknown[]> {
  const untyped = { edge: 2, candidates: [['a', 'c', 40]], ban: [['a', 'b']] };
  const constant = { demands: [['a', 'c', 2], { vertex: 'b', k: 1 }] } as const;
  const plan: main.Plan = await main.augment(links, { candidates: [['a', 'c', { cost: 4, max: 1 }]] });
  return [
    await main.augment(links, untyped),
    main.augmentSync(links, constant),
    main.verify(links, plan, { build: [['a', 'c', 2], { from: 'a', to: 'b' }] }),
    await main.improve(links, { candidates: [{ from: 'a', to: 'c', cost: 1 }], links: 1 }),
  ];
}

export async function exposure(text: string): Promise<unknown[]> {
  const audited = main.audit(links, { depth: 2, names: 5, fail: ['links', 'sites'], budget: 10 });
  const names: string[] = audited.failures.map((failure) =>
    failure.kind === 'site' ? failure.site : failure.kind === 'link' ? failure.source : failure.group,
  );
  const plan = await main.improve(links, { links: 1, curve: true });
  const after: number | undefined = main.verify(links, plan, { budget: 10, weight: 'load' }).exposure?.after;
  const parsed: main.ImprovementVerdict = main.verify(links, JSON.parse(text) as main.Improvement);
  const untyped: main.Verdict = main.verify(links, JSON.parse(text));
  return [names, after, parsed, untyped, await pictures.drawHtml(links, audited, { depth: 2 })];
}

export async function files(
  content: Uint8Array,
  format: formats.OutputFormat | formats.MapFormat,
): Promise<unknown[]> {
  const network = await formats.readNetwork(content, { crs: 'planar', with: [{ content, file: 'a.dbf' }] });
  const { risks } = await formats.readRisks(content, { network, rate: 'often' });
  const { pairs } = await formats.readPairs(content, { network });
  try {
    const plan = await main.augment(network, { risks, build: pairs, ban: pairs });
    const text: string[] = [...(await formats.writeNetwork(network, plan, format)).chunks];
    const bytes: Uint8Array[] = [...(await formats.writeNetwork(network, plan, 'xlsx')).chunks];
    return [text, bytes, plan.warnings?.map(({ kind, otherwise }) => [kind, otherwise?.holds])];
  } catch (error) {
    return error instanceof main.NoPlanError ? [error.short?.join(), error.cut?.group] : [];
  }
}
