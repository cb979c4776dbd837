//! Test every whole point in the smallest box around the relaxation. Each further variable multiplies their number.
//!
//! Having seen them all is no proof that a checker could follow, so the proof that comes with the answer is a tree
//! that branch and bound builds afterwards. Its work is not counted.

use engine::{About, Line, Method, Settings, Source, Stop, Trace};
use text::{count, num};

use super::ending::{Ending, conclude, finish_without_steps, settle_unbounded};
use super::{NAIVE, fits, measure, trial};
use crate::integer::Ilp;
use crate::integer::number::Number;
use crate::integer::search::{FULL_EFFORT, Search};
use crate::integer::state::State;
use crate::integer::tableau::Affine;
use crate::integer::tree::Fate;

/// The points of 18 binary variables.
const MOST_POINTS: f64 = 262_144.0;

const ENCLOSE: Line = Line::new("Enclose", "the relaxation in a box");
const REPEAT: Line = Line::new("Repeat", "for every whole point of the box:");
const TEST: Line =
    Line::new("Test", "whether it is feasible, and keep it if it is the best so far").indented();
const FINISH: Line = Line::new("Finish", "with the point that was kept last");

pub const METHOD: Method<Ilp> = Method {
    about: About {
        id: "enumerate",
        title: "Try every point",
        family: NAIVE,
        idea: "Test every whole point in a box around the region. Each further variable multiplies their number.",
        source: Source::Standard,
        listing: &[ENCLOSE, REPEAT, TEST, FINISH],
        params: &[],
        max_steps: 300_000,
    },
    applies: fits,
    run,
};

/// The whole values that a variable can take in the relaxation.
struct Span {
    least: Number,
    greatest: Number,
}

fn run(ilp: &Ilp, _: &Settings, trace: &mut Trace<Ilp>) -> Ending {
    let mut search = Search::new(ilp)?;
    if search.ray.is_some() {
        return settle_unbounded(search, trace, &FINISH);
    }
    if search.fate() == Fate::Infeasible {
        trace.work(search.fresh_work());
        return conclude(&search, trace, Ok(()), &FINISH, &|_| {
            "The relaxation is empty, so there is no point to try.".into()
        });
    }
    let (spans, points) = enclose(&mut search)?;
    let progress = try_all(&mut search, trace, &spans, points);
    conclude(&search, trace, progress, &FINISH, &|step| {
        step.show(|| State { best: search.best.clone(), is_last: true, ..State::default() });
        if search.tree.open == 0 {
            "Every point of the box has been tried."
        } else {
            "That is all the work allowed."
        }
        .into()
    })
}

/// The box, and the number of its points.
fn enclose(search: &mut Search) -> Result<(Vec<Span>, usize), Stop> {
    let ilp = search.ilp;
    let mut spans = Vec::new();
    let mut points = 1.0;
    for &variable in &ilp.program.integers {
        let mut formula = Affine { constant: Number::ZERO, ..ilp.gain.times(Number::ZERO) };
        formula.terms[variable] = Number::ONE;
        let greatest = search.greatest(&formula)?.floor();
        let least = -search.greatest(&formula.times(-Number::ONE))?.floor();
        points *= (greatest.float() - least.float() + 1.0).max(0.0);
        if !(0.0..=MOST_POINTS).contains(&points) {
            let reason = if points.is_finite() {
                format!("more than {}", num(MOST_POINTS))
            } else {
                "infinitely many".into()
            };
            return Err(Stop::NotApplicable(format!(
                "There are {reason} points to try. Use branch-and-bound."
            )));
        }
        spans.push(Span { least, greatest });
    }
    Ok((spans, points as usize))
}

fn try_all(search: &mut Search, trace: &mut Trace<Ilp>, spans: &[Span], points: usize) -> Result<(), Stop> {
    trace.work(search.fresh_work());
    trace.step(&ENCLOSE, |step| {
        measure(step, search);
        step.show(State::default);
        step.say(|| describe_box(search.ilp, spans, points));
    })?;
    let mut wholes: Vec<Number> = spans.iter().map(|span| span.least).collect();
    for _ in 0..points {
        if search.is_spent(FULL_EFFORT) {
            return Ok(());
        }
        trial::test(search, trace, &TEST, &wholes, trial::Setting::Box)?;
        advance(&mut wholes, spans);
    }
    finish_without_steps(search, trace)
}

/// Counts on like an odometer.
fn advance(wholes: &mut [Number], spans: &[Span]) {
    for (value, span) in wholes.iter_mut().zip(spans).rev() {
        if *value < span.greatest {
            *value = *value + Number::ONE;
            return;
        }
        *value = span.least;
    }
}

fn describe_box(ilp: &Ilp, spans: &[Span], points: usize) -> String {
    let range = |(span, &variable): (&Span, &usize)| {
        format!("{} ≤ {} ≤ {}", span.least, ilp.name(variable), span.greatest)
    };
    let ranges: Vec<String> = spans.iter().zip(&ilp.program.integers).take(3).map(range).collect();
    let rest = if spans.len() > ranges.len() { " and so on" } else { "" };
    let points = count(points, "point");
    if ranges.is_empty() {
        return "No variable has to be whole, so one linear program settles it.".into();
    }
    format!("Whole values within the region have {}{rest}. That makes {points} to try.", ranges.join(", "))
}
