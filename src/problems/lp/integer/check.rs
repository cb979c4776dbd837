//! Verifies an outcome against the program as written: the point, each cut, and each leaf of the tree by weak duality.
//!
//! It solves no linear program. For any multipliers y, the gain c·x equals y·(Ax) + (c − yA)·x, and the ends of the
//! rows and of the variables limit both parts.

use engine::{Evidence, Outcome, Status, require};
use linalg::sparse::Entry;

use super::solution::{CutProof, Proof, ProofNode, Solution};
use crate::program::{Limits, Program};
use crate::solution::Named;

/// The share of its terms by which a condition may be missed, after some hundred pivots in floating point.
const TOLERANCE: f64 = 1e-8;
/// The share of its terms that the checker's own sum may lose. A strict inequality must hold by more.
const ROUNDING: f64 = 1e-13;

pub fn check(program: &Program, outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    let solution = outcome.solution.as_ref().ok_or("the solution is missing.")?;
    let checker = Checker { program, proof: &solution.proof, gain: program.gain() };
    let as_gain = |objective: f64| -program.sense.sign() * (objective - program.constant);
    if outcome.status == Status::Infeasible {
        return checker.every_leaf(&|_| false).map(|()| Evidence::Certificate);
    }
    if outcome.status == Status::Unbounded {
        checker.feasible(numbers(program, &solution.values)?)?;
        return checker.ray(numbers(program, &solution.ray)?).map(|()| Evidence::Certificate);
    }

    let mut best = None;
    if outcome.status != Status::Limit || outcome.objective.is_some() || solution.values.is_some() {
        let values = numbers(program, &solution.values)?;
        checker.feasible(values)?;
        let gain = Sum::of(&mut checker.gain.iter().zip(values).map(|(gain, value)| gain * value));
        let miss = outcome.objective.map_or(f64::NAN, |objective| (as_gain(objective) - gain.value).abs());
        require(
            miss <= TOLERANCE * (gain.size + program.constant.abs()),
            "the objective is not the point's.",
        )?;
        best = Some(gain.value);
    }
    let claimed = if outcome.status == Status::Solved { best } else { solution.bound.map(as_gain) };
    let Some(claimed) = claimed else { return Ok(Evidence::Valid) };
    let has_whole_gains = checker.is_whole_everywhere(&checker.gain);
    checker.every_leaf(&|bound| {
        let misses_the_next = |best: f64| bound.value + ROUNDING * bound.size < best + 1.0;
        bound.value <= claimed + TOLERANCE * (bound.size + program.constant.abs())
            || (has_whole_gains
                && best.is_some_and(|best| best <= claimed + TOLERANCE * best.abs() && misses_the_next(best)))
    })?;
    Ok(Evidence::Certificate)
}

fn numbers<'a>(program: &Program, part: &'a Option<Named>) -> Result<&'a [f64], String> {
    let numbers = &part.as_ref().ok_or("a point or a ray is missing.")?.numbers;
    let is_sound =
        numbers.len() == program.variables.len() && numbers.iter().all(|number| number.is_finite());
    require(is_sound, "there must be a finite number for each variable.").map(|()| &numbers[..])
}

#[derive(Clone, Copy, Default)]
struct Sum {
    value: f64,
    /// The sum of the absolute terms, which sets the scale of the rounding errors.
    size: f64,
}

impl Sum {
    fn of(terms: &mut dyn Iterator<Item = f64>) -> Self {
        let mut sum = Self::default();
        terms.for_each(|term| sum.add(term));
        sum
    }

    fn add(&mut self, term: f64) {
        self.value += term;
        self.size += term.abs();
    }

    fn is_within(self, limits: Limits) -> bool {
        (self.value - limits.nearest(self.value)).abs() <= TOLERANCE * self.size
            && limits.lower <= limits.upper
    }
}

/// What holds in a node: the ranges of the variables, and some of the cuts.
#[derive(Clone)]
struct Region {
    ranges: Vec<Limits>,
    cuts: Vec<usize>,
}

struct Checker<'a> {
    program: &'a Program,
    proof: &'a Proof,
    gain: Vec<f64>,
}

impl Checker<'_> {
    fn is_integer(&self, variable: usize) -> bool {
        self.program.integers.binary_search(&variable).is_ok()
    }

    /// Whether `terms` · x is whole at every feasible point.
    fn is_whole_everywhere(&self, terms: &[f64]) -> bool {
        terms
            .iter()
            .enumerate()
            .all(|(index, &term)| term == 0.0 || (term.fract() == 0.0 && self.is_integer(index)))
    }

    /// Whether the rows and the bounds hold, with their limits changed by `adjust`.
    fn meets(&self, values: &[f64], adjust: &dyn Fn(Limits) -> Limits) -> bool {
        let activity =
            |terms: &[Entry]| Sum::of(&mut terms.iter().map(|term| term.value * values[term.index]));
        let rows = self.program.rows.iter().map(|row| activity(&row.terms));
        let sums = rows.chain(values.iter().map(|&value| Sum { value, size: value.abs() }));
        sums.zip(self.program.limits()).all(|(sum, limits)| sum.is_within(adjust(limits)))
    }

    fn feasible(&self, values: &[f64]) -> Result<(), String> {
        let is_whole = self.program.integers.iter().all(|&variable| values[variable].fract() == 0.0);
        require(is_whole, "an integer variable is not whole.")?;
        require(self.meets(values, &|limits| limits), "the point breaks a constraint.")
    }

    /// The data are rational, so some multiple of the ray is whole, and leads from one feasible point to the next.
    fn ray(&self, ray: &[f64]) -> Result<(), String> {
        let end = |end: f64| if end.is_finite() { 0.0 } else { end };
        let stays = self.meets(ray, &|limits| Limits { lower: end(limits.lower), upper: end(limits.upper) });
        let slope = Sum::of(&mut self.gain.iter().zip(ray).map(|(gain, step)| gain * step));
        require(
            stays && slope.value > ROUNDING * slope.size,
            "the ray leaves the region or does not improve.",
        )
    }

    /// Walks the tree. Each leaf must be empty, or have a bound on its gain that `suffices`.
    fn every_leaf(&self, suffices: &dyn Fn(Sum) -> bool) -> Result<(), String> {
        if self.program.has_crossed_limits() {
            return Ok(());
        }
        let ranges = self.program.variables.iter().map(|variable| variable.limits).collect();
        let nothing = vec![0.0; self.gain.len()];
        let mut waiting = vec![(0, Region { ranges, cuts: Vec::new() })];
        while let Some((node, mut region)) = waiting.pop() {
            if region.ranges.iter().any(|range| range.lower > range.upper) {
                continue;
            }
            for (index, (_, cut)) in self.proof.cuts.iter().enumerate().filter(|(_, (at, _))| *at == node) {
                require(self.is_valid(cut, &region), "a cut may remove a feasible point.")?;
                region.cuts.push(index);
            }
            match self.proof.nodes.get(node).ok_or("a node of the proof is missing.")? {
                &ProofNode::Split { variable, floor, below } => {
                    let is_split = self.is_integer(variable) && floor.fract() == 0.0 && below > node;
                    require(is_split, "a branch may lose a feasible point.")?;
                    let mut above = region.clone();
                    above.ranges[variable].lower = above.ranges[variable].lower.max(floor + 1.0);
                    region.ranges[variable].upper = region.ranges[variable].upper.min(floor);
                    waiting.extend([(below, region), (below + 1, above)]);
                }
                ProofNode::Bounded(multipliers) => {
                    let bound = self.dual_bound(&self.gain, multipliers, &region, None);
                    require(bound.is_some_and(suffices), "a leaf of the tree may hold a better point.")?;
                }
                ProofNode::Empty(multipliers) => {
                    let bound = self.dual_bound(&nothing, multipliers, &region, None);
                    let is_empty = bound.is_some_and(|bound| bound.value < -ROUNDING * bound.size);
                    require(is_empty, "a leaf of the tree is not shown to be empty.")?;
                }
            }
        }
        Ok(())
    }

    fn is_valid(&self, cut: &CutProof, region: &Region) -> bool {
        let width = self.gain.len();
        let is_split = self.is_whole_everywhere(&cut.split) && cut.floor.fract() == 0.0;
        let halves =
            [Limits { upper: cut.floor, ..Limits::FREE }, Limits { lower: cut.floor + 1.0, ..Limits::FREE }];
        let holds_on = |half: usize| {
            let side = &cut.sides[half];
            let further = Further { terms: &cut.split, limits: halves[half], multiplier: side.of_split };
            let bound = self.dual_bound(&cut.terms, &side.multipliers, region, Some(further));
            bound.is_some_and(|bound| bound.value <= cut.most + TOLERANCE * bound.size)
        };
        cut.terms.len() == width && cut.split.len() == width && is_split && holds_on(0) && holds_on(1)
    }

    /// An upper bound on `gain` · x in the region, if the multipliers give a finite one.
    fn dual_bound(
        &self,
        gain: &[f64],
        multipliers: &[Entry],
        region: &Region,
        further: Option<Further>,
    ) -> Option<Sum> {
        let most =
            |factor: f64, limits: Limits| factor * if factor > 0.0 { limits.upper } else { limits.lower };
        let mut bound = Sum::default();
        let mut reduced: Vec<Sum> = gain.iter().map(|&value| Sum { value, size: value.abs() }).collect();
        let mut take = |multiplier: f64, terms: &mut dyn Iterator<Item = (usize, f64)>, limits: Limits| {
            bound.add(most(multiplier, limits));
            terms.for_each(|(variable, term)| reduced[variable].add(-multiplier * term));
        };
        for &Entry { index, value } in multipliers {
            if let Some(row) = self.program.rows.get(index) {
                take(value, &mut row.terms.iter().map(|term| (term.index, term.value)), row.limits);
            } else {
                let place =
                    Some(index - self.program.rows.len()).filter(|place| region.cuts.contains(place))?;
                let (_, cut) = &self.proof.cuts[place];
                take(
                    value,
                    &mut cut.terms.iter().copied().enumerate(),
                    Limits { upper: cut.most, ..Limits::FREE },
                );
            }
        }
        if let Some(Further { terms, limits, multiplier }) = further {
            take(multiplier, &mut terms.iter().copied().enumerate(), limits);
        }
        for (cost, &range) in reduced.iter().zip(&region.ranges) {
            if cost.value.abs() > TOLERANCE * cost.size {
                bound.add(most(cost.value, range));
            }
        }
        bound.value.is_finite().then_some(bound)
    }
}

/// An inequality that is assumed for one bound only.
struct Further<'a> {
    terms: &'a [f64],
    limits: Limits,
    multiplier: f64,
}
