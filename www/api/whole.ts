/** The module behind the API and the command line. */

import { compilePacked } from "../core/bytes.ts";
import { Instance } from "../core/instance.ts";
import { Reader } from "../core/reader.ts";

let loading: Promise<void> | undefined;
let instance: Instance | undefined;

export function loadWhole(): Promise<void> {
  loading ??= (async () => {
    instance = new Instance(await compilePacked((await import("optiscope:packed")).whole));
  })();
  return loading;
}

export function whole(): Instance {
  if (!instance) throw new Error("optiscope is not loaded yet: await init() first.");
  return instance;
}

export function reader(): Reader {
  return new Reader(whole());
}
