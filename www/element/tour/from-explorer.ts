/** How an explorer reaches tours: by "Add to tour", and by a tour that is opened in it. */

import type { State } from "../../share/state.ts";
import { restoreTour, type Tour } from "../../share/tour.ts";
import type { Workbench } from "../workbench.ts";
import { Organiser, type Setting } from "./organiser.ts";
import { showOverPage } from "./overlay.ts";

function settingOf(bench: Workbench): Setting {
  const { model, host } = bench;
  return {
    shade: host.look().dark ? "dark" : "light",
    // Spelt out, so that the stop stays as it is when an example changes.
    picture: model.answers.fault ? undefined : { ...model.explicit, tab: undefined },
    open: (state: State) => bench.open(state),
  };
}

export function addToTour(bench: Workbench): void {
  const { fault, activity } = bench.model.answers;
  if (fault) throw new Error("This instance cannot be read, so there is no picture to add to a tour.");
  if (activity) throw new Error("Stop the run, or let it finish, before adding it to a tour.");
  bench.player.pause();
  new Organiser(settingOf(bench)).show();
}

export function openTour(bench: Workbench, stored: string): void {
  const onEdit = (incoming: Tour) => new Organiser({ ...settingOf(bench), incoming }).show();
  showOverPage(restoreTour(stored), { shade: settingOf(bench).shade, onEdit });
}
