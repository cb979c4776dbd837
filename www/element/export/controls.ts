/** The parts that the Export and Share dialogs are made of. */

import { html, type TemplateResult } from "lit";

import { faultOf } from "../../core/fault.ts";
import { saveFile } from "../../core/saving.ts";
import type { Workbench } from "../workbench.ts";

type Content = Blob | string;

/** Writes to the dialog's status line. */
export function report({ host }: Workbench, text: string): void {
  const output = host.root.querySelector("output");
  if (output) output.value = text;
}

export function reportFault(bench: Workbench, error: unknown): void {
  const fault = faultOf(error);
  if (fault.remedy === "reload") bench.update({ dialog: undefined, message: fault });
  else report(bench, fault.message);
}

export function saveButton(
  bench: Workbench,
  label: string,
  extension: string,
  make: () => Content | Promise<Content>,
): TemplateResult {
  const save = async () => {
    const download = `${bench.model.problemId || "instance"}.${extension}`;
    try {
      saveFile(download, await make());
      // A frame may be forbidden to download, and is not told so.
      const inFrame = `The browser was asked to save ${download}. If nothing arrives, this frame may not save files: open the link from Share in a tab of its own.`;
      report(bench, self === top ? `Saved ${download}.` : inFrame);
    } catch (error) {
      reportFault(bench, error);
    }
  };
  return html`<button @click=${save}>${label}</button>`;
}

export function section(heading: string, ...content: unknown[]): TemplateResult {
  return html`<p class="heading">${heading}</p>
    <div class="row">${content}</div>`;
}
