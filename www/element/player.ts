/** Stepping and playing. */

import type { Model } from "./model.ts";

export const SPEEDS = [-4, -1, 0.25, 0.5, 1, 2, 4, 16];
/** At speed 1, a run plays at this many steps a second, or faster if it would otherwise take longer than `LONGEST` seconds. */
const SLOWEST = 1.5;
const LONGEST = 15;
/** A loop rests on its last step for this many milliseconds. */
const REST = 1500;
/** The milliseconds that the picture takes to move to the next step: at most, and at least if it moves at all. */
const LONGEST_MOTION = 450;
const SHORTEST_MOTION = 80;

const stillness = matchMedia("(prefers-reduced-motion: reduce)");

export class Player {
  speed = 1;
  /** Whether stepping passes over fine steps. */
  coarse = false;
  /** The steps to repeat, if it loops. */
  loop?: { from: number; to: number };
  private timer?: number;

  constructor(
    private readonly model: Model,
    private readonly onChange: () => void,
  ) {}

  get isPlaying(): boolean {
    return this.timer !== undefined;
  }

  /** How many milliseconds a step's motion takes now. While playing, the picture rests a moment between two. */
  get motionTime(): number {
    const time = Math.min(LONGEST_MOTION, this.isPlaying ? 750 / this.rate() : Infinity);
    return stillness.matches || time < SHORTEST_MOTION ? 0 : time;
  }

  /** Goes to a step, or to the last. */
  jump(step: number | undefined, rough = false): void {
    this.pause();
    this.model.seek(step, rough);
  }

  stepBy(direction: 1 | -1): void {
    this.jump(this.neighbour(direction));
  }

  toggle(): void {
    if (this.isPlaying) this.pause();
    else this.play();
  }

  pause(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.onChange();
  }

  play(): void {
    const { start, isAtEnd } = this.course();
    if (isAtEnd) this.model.seek(start);
    this.schedule(Math.max(1000 / this.rate(), 30));
    this.onChange();
  }

  private neighbour(direction: 1 | -1): number {
    const { step } = this.model;
    const { frame } = this.model.answers;
    const coarse = this.coarse && frame?.step === step ? frame.coarse : undefined;
    return coarse?.[direction > 0 ? 1 : 0] ?? step + direction;
  }

  private rate(): number {
    return Math.max(SLOWEST, this.coarse ? 0 : this.model.steps / LONGEST) * Math.abs(this.speed);
  }

  private course(): { start: number; end: number; isAtEnd: boolean } {
    const { step, steps } = this.model;
    const [low, high] = [this.loop?.from ?? 0, Math.min(this.loop?.to ?? Infinity, steps - 1)];
    const isOutside = step < low || step > high;
    const [start, end] = this.speed > 0 ? [low, high] : [high, low];
    return { start, end, isAtEnd: isOutside || step === end };
  }

  private schedule(delay: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.tick(delay), delay);
  }

  private tick(elapsed: number): void {
    const { start, end, isAtEnd } = this.course();
    const direction = this.speed > 0 ? 1 : -1;
    const stride = Math.min(Math.round((this.rate() * elapsed) / 1000), Math.abs(end - this.model.step));
    const next = stride > 1 && !this.coarse ? this.model.step + direction * stride : this.neighbour(direction);
    this.model.seek(isAtEnd ? start : next, stride > 8);
    const hasArrived = this.course().isAtEnd;
    if (hasArrived && !this.loop) this.pause();
    else this.schedule(hasArrived ? REST : Math.max(1000 / this.rate(), 30));
  }
}
