/** Guards against change; it proves nothing right. WebAssembly computes alike on every machine, so digests can be exact. */

import { expect, test } from "@playwright/test";

import { loadApi, loadSolver } from "../../scripts/api.ts";
import { snapshot } from "../support/snapshot.ts";

const [api, solver] = [await loadApi(), await loadSolver()];

for (const { id } of api.catalog().problems) {
  test(`${id} gives the reports, captions and pictures of its snapshot`, () => {
    expect(snapshot(api, solver, id)).toMatchSnapshot(`${id}.txt`);
  });
}
