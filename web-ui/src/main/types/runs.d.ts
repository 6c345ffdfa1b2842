// Stored runs, results and predictions, as openapi.json describes them.

interface RunSummary {
  id: string;
  name: string;
  method: string;
  state: string;
  simulated: boolean;
  started: string;
  elapsed_s: number;
  points_planned: number;
  points_valid: number;
  alarm_count: number;
}

interface Run extends RunSummary {
  findings?: Finding[];
  reason: string;
  project?: string;
  operator?: string;
  solute_sample?: string;
  solvent_sample?: string;
  outdated_inputs: ChangedInput[];
  calibrations: UsedCalibration[];
  plan: string;
  points: Point[];
  means: (Result & { points: number[] })[];
  events: RunEvent[];
  alarms: { code: string; message: string; elapsed_s: number }[];
  gaps: { elapsed_s: number; duration_s: number | null }[];
  notes: { written: string; author: string; text: string }[];
}

interface Mark {
  elapsed_s: number;
  kind: string;
}

interface RunEvent extends Mark {
  text: string;
}

interface RunDetails {
  charts: ChartForm[];
  plan_charts: ChartForm[];
  channels: { name: string; unit: string }[];
  marks: Mark[];
  files: string[];
}

interface Measured {
  value: number | null;
  unit: string;
  uncertainty: number | null;
  degrees_of_freedom?: number | null;
  coverage_factor?: number;
  expanded_uncertainty?: number | null;
  budget: Record<string, number>;
  budget_degrees_of_freedom?: Record<string, number>;
  origins: Record<string, string>;
}

interface Result {
  method?: string;
  solute?: string;
  solvent?: string;
  temperature_k?: number | null;
  pressure_pa?: number;
  swept?: Record<string, { text: string; value?: number; unit?: string }>;
  results: Record<string, Measured>;
  warnings: { code: string; message: string; remedy: string }[];
  properties?: {
    name: string;
    value: number;
    unit: string;
    uncertainty: number | null;
    source: string;
  }[];
  notes?: Record<string, string>;
  rows?: { used: number; left_out: [number, number][]; outliers: number[] };
}

interface Point extends Result {
  number: number;
  planned: number;
  valid: boolean;
  why_invalid?: string;
  why_excluded?: string;
  revisions?: Revision[];
}

interface Revision extends Result {
  written: string;
  author: string;
  changes: Record<string, string>;
}

interface Workings {
  keys: Record<string, string>;
  calibrations: UsedCalibration[];
  plot: Plot;
  comparison: Comparison | null;
}

interface UsedCalibration {
  label: string;
  value: number;
  uncertainty: number | null;
  unit: string;
  date: string;
  source: string;
}

interface ChangedInput {
  run: string;
  points: number[];
  message: string;
}

interface CorrectionRequest {
  run?: string;
  point?: number;
  project?: string;
  outdated?: boolean;
  set?: Record<string, string>;
  undo?: boolean;
  same_calibration?: boolean;
}

interface Correction {
  changes: {
    run: string;
    point: number;
    conditions: string;
    before: Pick<Measured, "value" | "uncertainty" | "unit"> | null;
    after: Pick<Measured, "value" | "uncertainty" | "unit">;
    changes: string;
    remarks: string[];
  }[];
  unaffected: { run: string; why: string }[];
  outdated: ChangedInput[];
  same_calibration: string[];
}

interface NamesInUse {
  projects: { name: string; runs: number }[];
  operators: string[];
}

interface Sample {
  name: string;
  substance: string;
  supplier?: string;
  lot?: string;
  purity?: string;
  basis?: string;
  final_purity?: string;
  water?: string;
}

interface Plot {
  x: { label: string; unit: string };
  y: { label: string; unit: string };
  points: { x: number; y: number; fitted: number | null; mark: "used" | "outlier" | "left-out" }[];
}

interface Drawn {
  result: Result;
  plot: Plot;
  comparison: Comparison | null;
}

interface Published {
  value: number;
  temperature_k: number;
  pressure_pa?: number;
  source: string;
  gap?: number;
}

interface Comparison {
  unit: string;
  verdict: string;
  plausible?: boolean;
  published?: Published[];
  earlier?: Published[];
}

interface XyPlot {
  x_title: string;
  y_title: string;
  series?: { name: string; line: boolean; x: number[]; y: (number | null)[] }[];
}

interface Fit {
  title: string;
  equation: string;
  solute?: string;
  solvent?: string;
  at?: string;
  n: number;
  notes?: string[];
  plot: XyPlot;
  parameters: Record<string, { value: number; standard_error?: number; unit: string }>;
}

interface Estimate {
  id: string;
  value?: number;
  reason?: string;
  typical_error?: number;
  confirmed: boolean;
  cautions?: string[];
  source: string;
}

/** At one point; for a range, `points` and `plot` instead. */
interface Prediction {
  recommended?: string | null;
  value?: number;
  reason?: string;
  unit: string;
  typical_error?: number;
  why?: string;
  cautions?: string[];
  basis?: string;
  temperature_k?: number;
  pressure_pa?: number;
  models?: Estimate[];
  nearby?: Published[];
  points?: Prediction[];
  plot?: XyPlot;
}
