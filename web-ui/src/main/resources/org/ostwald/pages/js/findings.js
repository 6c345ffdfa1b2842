// The report of a check-out: what to mend, what limits the accuracy, and what is good.

import { bullets, h } from "./dom.js";
import { unbroken } from "./format.js";
import { notice } from "./widgets.js";

/** @type {[string, import("./widgets.js").Tone, string][]} */
const VERDICTS = [
  ["mend", "bad", "To mend"],
  ["limit", "warn", "What limits the accuracy"],
  ["good", "good", "Good"],
];

/** @param {Finding[]} findings */
export const findingsReport = (findings) =>
  h(
    "div",
    "stack",
    VERDICTS.map(([verdict, tone, heading]) => {
      const lines = findings.filter((one) => one.verdict === verdict).map((one) => one.text);
      return lines.length > 0 && notice(tone, h("b", "", heading), bullets(lines.map(unbroken)));
    }),
  );

/** Three lines for a glance: the counts, the verdict, and the gravest finding. @param {Finding[]} findings */
export function gist(findings) {
  const [mend, limit, good] = VERDICTS.map(([verdict]) =>
    findings.filter((one) => one.verdict === verdict),
  );
  const limits = `${limit.length} ${limit.length === 1 ? "limits" : "limit"} the accuracy`;
  const verdict = mend.length > 0 ? `${mend.length} to mend` : "Nothing to mend";
  return [`${good.length} good · ${limits}`, verdict, unbroken((mend[0] ?? limit[0])?.text ?? "")];
}
