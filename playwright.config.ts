import { defineConfig } from "@playwright/test";

import { chromium } from "./scripts/toolchain.ts";

export default defineConfig({
  reporter: "list",
  workers: 2,
  snapshotPathTemplate: "tests/snapshots/{arg}{ext}",
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: { viewport: { width: 1280, height: 800 }, launchOptions: { executablePath: chromium() } },
  projects: ["browser", "node", "hosts", "engines"].map((name) => ({ name, testDir: `tests/${name}` })),
});
