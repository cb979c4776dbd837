//! Hauling gets cheaper as the coal gets richer, so the two costs cross at most once, and bisection finds where.
//!
//! After Yang, chapter 18, section 3.1. The forms of the coal's price and consumption, and the bisection, are ours.

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Settings, Source, Status, Stop, Trace, always,
};
use scene::Scale;
use text::{digits, num};

use super::{BreakEven, Solution};

const BRACKET: Line = Line::new("Bracket", "the crossing, between 0 and a value at which hauling wins");
const HALVE: Line = Line::new("Halve", "the bracket, keeping the half in which f − R changes sign");

static WIDTH: Metric = Metric::new("Width of the bracket", Scale::Log);

static FALLS: Claim = Claim::theorem("haul-falls", "Richer coal is cheaper to haul", "Section 3.1");
static INSIDE: Claim = Claim::invariant("flips-once", "The bracket holds the closed form x₀", "Section 3.1");

pub const METHOD: Method<BreakEven> = Method {
    about: About {
        id: "break-even",
        title: "Bisection",
        family: "Crossing",
        idea: "Close in on the calorific value at which the railway and the power line cost the same.",
        source: Source::Reconstruction(18),
        listing: &[BRACKET, HALVE],
        params: &[],
        max_steps: 300,
    },
    applies: always,
    run,
};

fn run(problem: &BreakEven, _: &Settings, trace: &mut Trace<BreakEven>) -> Result<Outcome<Solution>, Stop> {
    let hauls = |x: f64| problem.freight / x <= problem.wire - problem.loss;
    let Some(mut high) = (0..300).map(|doublings| 1000.0 * 2f64.powi(doublings)).find(|&x| hauls(x)) else {
        let (loss, wire) = (num(problem.loss), num(problem.wire));
        let message = format!(
            "There is no crossing. Lost coal alone costs {loss}, against {wire}, so the wire always wins."
        );
        trace.end(&BRACKET, |step| {
            step.say(|| message.clone());
            step.show(|| [0.0; 2]);
        });
        return Ok(Outcome::new(Status::Infeasible, message));
    };
    let (mut low, mut tried, mut line) = (0.0, high, &BRACKET);
    loop {
        let is_closed = high - low <= 1e-8 * high;
        trace.step(line, |step| {
            let is_inside = |x0: f64| low <= x0 * (1.0 + 1e-12) && x0 <= high * (1.0 + 1e-12);
            step.metric(&WIDTH, high - low);
            step.check(&FALLS, || Check::at_most(problem.haul(high), problem.haul((low + high) / 2.0)));
            step.check(&INSIDE, || Check::holds(problem.crossing().is_some_and(is_inside)));
            step.say(|| {
                if is_closed {
                    "The bracket has closed.".into()
                } else {
                    caption(problem, tried, hauls(tried))
                }
            });
            step.show(|| [low, high]);
        })?;
        (tried, line) = ((low + high) / 2.0, &HALVE);
        if is_closed {
            let message = format!(
                "Haul coal with a calorific value of {} or more; otherwise send power.",
                digits(tried, 6)
            );
            return Ok(Outcome::new(Status::Solved, message).with(tried, Solution { x0: tried }));
        }
        *if hauls(tried) { &mut high } else { &mut low } = tried;
    }
}

fn caption(problem: &BreakEven, x: f64, hauling_wins: bool) -> String {
    let (verb, side) = if hauling_wins { ("saves", "poorer") } else { ("costs an extra", "richer") };
    let difference = num((problem.haul(x) - problem.wire).abs());
    format!(
        "At {}, hauling {verb} {difference} against the wire, so the crossing is at {side} coal.",
        digits(x, 7)
    )
}
