/** The main picture: its canvas, and over it the hover text, the selected handle's commands and the keyboard's handles. */

import { html, nothing, render, type TemplateResult } from "lit";

import type { Action, Knob } from "../core/types.ts";
import { Easel, type Position } from "./easel.ts";
import { keepingFocus } from "./focus.ts";
import { Pointer, type PointerListener } from "./pointer.ts";

const ARROWS: Record<string, [right: number, up: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export class Picture {
  readonly easel = new Easel(true, () => {
    if (!this.pointer.isDragging) this.renderOverlay();
  });
  readonly overlay = document.createElement("div");
  /** The commands of the selected handle. */
  readonly toolbar = document.createElement("div");
  /** The commands of the background, such as Clear. */
  readonly standingCommands = document.createElement("div");
  private readonly pointer: Pointer;
  private tip?: { text: string; at: Position };
  /** The handles are one stop for the Tab key; this is the one it lands on. */
  private tabStop = 0;

  constructor(
    private readonly listener: Omit<PointerListener, "point">,
    private readonly typeset: (text: string) => unknown,
  ) {
    this.overlay.className = "overlay";
    this.toolbar.className = this.standingCommands.className = "toolbar";
    this.pointer = new Pointer(this.easel, {
      ...listener,
      point: (text, at) => {
        this.tip = text === undefined ? undefined : { text, at };
      },
    });
  }

  /** Magnifies about the middle; without a factor, shows everything again. */
  zoom(factor?: number): void {
    const { width, height } = this.easel.size;
    this.easel.use((viewer) => {
      if (factor) viewer.zoom(width / 2, height / 2, factor, 0, 0);
      else viewer.fit();
    });
    this.easel.paint();
  }

  select(knob: number | undefined): void {
    this.tabStop = knob ?? this.tabStop;
    this.pointer.isArmed = false;
    this.easel.use((viewer) => viewer.select(knob));
    this.easel.paint();
  }

  /** Forgets the selection and a view held for editing, which belonged to another text. */
  letGo(): void {
    this.pointer.isArmed = false;
    this.tip = undefined;
    this.easel.use((viewer) => viewer.letGo());
  }

  /** Does something to the selected handle, and returns whether it meant anything. */
  press(action: Action, [right, up] = [0, 0]): boolean {
    const gesture = this.easel.use((viewer) => viewer.press(action, right, up));
    const meant = gesture ? this.listener.gesture(gesture) : false;
    this.listener.gestureEnded();
    if (meant && typeof action === "object" && action.command === "Remove") this.select(undefined);
    this.easel.paint();
    return meant;
  }

  removeSelected(): boolean {
    const selected = this.knobs().find((knob) => knob.selected);
    return selected?.commands.includes("Remove") === true && this.press({ command: "Remove" });
  }

  private knobs(): Knob[] {
    return this.easel.use((viewer) => viewer.knobs()) ?? [];
  }

  private onKey(event: KeyboardEvent, index: number, count: number): void {
    const arrow = ARROWS[event.key];
    if (arrow) {
      this.press("drag", event.shiftKey ? [5 * arrow[0], 5 * arrow[1]] : arrow);
    } else if (event.key === "Enter") {
      if (!this.press("click")) this.press("double-click");
    } else if (event.key === "n" || event.key === "p") {
      const knobs = this.overlay.querySelectorAll<HTMLElement>(".knob");
      knobs[(index + (event.key === "n" ? 1 : count - 1)) % count]?.focus();
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  private place({ x, y }: Position): string {
    return `left:${x * this.easel.scale}px;top:${y * this.easel.scale}px`;
  }

  private renderOverlay(): void {
    const knobs = this.knobs();
    const selected = knobs.find((knob) => knob.selected);
    const tabStop = Math.min(this.tabStop, knobs.length - 1);
    const knob = ({ at, label, thing }: Knob, index: number) => html`
      <div
        class="knob"
        role="application"
        aria-roledescription="handle"
        aria-label=${label}
        aria-describedby="knob-help"
        tabindex=${index === tabStop ? 0 : -1}
        .style=${this.place(at)}
        @focus=${() => {
          this.select(index);
          this.listener.pointAt(thing);
        }}
        @blur=${() => this.listener.pointAt(undefined)}
        @keydown=${(event: KeyboardEvent) => this.onKey(event, index, knobs.length)}
      ></div>
    `;
    const standing = ({ background, commands }: Knob, index: number) => {
      const press = (command: string) => {
        this.select(index);
        this.press({ command });
      };
      return background
        ? commands.map((command) => html`<button @click=${() => press(command)}>${command}</button>`)
        : [];
    };
    const help = html`<p id="knob-help" class="note">
      ${selected?.label}. Arrows move, Enter presses, N and P pick another handle.
    </p>`;
    keepingFocus(this.overlay, () => {
      render([knobs.map(knob), help, this.tooltip()], this.overlay);
      render(this.commands(selected?.background ? undefined : selected), this.toolbar);
      render(knobs.flatMap(standing), this.standingCommands);
    });
  }

  private commands(selected: Knob | undefined): TemplateResult | typeof nothing {
    const { isArmed } = this.pointer;
    if (!selected || (selected.commands.length === 0 && !isArmed)) return nothing;
    const button = (command: string) => html`<button @click=${() => this.press({ command })}>${command}</button>`;
    const isLow = selected.at.y > 0.5 * this.easel.size.height;
    return html`<div class="commands ${isLow ? "high" : ""}" role="group" aria-label=${selected.label}>
      ${isArmed ? html`<span>Now drag to edit.</span><button @click=${() => this.select(undefined)}>Done</button>` : nothing}
      ${selected.commands.map(button)}
    </div>`;
  }

  private tooltip(): TemplateResult | typeof nothing {
    if (!this.tip) return nothing;
    const [{ text, at }, { width }] = [this.tip, this.easel.size];
    const shift = `translate:${(-100 * at.x) / width}% ${at.y < 60 ? "24px" : "calc(-100% - 16px)"}`;
    return html`<div class="tooltip" .style="${this.place(at)};${shift}">${this.typeset(text)}</div>`;
  }
}
