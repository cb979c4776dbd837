/** The classic script that defines `<opti-scope>` with everything inlined, for pages without a server. */

import packed from "optiscope:wasm";

import { compilePacked } from "./core/bytes.ts";
import { define } from "./element/opti-scope.ts";

/** The build wraps this script in a function of this name, so that it can copy itself into an exported page. */
declare const optiscopeStandalone: () => void;

define({
  compile: () => compilePacked(packed),
  standalone: () => Promise.resolve(`(${optiscopeStandalone.toString()})();`),
});
