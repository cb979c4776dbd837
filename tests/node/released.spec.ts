import { readFileSync } from "node:fs";

import { expect, test } from "@playwright/test";

import { loadApi } from "../../scripts/api.ts";
import type { ParamInfo } from "../../www/api/index.ts";

/** By id: the default, the least and greatest value, and the choices. */
type Params = Record<string, [string, number | null, number | null, ...string[]]>;
type Released = { id: string; extensions: string[]; params: Params } & Record<
  "methods" | "presets",
  Record<string, Params>
>;

const { problems } = (await loadApi()).catalog();

function expectKept(released: Params, params: ParamInfo[] | undefined, owner: string) {
  expect(params, owner).toBeDefined();
  for (const [id, [fallback, min, max, ...choices]] of Object.entries(released)) {
    const param = params!.find((param) => param.id === id)!;
    expect(param?.default, `${owner}: ${id}`).toBe(fallback);
    expect(param.choices.map(({ id }) => id)).toEqual(expect.arrayContaining(choices));
    if (min !== null && max !== null)
      expect([param.min! <= min, param.max! >= max], `${owner}: ${id}`).toEqual([true, true]);
  }
}

test("every released id, default, range and choice is still in the catalog", () => {
  for (const released of JSON.parse(readFileSync("tests/frozen/catalog-1.json", "utf8")) as Released[]) {
    const problem = problems.find(({ id }) => id === released.id)!;
    expectKept(released.params, problem?.params, released.id);
    expect(problem.extensions).toEqual(expect.arrayContaining(released.extensions));
    expect(problem.presets[0].id).toBe(Object.keys(released.presets)[0]);
    for (const kind of ["methods", "presets"] as const) {
      for (const [id, params] of Object.entries(released[kind])) {
        expectKept(params, problem[kind].find((entry) => entry.id === id)?.params, `${released.id}/${id}`);
      }
    }
  }
});
