/** A study's results as dots that can be clicked: a strip for each method, or a curve against the varied parameter. */

import { html, svg, type SVGTemplateResult, type TemplateResult } from "lit";

export interface Dot {
  /** The method's place. */
  run: number;
  /** The seed, or the parameter's value. */
  value: number;
  result: number;
}

export interface Plot {
  label: string;
  dots: Dot[];
  runs: number;
  /** Absent for seeds, which have no order worth an axis. */
  parameter?: string;
  /** The value whose instance is on show. */
  shown?: number;
  open(value: number): void;
}

/** In the units of the view box. */
const WIDTH = 300;
const STRIP = 30;
const CURVES = 130;
const MARGIN = { left: 44, right: 22, top: 8, bottom: 20 };
/** Results that span more than this factor get a logarithmic axis. */
const WIDE = 50;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export function figure(value: number): string {
  const isLarge = Math.abs(value) >= 10_000;
  return value.toLocaleString("en", isLarge ? { notation: "compact" } : { maximumSignificantDigits: 4 });
}

export function median(numbers: number[]): number {
  const sorted = numbers.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

interface Axis {
  place: (number: number) => number;
  ticks: number[];
}

function axis(numbers: number[], from: number, to: number): Axis {
  const low = Math.min(...numbers);
  const high = Math.max(...numbers);
  if (low === high) return { place: () => (from + to) / 2, ticks: [low] };
  const isLog = low > 0 && high > WIDE * low;
  const stretch = (number: number) => (isLog ? Math.log(number) : number);
  const step = 10 ** Math.floor(Math.log10((high - low) / 3));
  const middle = isLog ? Number(Math.sqrt(low * high).toPrecision(1)) : Math.round((low + high) / 2 / step) * step;
  const place = (number: number) =>
    from + ((to - from) * (stretch(number) - stretch(low))) / (stretch(high) - stretch(low));
  return { place, ticks: [low, middle, high] };
}

function circle(plot: Plot, { run, value, result }: Dot, x: number, y: number): SVGTemplateResult {
  const name = `${plot.parameter ?? "Seed"} ${value}: ${figure(result)}`;
  const classes = `series-${run} ${value === plot.shown ? "shown" : ""}`;
  return svg`<circle class=${classes} cx=${x} cy=${y} r="4" @click=${() => plot.open(value)}><title>${name}</title></circle>`;
}

function ticksAcross({ place, ticks }: Axis, foot: number): SVGTemplateResult[] {
  return ticks.map(
    (tick) => svg`<line class="rule" x1=${place(tick)} x2=${place(tick)} y1="0" y2=${foot} />
      <text x=${place(tick)} y=${foot + 13} text-anchor="middle">${figure(tick)}</text>`,
  );
}

function strips(plot: Plot): { height: number; marks: unknown } {
  const across = axis(
    plot.dots.map(({ result }) => result),
    MARGIN.right,
    WIDTH - MARGIN.right,
  );
  // Spreads the dots evenly over their strip, each seed always at the same height.
  const height = ({ run, value }: Dot) => STRIP * (run + 0.2 + 0.6 * ((value * GOLDEN) % 1));
  const medianOf = (run: number) => {
    const results = plot.dots.filter((dot) => dot.run === run).map(({ result }) => result);
    const x = across.place(median(results));
    return results.length > 0
      ? svg`<line class="series-${run}" stroke-width="2" x1=${x} x2=${x} y1=${STRIP * run} y2=${STRIP * (run + 1)} />`
      : "";
  };
  const foot = STRIP * plot.runs;
  const medians = Array.from({ length: plot.runs }, (_, run) => medianOf(run));
  const dots = plot.dots.map((dot) => circle(plot, dot, across.place(dot.result), height(dot)));
  return { height: foot + MARGIN.bottom, marks: [ticksAcross(across, foot), medians, dots] };
}

function curves(plot: Plot): { height: number; marks: unknown } {
  const across = axis(
    plot.dots.map(({ value }) => value),
    MARGIN.left,
    WIDTH - MARGIN.right,
  );
  const up = axis(
    plot.dots.map(({ result }) => result),
    CURVES - MARGIN.top,
    MARGIN.top,
  );
  const levels = up.ticks.map(
    (
      tick,
    ) => svg`<line class="rule" x1=${MARGIN.left} x2=${WIDTH - MARGIN.right} y1=${up.place(tick)} y2=${up.place(tick)} />
      <text x=${MARGIN.left - 7} y=${up.place(tick) + 4} text-anchor="end">${figure(tick)}</text>`,
  );
  const curve = (run: number) => {
    const points = plot.dots
      .filter((dot) => dot.run === run)
      .map(({ value, result }) => `${across.place(value)},${up.place(result)}`);
    return svg`<polyline class="series-${run}" points=${points.join(" ")} />`;
  };
  const lines = Array.from({ length: plot.runs }, (_, run) => curve(run));
  const dots = plot.dots.map((dot) => circle(plot, dot, across.place(dot.value), up.place(dot.result)));
  const name = svg`<text x=${(MARGIN.left + WIDTH - MARGIN.right) / 2} y=${CURVES + 27} text-anchor="middle">${plot.parameter}</text>`;
  return { height: CURVES + MARGIN.bottom + 12, marks: [ticksAcross(across, CURVES), levels, name, lines, dots] };
}

export function plotted(plot: Plot): TemplateResult {
  const { height, marks } = plot.parameter === undefined ? strips(plot) : curves(plot);
  return html`<svg class="plot" viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label=${plot.label}>${marks}</svg>`;
}
