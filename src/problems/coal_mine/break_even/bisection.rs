//! Hauling gets cheaper as the coal gets richer, so the two costs cross at most once, and bisection finds where.
//!
//! After Yang, chapter 18, section 3.1. The forms of the coal's price and consumption, and the bisection, are ours.

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Settings, Source, Status, Step, Stop, Trace, always,
};
use scene::Scale;
use text::{digits, num};

use super::{Bracket, BreakEven, Solution, symbols};

const BRACKET: Line =
    Line::new("Bracket", "the crossing: l ← 0, and h ← the first of 1000, 2000, 4000, … with f(h) ≤ R");
const REPEAT: Line = Line::new("Repeat", "until l and h agree to eight digits:");
const MIDDLE: Line = Line::new("Take", "the middle, x ← (l + h)/2").indented();
const HALVE: Line = Line::new("Halve", "the bracket: if f(x) ≤ R then h ← x, and otherwise l ← x").indented();
const ANSWER: Line = Line::new("Answer", "x₀ = (l + h)/2");

const FIRST_GUESS: f64 = 1000.0;
/// Enough to pass any crossing that the limits on the fields allow.
const MOST_DOUBLINGS: i32 = 300;
/// The width at which the bracket is closed, as a share of its high end: eight digits.
const CLOSED: f64 = 1e-8;
/// The share by which rounding may move the closed form past an end.
const ROUNDING: f64 = 1e-12;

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
        listing: &[BRACKET, REPEAT, MIDDLE, HALVE, ANSWER],
        params: &[],
        max_steps: 300,
    },
    applies: always,
    run,
};

fn run(problem: &BreakEven, _: &Settings, trace: &mut Trace<BreakEven>) -> Result<Outcome<Solution>, Stop> {
    let hauling_wins = |x: f64| problem.freight / x <= problem.wire - problem.loss;
    let guesses = (0..MOST_DOUBLINGS).map(|doublings| FIRST_GUESS * 2f64.powi(doublings));
    let Some(high) = guesses.inspect(|_| trace.work(1)).find(|&x| hauling_wins(x)) else {
        return Ok(never_crosses(problem, trace));
    };
    let mut bracket = Bracket { low: 0.0, high, tried: high };
    trace.step(&BRACKET, |step| narrate(step, problem, bracket))?;
    while !bracket.is_closed() {
        let x = bracket.middle();
        bracket = match hauling_wins(x) {
            true => Bracket { high: x, tried: x, ..bracket },
            false => Bracket { low: x, tried: x, ..bracket },
        };
        trace.work(1);
        trace.step(&HALVE, |step| narrate(step, problem, bracket))?;
    }
    let x0 = bracket.middle();
    let message =
        format!("Haul coal with a calorific value of {} or more; otherwise send power.", digits(x0, 6));
    Ok(Outcome::new(Status::Solved, message).with(x0, Solution { x0 }))
}

impl Bracket {
    fn middle(self) -> f64 {
        (self.low + self.high) / 2.0
    }

    fn is_closed(self) -> bool {
        self.high - self.low <= CLOSED * self.high
    }
}

fn never_crosses(problem: &BreakEven, trace: &mut Trace<BreakEven>) -> Outcome<Solution> {
    let [loss, wire] = [problem.loss, problem.wire].map(num);
    let message = format!(
        "There is no crossing. Lost coal alone costs {loss}, against {wire}, so the wire always wins."
    );
    trace.end(&BRACKET, |step| {
        step.say(|| message.clone());
        step.show(Bracket::default);
    });
    Outcome::new(Status::Infeasible, message)
}

fn narrate(step: &mut Step<BreakEven>, problem: &BreakEven, bracket: Bracket) {
    let Bracket { low, high, tried } = bracket;
    let is_inside = |x0: f64| low <= x0 * (1.0 + ROUNDING) && x0 <= high * (1.0 + ROUNDING);
    step.metric(&WIDTH, high - low);
    step.check(&FALLS, || Check::at_most(problem.haul(high), problem.haul(bracket.middle())));
    step.check(&INSIDE, || Check::holds(problem.crossing().is_some_and(is_inside)));
    step.show(|| bracket);
    if bracket.is_closed() {
        step.also(&ANSWER);
        step.say(|| "The bracket has closed.".into());
        return;
    }
    step.say(|| {
        let (comparison, side) = if tried == high { ("less", "left") } else { ("more", "right") };
        let [low, high, x] = [low, high, tried].map(|value| digits(value, 9));
        format!(
            "{}, hauling costs {} {comparison} than the wire. So the costs cross to the {side}, {}.",
            symbols::TRIAL.link(format!("At x = {x}")),
            num((problem.haul(tried) - problem.wire).abs()),
            symbols::BRACKET.link(format!("between {low} and {high}"))
        )
    });
}
