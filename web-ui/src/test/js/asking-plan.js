// A plan that takes no time but for its prompts, so that a test sets its pace.

/** A run that lasts until it has its answers. @param {string} name */
export const plan = (name) => ({
  name,
  method: "custom",
  solvent: "n-octane",
  steps: `{ ask = "Put ${name} in." }, { ask = "Weigh it.", name = "mass", unit = "g" },
    { ask = "Close the lid." }, { record = ["mass"] }`,
});

/** Answers what is left of the active run from a script. @param {import("./rig.js").Rig} rig */
export async function finish(rig) {
  const { run } = await rig.until((status) => status.run);
  for (;;) {
    const { prompt, run: now } = await rig.until((s) => s.prompt || s.run?.id !== run?.id);
    if (!prompt || now?.id !== run?.id) return;
    await rig.api("/commands", { command: "answer", target: prompt.id, value: prompt.unit && "2" });
  }
}
