/** The dialog in which a reader prepares a tour: adds stops, orders and edits them, presents them and hands them on. */

import { html, nothing, render, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";

import { faultOf } from "../../core/fault.ts";
import * as own from "../../share/own-tour.ts";
import type { State } from "../../share/state.ts";
import { storeTour, type Tour } from "../../share/tour.ts";
import { counted, iconButton, valueOf } from "../parts/common.ts";
import type { Runtime } from "../runtime.ts";
import style from "../styles/organiser.css";
import words from "../styles/words.css";
import { linkTo, offlinePage, save } from "./handing.ts";
import { showOverPage } from "./overlay.ts";
import { describe, remarkField, type StopActions, stopCard } from "./stop-card.ts";
import { loadSolvers, modalRoot, type Shade, shadeOf } from "./surface.ts";

/** Where the dialog was opened. */
export interface Setting {
  shade?: Shade;
  /** The explorer's picture, which may become a stop. */
  picture?: State;
  /** Somebody's tour, to be edited. */
  incoming?: Tour;
  /** Shows a stop in a full explorer. */
  open(state: State): void | Promise<void>;
  onClose?: () => void;
}

interface Undoable {
  /** What was done, as in "Deleted stop 2." */
  deed: string;
  kind: "deletion" | "replacement" | "addition";
  revert: own.Change;
}

const UNSAVED =
  "This browser cannot keep the tour: its storage is full or turned off. Save it as a file before you leave the page.";

/** These two outlast the dialog, so that closing it by mistake loses nothing. */
const undoable: Undoable[] = [];
let newRemark = "";

export class Organiser {
  private readonly root = modalRoot(words, style);
  private runtime?: Runtime;
  private incoming?: Tour;
  private isAdding: boolean;
  private status = "";
  /** The link that was last asked for, until the tour changes. */
  private link?: string;

  constructor(private readonly setting: Setting) {
    this.incoming = setting.incoming;
    this.isAdding = setting.picture !== undefined && !setting.incoming;
  }

  show(): void {
    const { stops } = own.ownTour();
    const listening = new AbortController();
    this.draw();
    this.dialog.showModal();
    this.dialog.onclose = () => {
      listening.abort();
      this.root.host.remove();
      this.setting.onClose?.();
    };
    const follow = () => {
      this.link = undefined;
      this.draw();
    };
    addEventListener("storage", follow, { signal: listening.signal });
    addEventListener("popstate", () => this.dialog.close(), { signal: listening.signal });
    if (this.incoming && stops.length === 0) this.replaceAll(this.incoming);
    this.focus(".offer :is(textarea, .primary), .present");
    this.attempt(async () => {
      this.runtime = await loadSolvers([]);
      this.draw();
      await loadSolvers(own.ownTour().stops);
    });
  }

  private get dialog(): HTMLDialogElement {
    return this.root.querySelector("dialog") as HTMLDialogElement;
  }

  private focus(selector: string): void {
    this.root.querySelector<HTMLElement>(selector)?.focus();
  }

  private say(status: string): void {
    this.status = status;
    this.draw();
  }

  private attempt(action: () => Promise<void>): void {
    action().then(
      () => this.draw(),
      (error: unknown) => this.say(faultOf(error).message),
    );
  }

  private change(change: own.Change, status = ""): void {
    own.apply(change);
    this.link = undefined;
    this.say(status);
  }

  private changeUndoably(change: own.Change, record: Undoable): void {
    undoable.push(record);
    this.change(change, record.deed);
    this.focus(".undo");
  }

  private undo(): void {
    const last = undoable.pop();
    if (last) this.change(last.revert, `The ${last.kind} is undone.`);
    if (undoable.length === 0) this.focus(".present, .close");
  }

  private add(state: State): void {
    const stop = own.withNewId({ remark: newRemark.trim(), state, hide: [], light: [] });
    newRemark = "";
    this.isAdding = false;
    this.change(own.insert([stop]));
    this.say(`Added as stop ${own.ownTour().stops.length}. Go back to the explorer for the next picture.`);
    this.root.querySelector("li:last-child")?.scrollIntoView({ block: "nearest" });
    this.focus(".close");
  }

  private replaceAll({ title, stops }: Tour): void {
    const before = own.ownTour();
    const added = stops.map(own.withNewId);
    this.incoming = undefined;
    this.changeUndoably(own.inTurn(own.remove(before.stops), own.insert(added), own.retitle(title)), {
      deed: added.length > 0 ? `Copied ${counted(added.length, "stop")} as your tour.` : "Deleted all stops.",
      kind: added.length > 0 ? "replacement" : "deletion",
      revert: own.inTurn(own.remove(added), own.insert(before.stops, 0), own.retitle(before.title)),
    });
  }

  private append({ stops }: Tour): void {
    const added = stops.map(own.withNewId);
    this.incoming = undefined;
    this.changeUndoably(own.insert(added), {
      deed: `Added ${counted(added.length, "stop")}.`,
      kind: "addition",
      revert: own.remove(added),
    });
  }

  private actionsOn(stop: own.OwnStop, place: number): StopActions {
    const { picture, shade } = this.setting;
    const replace = () =>
      this.changeUndoably(own.amend(stop, { state: picture, hide: [], light: [] }), {
        deed: `Replaced the picture of stop ${place + 1}.`,
        kind: "replacement",
        revert: own.amend(stop, { state: stop.state, hide: stop.hide, light: stop.light }),
      });
    return {
      write: (remark) => this.change(own.amend(stop, { remark })),
      shift: (by) => this.change(own.shift(stop, by)),
      present: () => showOverPage(own.ownTour(), { shade, place }),
      open: () =>
        this.attempt(async () => {
          await this.setting.open(stop.state);
          this.dialog.close();
        }),
      replace: picture && replace,
      remove: () =>
        this.changeUndoably(own.remove([stop]), {
          deed: `Deleted stop ${place + 1}.`,
          kind: "deletion",
          revert: own.insert([stop], place),
        }),
    };
  }

  private async copyLink(tour: Tour): Promise<void> {
    this.link = await linkTo(tour);
    this.draw();
    this.root.querySelector<HTMLInputElement>(".address")?.select();
    try {
      await navigator.clipboard.writeText(this.link);
      this.status = "Copied. The link holds the tour as it is now.";
    } catch {
      this.status = "The browser does not allow copying here. The link is selected: press Ctrl+C.";
    }
  }

  private draw(): void {
    const tour = own.ownTour();
    const card = (stop: own.OwnStop, place: number) =>
      stopCard(tour.stops, place, this.actionsOn(stop, place), this.runtime);
    const last = undoable.at(-1);
    const undo = html`<button class="undo" @click=${() => this.undo()}>Undo the ${last?.kind}</button>`;
    const empty = html`<p class="about">
      A tour is a lecture made of pictures from any of the explorers, each with a remark. Yours has no stops yet.
      ${this.isAdding ? nothing : "Set up a picture in an explorer, and choose “Add to tour”."}
    </p>`;
    render(
      html`<div class="shell ${shadeOf(this.setting.shade)}">
        <dialog aria-label="Your tour">
          <div class="title"><strong>Your tour</strong>${iconButton("close", "Close", () => this.dialog.close())}</div>
          <div class="contents">
            ${this.offer(tour)} ${tour.stops.length > 0 ? this.heading(tour) : empty}
            <ol>
              ${repeat(tour.stops, ({ id }) => id, card)}
            </ol>
          </div>
          ${own.isSaved() ? nothing : html`<p class="warning" role="alert">${UNSAVED}</p>`}
          ${tour.stops.length > 0 ? this.outlets(tour) : nothing}
          <div class="status"><output>${this.status}</output>${last ? undo : nothing}</div>
        </dialog>
      </div>`,
      this.root,
    );
  }

  /** What could join the tour: somebody's stops, or the explorer's picture. */
  private offer(tour: Tour): TemplateResult | typeof nothing {
    const { incoming } = this;
    const { picture } = this.setting;
    if (incoming) {
      return html`<div class="offer">
        <p>
          ${incoming.title ? `“${incoming.title}”` : "The tour that you opened"} has
          ${counted(incoming.stops.length, "stop")}. You already have a tour of ${counted(tour.stops.length, "stop")}.
        </p>
        <div class="row">
          <button class="primary" @click=${() => this.append(incoming)}>Add them to yours</button>
          <button @click=${() => this.replaceAll(incoming)}>Replace yours</button>
        </div>
      </div>`;
    }
    if (!picture || !this.isAdding) return nothing;
    const write = (remark: string) => {
      newRemark = remark;
      this.draw();
    };
    const onKey = ({ key, ctrlKey, metaKey }: KeyboardEvent) => {
      if (key === "Enter" && (ctrlKey || metaKey)) this.add(picture);
    };
    return html`<div class="offer" @keydown=${onKey}>
      <p class="about"><strong>This picture:</strong> ${describe(picture, this.runtime)}</p>
      ${remarkField("Remark", newRemark, write, this.runtime)}
      <div class="row">
        <p class="about">Mathematics is typeset: x_1 + 2^k = 3/2, or $\\mu \\le 1$.</p>
        <button class="primary" @click=${() => this.add(picture)}>Add as stop ${tour.stops.length + 1}</button>
      </div>
    </div>`;
  }

  private heading({ title }: Tour): TemplateResult {
    return html`<div class="row">
      <input
        type="text"
        aria-label="Title"
        placeholder="Title of the tour"
        .value=${live(title)}
        @input=${(event: Event) => this.change(own.retitle(valueOf(event)))}
      />
      <button class="quiet" @click=${() => this.replaceAll({ title: "", stops: [] })}>Delete all</button>
    </div>`;
  }

  private outlets(tour: Tour): TemplateResult {
    const present = () => showOverPage(tour, { shade: this.setting.shade, isFullScreen: true });
    const savePage = async () => {
      this.say("Gathering the solvers…");
      this.status = save(tour, "html", await offlinePage(tour));
    };
    return html`<div class="row outlets">
      <button class="present ${this.isAdding || this.incoming ? "" : "primary"}" @click=${present}>Present</button>
      <button @click=${() => this.attempt(() => this.copyLink(tour))}>Copy link</button>
      <button @click=${() => this.say(save(tour, "optiscope-tour.json", storeTour(tour)))}>File to open here</button>
      <button @click=${() => this.attempt(savePage)}>Web page that works offline</button>
      ${this.link ? html`<input class="address" type="text" readonly aria-label="Link" .value=${this.link} />` : nothing}
    </div>`;
  }
}
