/**
 * What passes between a notebook's figure and its object in Python, python/src/optiscope/_figure.py.
 *
 * Python gives orders, and numbers them. The page reports what it shows, under the number of the last order that it
 * saw. A busy kernel reads reports late, and drops those that a newer order has overtaken.
 */

import type { Report } from "../core/types.ts";
import type { State } from "../share/state.ts";

export interface Order {
  revision: number;
  state: State;
  /** The view whose report this repeats, for the figure's other views and for later ones. */
  author?: string;
}

export interface Look {
  /** The class of the output that holds the static picture. */
  name: string;
  attributes: Record<string, string>;
  height: number | null;
}

export interface Still {
  svg: string;
  description: string;
  caption: string;
}

export type Message =
  | { kind: "program"; page: string }
  | { kind: "still"; revision: number; still: Still | null }
  | {
      kind: "report";
      revision: number;
      author: string;
      state: State;
      step: number | null;
      result: Report | null;
      error: string | null;
    };

/** As much of anywidget's model as is used. The only message from Python is the program. */
export interface WidgetModel {
  get(name: "_order"): Order;
  get(name: "_look"): Look;
  on(event: "change:_order", listener: () => void): void;
  on(event: "msg:custom", listener: (message: unknown, buffers: DataView<ArrayBuffer>[]) => void): void;
  send(message: Message): void;
}
