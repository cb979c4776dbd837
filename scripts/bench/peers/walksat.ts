/* eslint-disable @typescript-eslint/no-non-null-assertion -- every index is in range, and checks would slow the peer */

/**
 * WalkSAT on typed arrays, as a yardstick for the WebAssembly one. It makes the same choices and keeps the same
 * counts: true literals per clause, the exclusive or of their variables, breaks per variable, and the false clauses.
 */

export interface Walk {
  /** Fewer than were allowed only if a model was found, or a clause is empty. */
  flips: number;
  falseClauses: number;
  /** 1 for true, by variable from 0. */
  values: Uint8Array;
}

/** Lists of numbers in one array: list i runs from `starts[i]` up to `starts[i + 1]`. */
interface Lists {
  starts: Int32Array;
  items: Int32Array;
}

type Clauses = readonly (readonly number[])[];

/** A literal becomes twice its variable's index, plus 1 if it is negated. Repeats and tautologies are dropped. */
function packClauses(clauses: Clauses): Lists {
  const starts = [0];
  const items: number[] = [];
  for (const clause of clauses) {
    if (clause.some((literal) => clause.includes(-literal))) continue;
    clause.forEach((literal, place) => {
      if (clause.indexOf(literal) === place) items.push(2 * (Math.abs(literal) - 1) + (literal < 0 ? 1 : 0));
    });
    starts.push(items.length);
  }
  return { starts: Int32Array.from(starts), items: Int32Array.from(items) };
}

function listOccurrences(clauses: Lists, variables: number): Lists {
  const starts = new Int32Array(2 * variables + 1);
  const items = new Int32Array(clauses.items.length);
  for (const literal of clauses.items) starts[literal]!++;
  for (let literal = 1; literal < starts.length; literal++) starts[literal]! += starts[literal - 1]!;
  for (let clause = clauses.starts.length - 2; clause >= 0; clause--) {
    for (let i = clauses.starts[clause]!; i < clauses.starts[clause + 1]!; i++) {
      items[--starts[clauses.items[i]!]!] = clause;
    }
  }
  return { starts, items };
}

class Walker {
  readonly values: Uint8Array;
  falseCount = 0;
  private readonly clauses: Lists;
  private readonly occurrences: Lists;
  /** Two entries for each clause: its number of true literals, and the exclusive or of their variables. */
  private readonly supports: Int32Array;
  private readonly breaks: Int32Array;
  private readonly falseClauses: Int32Array;
  private readonly places: Int32Array;
  private readonly candidates: Int32Array;
  /** In an array, so that the engine never boxes it. */
  private readonly state: Int32Array;

  constructor(clauses: Lists, variables: number, seed: number) {
    const count = clauses.starts.length - 1;
    this.clauses = clauses;
    this.occurrences = listOccurrences(clauses, variables);
    this.supports = new Int32Array(2 * count);
    this.breaks = new Int32Array(variables);
    this.falseClauses = new Int32Array(count);
    this.places = new Int32Array(count);
    this.candidates = new Int32Array(variables);
    this.state = Int32Array.of(Math.imul(seed + 1, 0x9e3779b9) || 1);
    this.values = new Uint8Array(variables).map(() => this.below(2));
    for (let clause = 0; clause < count; clause++) {
      for (let i = clauses.starts[clause]!; i < clauses.starts[clause + 1]!; i++) {
        const literal = clauses.items[i]!;
        if (this.values[literal >> 1] === (literal & 1)) continue;
        this.supports[2 * clause]!++;
        this.supports[2 * clause + 1]! ^= literal >> 1;
      }
      if (this.supports[2 * clause] === 1) this.breaks[this.supports[2 * clause + 1]!]!++;
      if (this.supports[2 * clause] === 0) this.falseClauses[(this.places[clause] = this.falseCount++)] = clause;
    }
  }

  /** A number in [0, 1), by Marsaglia's xorshift. */
  private unit(): number {
    let x = this.state[0]!;
    x ^= x << 13;
    x ^= x >>> 17;
    x ^= x << 5;
    this.state[0] = x;
    return (x >>> 2) * 2 ** -30;
  }

  private below(limit: number): number {
    return (this.unit() * limit) | 0;
  }

  /** In a random false clause: a harmless variable, else with probability `noise` any, else the least harmful. */
  choose(noise: number): number {
    const { breaks, candidates } = this;
    const { starts, items } = this.clauses;
    const clause = this.falseClauses[this.below(this.falseCount)]!;
    const start = starts[clause]!;
    const end = starts[clause + 1]!;
    let least = 0x3fffffff;
    let ties = 0;
    for (let i = start; i < end; i++) {
      const variable = items[i]! >> 1;
      const harm = breaks[variable]!;
      if (harm < least) {
        least = harm;
        ties = 0;
      }
      if (harm === least) candidates[ties++] = variable;
    }
    if (least > 0 && this.unit() < noise) return items[start + this.below(end - start)]! >> 1;
    return candidates[ties === 1 ? 0 : this.below(ties)]!;
  }

  flip(variable: number): void {
    const { supports, breaks, falseClauses, places } = this;
    const { starts, items } = this.occurrences;
    const rising = 2 * variable + this.values[variable]!;
    const falling = rising ^ 1;
    let falseCount = this.falseCount;
    let mended = 0;
    this.values[variable]! ^= 1;
    for (let i = starts[rising]!, end = starts[rising + 1]!; i < end; i++) {
      const clause = items[i]!;
      const count = supports[2 * clause]!++;
      const xor = supports[2 * clause + 1]!;
      supports[2 * clause + 1] = xor ^ variable;
      if (count === 1) breaks[xor]!--;
      else if (count === 0) {
        const last = falseClauses[--falseCount]!;
        falseClauses[(places[last] = places[clause]!)] = last;
        mended++;
      }
    }
    for (let i = starts[falling]!, end = starts[falling + 1]!; i < end; i++) {
      const clause = items[i]!;
      const count = --supports[2 * clause]!;
      const xor = (supports[2 * clause + 1]! ^= variable);
      if (count === 1) breaks[xor]!++;
      else if (count === 0) falseClauses[(places[clause] = falseCount++)] = clause;
    }
    breaks[variable] = mended;
    this.falseCount = falseCount;
  }
}

/** `clauses` holds signed literals, as in DIMACS. To time the flips alone, subtract a call with `flips` at 0. */
export function walksat(clauses: Clauses, variables: number, flips: number, noise: number, seed: number): Walk {
  const walker = new Walker(packClauses(clauses), variables, seed);
  const allowed = clauses.some((clause) => clause.length === 0) ? 0 : flips;
  let made = 0;
  for (; made < allowed && walker.falseCount > 0; made++) walker.flip(walker.choose(noise));
  return { flips: made, falseClauses: walker.falseCount, values: walker.values };
}
