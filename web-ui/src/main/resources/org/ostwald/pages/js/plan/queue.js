import { change } from "../actions.js";
import { card, h, refiller } from "../dom.js";
import { duration } from "../format.js";
import { confirm } from "../input/overlay.js";
import { watch } from "../live.js";
import { iconButton } from "../widgets.js";

/** The plans that wait their turn; hidden while there are none. @param {AbortSignal} signal */
export function queueCard(signal) {
  const list = h("div", "stack");
  const show = refiller(list);
  const box = card("Queue", list);
  watch(({ queue }) => {
    box.hidden = queue.length === 0;
    show(queue, () => queue.map(entry));
  }, signal);
  return box;
}

/** @param {Queued} queued */
function entry({ ticket, name, expected_s: seconds }) {
  const remove = async () => {
    if (await confirm(`Take “${name}” off the queue?`, "It will not be run.", "Take it off")) {
      await change("DELETE", `/queue/${encodeURIComponent(ticket)}`);
    }
  };
  return h(
    "div",
    "row spread foot",
    h("span", "", name, h("span", "quiet", ` · ${duration(seconds)}`)),
    iconButton("cross", `Take ${name} off the queue`, remove),
  );
}
