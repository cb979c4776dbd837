/** Divides the pane between the picture and the table beside it, and shrinks the table until all of it is in view. */

/** The least share of its size that a table shrinks to before it scrolls. An audience cannot scroll. */
const LEAST_ZOOM = 0.6;
const LEAST_LECTURE_ZOOM = 0.3;
const ZOOM_STEP = 0.04;
/** A table gets this much more room than it needs, for the longer numbers of later steps. */
const HEADROOM = 1.1;
/** Its room stays while it needs between these multiples of that, so that the picture holds still from step to step. */
const STEADY = { least: 0.55, most: 1.25 };
/** Shares of the pane. Beyond `fair`, a table gives up some of its size as well, unless it is marked as wide. */
const SHARE = { fair: 0.5, mostOfNarrow: 0.66, mostOfWide: 0.72 };
const SQUEEZE = 0.8;
/** Pixels that the picture keeps beside a table that is not wide, unless they are more than its fair share. */
const LEAST_PICTURE = 280;

interface Fit {
  content: string;
  /** All that the division of the pane depends on besides the table, and the table's width when it was made. */
  setting: string;
  width: number;
}

const fits = new WeakMap<Element, Fit>();

export function fitTable(root: ParentNode): void {
  const box = root.querySelector<HTMLElement>(".beside .scrolls");
  const side = box?.parentElement;
  const table = box?.querySelector("table");
  const stage = root.querySelector<HTMLElement>(".stage");
  if (!box || !side || !table || !stage) return;
  const isLecture = side.closest(".lecture") !== null;
  const mayCover = box.hasAttribute("data-may-cover");
  const kind = `${side.className} ${isLecture} ${mayCover}`;
  // Measuring forces a layout, so it waits until something that is free to read has changed.
  const canvas = stage.querySelector("canvas");
  const content = `${kind} ${innerWidth} ${innerHeight} ${canvas?.width} ${canvas?.height} ${table.textContent}`;
  const last = fits.get(side);
  if (last?.content === content) return;

  table.style.cssText = "min-width: 0";
  const width = table.offsetWidth + side.offsetWidth - box.offsetWidth;
  const pane = side.parentElement?.clientWidth ?? 0;
  const setting = `${kind} ${pane}`;
  const isSteady = last?.setting === setting && width > STEADY.least * last.width && width < STEADY.most * last.width;
  fits.set(side, { content, setting, width: isSteady ? last.width : width });
  if (!isSteady) {
    const needed = (HEADROOM * width) / pane;
    const isWide = side.classList.contains("wide");
    const squeezed = Math.min(SQUEEZE * needed, SHARE.mostOfNarrow, 1 - LEAST_PICTURE / pane);
    const fair = Math.min(needed, Math.max(SHARE.fair, squeezed));
    side.style.setProperty("--share", `${100 * (isWide ? Math.min(needed, SHARE.mostOfWide) : fair)}%`);
    side.removeAttribute("data-covers");
    const isBeside = side.offsetTop === stage.offsetTop;
    const most = isWide ? SHARE.mostOfWide : isLecture ? SHARE.mostOfNarrow / LEAST_ZOOM : Infinity;
    side.toggleAttribute("data-covers", mayCover && isBeside && needed > most);
  }

  for (let zoom = 1; zoom >= (isLecture ? LEAST_LECTURE_ZOOM : LEAST_ZOOM); zoom -= ZOOM_STEP) {
    table.style.cssText = `--zoom: ${zoom}`;
    if (box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight) break;
  }
}
