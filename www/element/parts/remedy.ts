/** The button that gets a reader past a failed download. */

import { html, nothing, type TemplateResult } from "lit";

import { reloadNewest } from "../../core/download.ts";
import type { Remedy } from "../../core/fault.ts";
import type { Assets } from "../runtime.ts";

export function remedyButton(
  remedy: Remedy | undefined,
  { site }: Assets,
  retry?: () => void,
): TemplateResult | typeof nothing {
  if (remedy === "reload") return html`<button @click=${() => reloadNewest(site)}>Reload</button>`;
  return remedy && retry ? html`<button @click=${retry}>Try again</button>` : nothing;
}
