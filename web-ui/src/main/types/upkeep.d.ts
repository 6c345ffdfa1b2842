// A rig's calibrations, their history, and its commissioning, as the API gives them.

interface Calibration {
  name: string;
  label: string;
  value: number | null;
  uncertainty: number | null;
  unit: string;
  date: string;
  source: string;
  kind: "typed" | "tuned" | "measured";
  stored: boolean;
  in_rig_file: number | null;
  pending: string;
}

interface CalibrationChange {
  number: number;
  time: string;
  action: "stored" | "undone" | "forgotten";
  by: string;
  figures: {
    name: string;
    label: string;
    unit: string;
    before: number | null;
    before_uncertainty: number | null;
    after: number | null;
    after_uncertainty: number | null;
  }[];
}

interface Finding {
  verdict: "mend" | "limit" | "good";
  text: string;
}

interface CheckResult {
  id: string;
  title: string;
  time: string;
  passed: boolean;
  by: string;
  seen: string;
  note: string;
}

interface Check {
  id: string;
  group: string;
  title: string;
  instruction: string;
  role: string;
  states: string[];
  alarms: string[];
  result: CheckResult | null;
}

interface Commissioning {
  checks: Check[];
  findings: Finding[];
  record: CheckResult[];
}
