import { readFileSync } from "node:fs";

import { expect, test } from "@playwright/test";

import { loadApi } from "../../scripts/api.ts";
import * as wasm from "../../www/wasm/optiscope.js";

const whole = await loadApi();
const compile = (name?: string) => new WebAssembly.Module(readFileSync(`dist/wasm/${name}.wasm`));
wasm.initSync({ module: compile("base") });

for (const { id: problem, methods, presets } of whole.catalog().problems) {
  test(`with only its own part linked, ${problem} gives what the whole module gives`, () => {
    wasm.__wbg_reset_state();
    expect(wasm.problems()).toEqual(whole.catalog().problems);
    expect(wasm.recognise("", "nothing = 1\nthat anybody knows")).toBeUndefined();
    expect(() => wasm.solve({ problem, set: {} })).toThrow(WebAssembly.RuntimeError);

    wasm.__wbg_reset_state();
    new WebAssembly.Instance(compile(wasm.partOf(problem)), { base: wasm.currentExports() });
    for (const { id: method } of methods) {
      for (const { id: preset } of presets) {
        const request = { problem, preset, method, set: { "max-steps": "12" } };
        expect(wasm.solve(request), `${preset}/${method}`).toEqual(whole.solve(request));
      }
    }
    const [explorer, texts] = [new wasm.Explorer(), [] as string[]];
    for (const { id: preset } of presets) {
      explorer.run({ problem, preset, set: { "max-steps": "300" } }, [], () => true);
      expect([explorer.overview().problem, explorer.frame(1, 0).hint.length > 0]).toEqual([problem, true]);
      texts.push(explorer.overview().text, ...explorer.exports(0).map(({ text }) => text));
    }

    const owners = texts.map((text) => wasm.recognise("", text));
    wasm.__wbg_reset_state();
    expect(texts.map((text) => wasm.recognise("", text))).toEqual(owners);
  });
}
