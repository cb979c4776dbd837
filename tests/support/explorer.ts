/** Drives one `<opti-scope>` as a reader would. */

import AxeSource from "axe-core";
import { expect, type Locator, type Page } from "@playwright/test";

import type { OptiScope } from "../../www/element/opti-scope.ts";
import type { Workbench } from "../../www/element/workbench.ts";

/** Its optimum is 11, at (3, 1). */
export const SMALL_LP = "max 3x + 2y\nsum: x + y <= 4\ncap: x <= 3\n";

export class Explorer {
  readonly element: Locator;
  readonly canvas: Locator;

  constructor(
    readonly page: Page,
    index = 0,
  ) {
    this.element = page.locator("opti-scope").nth(index);
    this.canvas = this.element.locator(".stage canvas");
  }

  static async open(page: Page, address: string) {
    await page.goto(address);
    return new Explorer(page).solved();
  }

  get<Key extends "text" | "step" | "result" | "state">(key: Key) {
    return this.element.evaluate((element: OptiScope, key) => element[key], key) as Promise<OptiScope[Key]>;
  }

  async solved() {
    await expect.poll(() => this.get("result")).toBeTruthy();
    return this;
  }

  async objective() {
    return (await this.get("result"))?.objective;
  }

  async expectObjective(value: number) {
    await expect.poll(() => this.objective()).toBeCloseTo(value, 5);
  }

  async setText(text: string) {
    await this.element.evaluate((element: OptiScope, text) => (element.text = text), text);
  }

  /** Once the typefaces have arrived, which changes the lettering. */
  async pixels() {
    await expect.poll(() => this.page.evaluate(() => document.fonts.size)).toBeGreaterThan(0);
    return this.canvas.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  }

  button(name: string) {
    return this.element.getByRole("button", { name, exact: true });
  }

  section(name: string) {
    return this.element.locator(".fold > button", { hasText: name });
  }

  async unfold(name: string) {
    if ((await this.section(name).getAttribute("aria-expanded")) === "false") await this.section(name).click();
  }

  handle(label: RegExp) {
    return this.element.getByRole("application", { name: label }).first();
  }

  async placeOf(label: RegExp) {
    const box = (await this.handle(label).boundingBox())!;
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }

  /** Where a click makes a move: in the picture, or else in the table beside it. */
  placeOfOption(id: string) {
    return this.element.evaluate((element, id) => {
      const { coach } = (element as unknown as { bench: Workbench }).bench;
      const box = element.shadowRoot!.querySelector(".stage canvas")!.getBoundingClientRect();
      const hits = [];
      for (let y = 3; y < box.height; y += 6) {
        for (let x = 3; x < box.width; x += 6)
          if (coach.optionAt({ x, y }, 4) === id && coach.optionAt({ x, y }, 12) === id) hits.push({ x, y });
      }
      const hit = hits[hits.length >> 1];
      if (hit) return { x: box.x + hit.x, y: box.y + hit.y };
      const { thing } = coach.turn!.options.find((option) => option.id === id)!;
      const cell = element.shadowRoot!.querySelector(`.beside [data-things*="${thing}"]`)?.getBoundingClientRect();
      return cell && { x: cell.x + cell.width / 2, y: cell.y + cell.height / 2 };
    }, id);
  }

  async drag(label: RegExp, right: number, down: number) {
    const { x, y } = await this.placeOf(label);
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + right, y + down, { steps: 5 });
    await this.page.mouse.up();
  }

  async paste(text: string) {
    await this.canvas.evaluate((canvas, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      canvas.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, text);
  }

  async openFile(name: string, content: string | Buffer) {
    await this.element
      .locator("[type=file]")
      .first()
      .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  }

  menu(label: string) {
    return this.element.getByLabel(label, { exact: true });
  }

  async stored() {
    return JSON.parse(await this.get("state"));
  }

  /** Saves a file through the Export dialog, and returns its path. */
  async exported(label: string) {
    if (!(await this.element.getByRole("dialog").isVisible())) await this.button("Export").click();
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(label).click()]);
    const path = `${await download.path()}.${download.suggestedFilename()}`;
    await download.saveAs(path);
    return path;
  }
}

/** A DataTransfer that holds one file, for a drop or a paste. */
export function transfer(page: Page, name: string, text: string) {
  return page.evaluateHandle(
    ([name, text]) => {
      const data = new DataTransfer();
      data.items.add(new File([text], name));
      return data;
    },
    [name, text],
  );
}

/** A finger's movement, as the browser's own input, so that it may scroll. */
export async function swipe(page: Page, from: { x: number; y: number }, right: number, down: number) {
  const screen = await page.context().newCDPSession(page);
  await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
  for (const share of [0.2, 0.4, 0.6, 0.8, 1, 1]) {
    const touchPoints = [{ x: from.x + share * right, y: from.y + share * down }];
    await screen.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints });
  }
  await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await screen.detach();
}

export async function expectAccessible(page: Page) {
  await page.evaluate(AxeSource.source);
  const { violations } = await page.evaluate(() => (window as unknown as { axe: typeof AxeSource }).axe.run());
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" | ")}`)).toEqual([]);
}
