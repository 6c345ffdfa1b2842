// What the pages read of the API, as openapi.json describes it. Numbers are SI; null is "none".

declare const uPlot: typeof import("uplot");

/** A page builds itself in `root`. `signal` aborts when the user leaves it. */
interface PageContext {
  root: HTMLElement;
  rig: Rig;
  path: string[];
  signal: AbortSignal;
}

/** A plan's keys, or a form's. */
type Values = Record<string, unknown>;

interface Session {
  role: "visitor" | "login" | "token" | "bench";
  may_look: boolean;
  may_control: boolean;
  password_set: boolean;
}

interface Rig {
  name: string;
  method: string;
  simulated: boolean;
  methods: MethodForm[];
  charts: ChartForm[];
  roles: string[];
  valves: string[];
  outputs: string[];
  pumps: string[];
  min_k: number;
  max_k: number;
  bath_range_k: number[];
}

interface MethodForm {
  id: string;
  title: string;
  fields: Field[];
  sweepable: string[];
}

interface Field {
  key: string;
  label: string;
  kind:
    | "gas"
    | "liquid"
    | "substance"
    | "quantity"
    | "quantity-list"
    | "count"
    | "choice"
    | "flag"
    | "steps"
    | "name"
    | "text";
  unit: string;
  required: boolean;
  example: string;
  choices: string[];
  /** What one of the pages' own fields says when it is empty. */
  otherwise?: string;
}

interface ChartForm {
  title: string;
  unit: string;
  scale: number;
  offset: number;
  channels: string[];
  setpoint: string;
}

interface Status {
  age_s: number;
  uptime_s: number;
  rig: string;
  simulated: boolean;
  speed: number | null;
  state: string;
  run: ActiveRun | null;
  prompt: Prompt | null;
  answers: Answer[];
  alarms: ActiveAlarm[];
  readings: Reading[];
  queue: Queued[];
  last_run_id: string;
  left: Leftover[];
  by_hand: HandWork | null;
  changes: Change[];
}

interface HandWork {
  text: string;
  origin: string;
  elapsed_s: number;
  longest_s: number | null;
}

interface Change {
  number: number;
  time: string;
  origin: string;
  page: string;
  text: string;
}

interface EndedRun {
  id: string;
  name: string;
  state: string;
  started: string;
  elapsed_s: number;
  points_planned: number;
  points_valid: number;
  reason: string;
  alarms: { code: string; seen: string; count: number }[];
}

interface Leftover {
  code: string;
  text: string;
  remedy: string;
  can_vent: boolean;
}

interface ActiveRun {
  id: string;
  name: string;
  description: string;
  stage: string;
  step: string;
  detail: string;
  progress: number;
  elapsed_s: number;
  remaining_s: number | null;
  points_stored: number;
  conditions: Condition[];
  condition_keys: Field[];
}

interface Condition {
  number: number;
  label: string;
  measured: number;
  waiting: number;
  dropped: number;
  present: boolean;
}

interface Prompt {
  id: string;
  kind: "confirm" | "number" | "stopwatch";
  text: string;
  unit: string;
  hint: string;
  remaining_s: number | null;
}

interface Answer {
  id: string;
  text: string;
  value: string;
  unit: string;
  origin: string;
  age_s: number;
  way: "none" | "retype" | "ask-again" | "go-back";
  stage: string;
}

interface ActiveAlarm {
  code: string;
  response: string;
  seen: string;
  done: string;
  remedy: string;
  cause_stands: boolean;
  acknowledged: boolean;
  first_time: string;
  time: string;
  tries: number;
  state: "standing" | "testing" | "gone";
  in_force: boolean;
}

interface Reading {
  channel: string;
  label: string;
  value: number | null;
  unit: string;
  usable: boolean;
}

interface Queued {
  ticket: string;
  name: string;
  description: string;
  expected_s: number;
}

interface PlanCheck {
  name: string;
  objections: string[];
  expected_s: number;
  points: number;
  stages: { title: string; expected_s: number; steps: string[] }[];
  consumables: string[];
  needs_person: string[];
  choices: string[];
  cautions: string[];
  plan: Values | null;
}

interface LoggedCommand {
  time: string;
  origin: string;
  request: string;
  detail: string;
  status: number;
}

interface Substance {
  name: string;
  aliases: string[];
  formula: string;
  cas: string;
  gas: boolean;
}

interface Series {
  seconds: number[];
  channels: Record<string, (number | null)[]>;
}
