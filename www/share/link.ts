/**
 * Links. The fragment is either readable, `#/lp?preset=pentagon&step=3`, or packed, `#/lp?v=1&state=…`.
 *
 * A packed state is its stored form, deflated with a checksum, in base64 with `Z`, `+` and `/` written as `Z0`,
 * `Z1` and `Z2`. Only letters and digits remain, which no chat application trims or reads as markup.
 */

import { fromBase64, toBase64, transform } from "../core/bytes.ts";
import { fromAttributes, parseIndex, toAttributes } from "./attributes.ts";
import { FORMAT, NEWER, restore, type State, store } from "./state.ts";

/** Longer fragments do not survive mail and chat. */
const MAX_FRAGMENT = 8000;
const MAX_UNPACKED_BYTES = 8 << 20;
const ESCAPED = "Z+/";

/** A text, the reader's moves or her solution need a packed link. */
export function isReadable({ text, moves, solution }: State): boolean {
  return text === undefined && !moves?.length && !solution;
}

export function readableFragment(state: State): string {
  const { problem, ...rest } = toAttributes(state);
  const looking = { ...(state.follow && { follow: String(state.follow) }), ...(state.tab && { tab: state.tab }) };
  const query = new URLSearchParams({ ...rest, ...looking }).toString().replaceAll("%2C", ",");
  return `#/${encodeURIComponent(problem ?? "")}${query && "?"}${query}`;
}

/** `opening` and the packed text after it. Undefined if that is too large for a link. */
export async function packedAfter(opening: string, text: string): Promise<string | undefined> {
  const json = new TextEncoder().encode(text);
  if (json.length > MAX_UNPACKED_BYTES) return undefined;
  const packed = await transform(json, new CompressionStream("deflate"), MAX_FRAGMENT).catch(() => undefined);
  const letters =
    packed &&
    toBase64(packed)
      .replace(/=+$/, "")
      .replace(/[Z+/]/g, (sign) => `Z${ESCAPED.indexOf(sign)}`);
  const fragment = opening + (letters ?? "");
  return letters !== undefined && fragment.length <= MAX_FRAGMENT ? fragment : undefined;
}

/** Undefined if the state is too large for a link. */
export async function packedFragment(state: State): Promise<string | undefined> {
  if ((state.text?.length ?? 0) > MAX_UNPACKED_BYTES) return undefined;
  return packedAfter(`#/${encodeURIComponent(state.problem)}?v=${FORMAT}&state=`, store(state));
}

export async function readLink(problem: string, query: URLSearchParams): Promise<State> {
  if (!query.has("v") && !query.has("state")) {
    const looking = { follow: parseIndex(query.get("follow")), tab: query.get("tab") ?? undefined };
    return { ...fromAttributes((key) => query.get(key)), problem, ...looking };
  }
  if (Number(query.get("v")) > FORMAT) throw new Error(`This link ${NEWER}`);
  return restore(await unpacked(query.get("state") ?? ""), "This link");
}

export async function unpacked(value: string): Promise<string> {
  try {
    // Sentences often end right after a link.
    const letters = value.replace(/[^\da-z]+$/i, "");
    const packed = fromBase64(letters.replace(/Z([012])/g, (_, index: string) => ESCAPED.charAt(Number(index))));
    return new TextDecoder().decode(await transform(packed, new DecompressionStream("deflate"), MAX_UNPACKED_BYTES));
  } catch (cause) {
    const tooLarge = `This link unpacks to more than ${MAX_UNPACKED_BYTES >> 20} MB, which is the limit.`;
    throw new Error(
      cause instanceof RangeError
        ? tooLarge
        : "This link is damaged or incomplete. It may have been cut short when it was copied.",
      { cause },
    );
  }
}
