//! An order on its way to being sorted, with the steps and the words that both methods share.

use engine::{Check, Claim, Line, Outcome, Status, Step, Stop, Trace};
use text::count;

use super::{Reversals, Solution, breakpoints, exact, reversed};
use crate::against;
use crate::keys::{BREAKPOINT, GENE, STRETCH};
use crate::state::{Score, State};

pub const START: Line = Line::new("Start", "count the breakpoints b: neighbours that do not differ by 1");

const HALF: Claim = Claim::theorem("breakpoint-bound", "b / 2 ≤ optimum", "Kececioglu and Sankoff");
const WHOLE: Claim = Claim::theorem("greedy-bound", "Reversals ≤ b", "Kececioglu and Sankoff");

/// How many permutations a snapshot keeps.
pub const HISTORY: usize = 40;
/// More reversals are not listed in the last caption.
const MOST_LISTED: usize = 8;

pub struct Sorting {
    /// The order at the start and after each reversal.
    orders: Vec<Vec<usize>>,
    reversals: Vec<[usize; 2]>,
    mirrored: Vec<bool>,
    pub score: Score,
}

impl Sorting {
    /// Takes the first step.
    pub fn start(problem: &Reversals, trace: &mut Trace<Reversals>) -> Result<Self, Stop> {
        let b = breakpoints(&problem.order).len();
        let optimum = exact::quickly(&problem.order);
        let sorting = Self {
            orders: vec![problem.order.clone()],
            reversals: Vec::new(),
            mirrored: vec![false; problem.order.len()],
            score: Score {
                measure: "Reversals",
                lower_bound: Some(b.div_ceil(2)),
                optimum,
                ..Score::default()
            },
        };
        trace.step(&START, |step| {
            sorting.show(step);
            step.check(&HALF, || against(optimum, &|optimum| Check::at_most(b as f64 / 2.0, optimum)));
            step.say(|| opening(b));
        })?;
        Ok(sorting)
    }

    pub fn order(&self) -> &[usize] {
        &self.orders[self.reversals.len()]
    }

    /// Reverses these positions, as a step of `line`.
    pub fn reverse(
        &mut self,
        stretch: [usize; 2],
        line: &'static Line,
        trace: &mut Trace<Reversals>,
    ) -> Result<(), Stop> {
        let order = reversed(self.order(), stretch);
        order[stretch[0]..=stretch[1]].iter().for_each(|&gene| self.mirrored[gene] ^= true);
        self.orders.push(order);
        self.reversals.push(stretch);
        trace.step(line, |step| {
            self.show(step);
            step.check(&WHOLE, || {
                Check::at_most(self.reversals.len() as f64, breakpoints(&self.orders[0]).len() as f64)
            });
            step.say(|| self.caption(stretch));
        })
    }

    pub fn show(&self, step: &mut Step<Reversals>) {
        self.score.at(self.reversals.len()).show(step, &|| self.state());
    }

    pub fn state(&self) -> State {
        State {
            orders: self.orders[self.orders.len().saturating_sub(HISTORY)..].to_vec(),
            reversed: self.reversals.last().copied(),
            mirrored: self.mirrored.clone(),
            score: self.score.at(self.reversals.len()),
            ..State::default()
        }
    }

    fn caption(&self, stretch: [usize; 2]) -> String {
        let done = self.reversals.len();
        let [before, after] = [done - 1, done].map(|order| breakpoints(&self.orders[order]).len());
        let [first, last] =
            stretch.map(|position| self.orders[done - 1][position]).map(|gene| GENE.at(gene).link(gene));
        let effect = match before == after {
            true => format!("The breakpoints stay at {after}"),
            false => format!("That takes the breakpoints from {before} to {after}"),
        };
        format!(
            "Turn over {} from gene {first} to gene {last}. {effect}.",
            STRETCH.at(done).link("the stretch")
        )
    }

    pub fn outcome(self, status: Status) -> Outcome<Solution> {
        let done = self.reversals.len();
        let positions = || {
            self.reversals
                .iter()
                .map(|[first, last]| format!("{first}–{last}"))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let listed = if (1..=MOST_LISTED).contains(&done) {
            format!(", of positions {}", positions())
        } else {
            String::new()
        };
        let sorted = format!("The genes are sorted with {}{listed}.", count(done, "reversal"));
        let message = match self.score.optimum {
            Some(_) => self.score.at(done).judged(&sorted),
            None => format!("{sorted} It takes at least {}.", self.score.lower_bound.unwrap_or(0)),
        };
        Outcome::new(status, message).with(done as f64, Solution { reversals: self.reversals })
    }
}

fn opening(b: usize) -> String {
    format!(
        "This order has {}, and the sorted one has none. A reversal changes only the two places at its ends, so it \
         takes at least {}.",
        BREAKPOINT.link(count(b, "breakpoint")),
        count(b.div_ceil(2), "reversal")
    )
}
