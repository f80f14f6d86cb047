// The JSON that the engine sends (wasm/internal/api), and what the build supplies.

type Settings = Record<string, string>;

interface Params {
  [name: string]: number | string;
  n: number;
  eps: number;
  seed: number;
  opinion: number;
  problem: string;
  protocol: string;
  rounds: number;
  clock: string;
  guard: number;
  layers: number;
  boosts: number;
  gamma: number;
  gamma_last: number;
  engine: string;
}

interface Field {
  name: string;
  label: string;
  help: string;
  kind: "whole" | "real" | "choice";
  min: number;
  max: number;
  choices?: string[];
  default?: string;
  formula?: string;
}

interface Experiment {
  id: string;
  title: string;
  question: string;
  settings: Settings;
  vary: string[];
  tune: boolean;
}

interface Catalog {
  fields: Field[];
  experiments: Experiment[];
  losses: string[];
  trials: string;
  maxAgents: number;
  maxLink: number;
}

interface Link {
  run: Settings;
  versus: Settings;
  vary: string[];
  options: Record<string, string>;
}

interface Phase {
  stage: number;
  phase: number;
  rounds: number;
}

interface PhaseWindow extends Phase {
  open: number;
  close: number;
}

interface State {
  params: Params;
  round: number;
  rounds: number;
  done: boolean;
  success: boolean;
  active: number;
  correct: number;
  messages: number;
  calls: number;
  digest: string;
  phases: (Phase & { active: number; correct: number })[];
  approximate: boolean;
  /** The second run of a comparison. */
  versus?: State;
}

interface Setup {
  params: Params;
  settings: Settings;
  applies: string[];
  warnings: { name: string; message: string }[];
  windows: PhaseWindow[];
  pace: { until: number; rate: number }[];
  outlook: { course: { round: number; active: number; bias: number }[]; settles: number | null; direct: number };
  story: string;
}

interface RunsRequest {
  base?: Settings;
  change?: Settings;
  versus?: Settings | null;
  versusChange?: Settings;
}

interface Runs {
  setups: Setup[];
  legend: { label: string; help: string; look: number }[];
  kept: Settings;
  versus: Settings | null;
}

interface Message {
  from: number;
  to: number;
  sent: number;
  call: boolean;
  accepted: boolean;
  flipped: boolean;
}

interface Agent {
  index: number;
  opinion: number;
  joined: string;
  level: number;
  clock: number | null;
  window: Phase;
  counting: boolean;
  tally: [number, number];
  sent: Message | null;
  inbox: Message[];
}

interface Trace {
  hops: (Message & { round: number; changed: boolean })[];
  origin: string;
}

interface Layout {
  cols: number;
  rows: number;
  scale: number;
  left: number;
  top: number;
  maxZoom: number;
}

type Bytes = Uint8Array<ArrayBuffer>;

interface Snapshot {
  state: State;
  /** Round, active, correct and reached, for each point. */
  series: Float64Array;
  starts: [number, number];
  layout: Layout;
  frame: { left: number; top: number; cols: number; rows: number; tile: number };
  looks: Bytes;
  tiles: Bytes | null;
  painted: Bytes | null;
  rings: { phase: number; size: number; bias: number; inner: number; radius: number; edge: boolean }[] | null;
  agent: Agent | null;
  messages: Message[] | null;
  cells: Record<number, [number, number]>;
  /** What was asked for. */
  view: View;
}

interface View {
  width: number;
  height: number;
  zoom: number;
  x: number;
  y: number;
  paint: boolean;
  selected: number;
  marked: number[];
}

interface Proof {
  claims: { number: string; statement: string; bound: string; value: string; verdict: string }[];
  layers: { phase: number; size: number; bias: number; expected: number }[];
  bits: number;
}

interface Tally {
  trials: number;
  successes: number;
}

interface Odds extends Tally {
  losses: number[];
  low: number;
  high: number;
  approximate: boolean;
}

interface Tuned extends Odds {
  params: Params;
  lengths: Settings;
  rounds: number;
  before: number;
  direct: number;
  scale: number;
}

interface Axis {
  name: string;
  values: string[];
  numeric: boolean;
  log: boolean;
}

interface Plan {
  sweep: { axes: Axis[]; cells: number; trials: number };
  guides: { label: string; points: [number, number][] }[];
}

/** A message between JavaScript and a Go program (wasm/internal/bridge). */
interface Envelope {
  kind: string;
  id: number;
  text: string;
  data: Bytes[];
}

declare const WORKER_SOURCE: string;
declare const FRAME_SOURCE: string;
declare const PROGRAMS: Record<"engine" | "view", { file: string; packed: number; unpacked: number }>;

declare class Go {
  importObject: WebAssembly.Imports;
  exit: (code: number) => void;
  run(instance: WebAssembly.Instance): Promise<void>;
}

declare module "*.css";
declare module "wasm_exec";
