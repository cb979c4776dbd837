/** The classic script that defines `<opti-scope>` with its modules inlined, for pages without a server. */

import { compilePacked, unpack } from "./core/bytes.ts";
import { type PackedRelease, standaloneScript } from "./core/release.ts";
import { define } from "./element/opti-scope.ts";

/** The build makes this script the body of such a function, so that it can copy itself into an exported page. */
declare const optiscopeStandalone: (packedRelease: PackedRelease) => void;
declare const packedRelease: PackedRelease;

define({
  release: packedRelease,
  compile: (name) => compilePacked(packedRelease.packed[name] ?? ""),
  font: (file) => unpack(packedRelease.packed[file] ?? ""),
  standalone: () => Promise.resolve(standaloneScript(optiscopeStandalone.toString(), packedRelease)),
});
