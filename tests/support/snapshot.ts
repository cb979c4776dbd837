/** What every method of a problem does on every example, as text that a diff can show. */

import { createHash } from "node:crypto";

import type { Api, BareSolver } from "../../scripts/api.ts";

const SET = { "max-steps": "200" };
/** Of a longer run, the first and the last captions are spelt out. */
const CAPTIONS = 3;

const digest = (value: unknown) => createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 6);

export function snapshot(api: Api, { Explorer }: BareSolver, problem: string) {
  const { methods, presets } = api.catalog().problems.find(({ id }) => id === problem)!;
  const explorer = new Explorer();
  const lines = ["# As each example opens: digests of its picture, light and wide, then dark and narrow"];
  for (const { id: preset } of presets) {
    const pictures = [api.draw({ problem, preset }), api.draw({ problem, preset, theme: "dark", width: 390 })];
    lines.push(`${preset}: ${pictures.map(digest).join(" ")}`);
  }
  for (const { id: method } of methods) {
    lines.push("", `# ${method}: status, objective, steps, and digests of the report, captions and two pictures`);
    let isSpeltOut = false;
    for (const { id: preset } of presets) {
      const request = { problem, preset, method, set: SET };
      const report = api.solve(request);
      if (report.status === "not-applicable") {
        lines.push(`${preset}: not-applicable ${digest(report)}`);
        continue;
      }
      explorer.run(request, [], () => true);
      const captions = explorer.steps(0, false).map(({ step, line, caption }) => `  ${step} ${line}: ${caption}`);
      const pictures = [Math.floor(report.steps / 2), report.steps].map((step) => api.draw({ ...request, step }));
      const digests = [report, captions, pictures].map(digest).join(" ");
      lines.push(`${preset}: ${report.status} ${report.objective} ${report.steps} ${digests}`);
      if (isSpeltOut) continue;
      lines.push(...captions.filter((_, index) => index < CAPTIONS || index >= captions.length - CAPTIONS));
      lines.push(`  ${report.message}`);
      isSpeltOut = true;
    }
  }
  explorer.free();
  return `${lines.join("\n")}\n`;
}
