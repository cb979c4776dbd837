/** Work that reads a whole instance once. It gets a worker of its own, since the text may be huge. */

import { type Fault, faultOf } from "../core/fault.ts";
import { type Incoming, inspect, type Verdict } from "../core/inspect.ts";
import { Reader } from "../core/reader.ts";
import { Instance } from "../core/instance.ts";
import { withInstance } from "../core/solver.ts";
import type { Change, Gesture, Request } from "../core/types.ts";

export type Errand =
  | { kind: "inspect"; reader: WebAssembly.Module; solver?: WebAssembly.Module; incoming: Incoming }
  | { kind: "edit"; solver: WebAssembly.Module; request: Request; gesture: Gesture }
  | { kind: "call"; solver: WebAssembly.Module; task: Task; request: Request };

/** The functions of a solver that a series calls. */
export type Task = "trial" | "badCase" | "practise";

export interface Results {
  inspect: Verdict;
  edit: Change | null;
  call: object;
}

export type ErrandReply = { result: Results[keyof Results] } | { fault: Fault };

export function perform(errand: Errand): ErrandReply {
  try {
    if (errand.kind === "call") {
      return { result: new Instance(errand.solver).call((solver) => solver[errand.task](errand.request)) };
    }
    if (errand.kind === "edit") {
      return {
        result: withInstance(new Instance(errand.solver), errand.request, (explorer) => explorer.edit(errand.gesture)),
      };
    }
    return {
      result: inspect(
        new Reader(new Instance(errand.reader)),
        errand.solver && new Instance(errand.solver),
        errand.incoming,
      ),
    };
  } catch (error) {
    return { fault: faultOf(error) };
  }
}
