/** How long each problem's examples take with their opening methods, theorems checked. */

import { type Benchmark, quantile, report, timed } from "./measure.ts";

export const presets: Benchmark = ({ api }) => {
  for (const { id: problem, presets } of api.catalog().problems) {
    const times = presets.map(({ id: preset }) => timed(() => api.solve({ problem, preset }), 3).milliseconds);
    const slowest = Math.max(...times);
    const label = `${problem}: median ${quantile(times, 0.5).toFixed(1)} ms; slowest, ${presets[times.indexOf(slowest)]?.id ?? ""}`;
    report(label, slowest, "ms");
  }
};
