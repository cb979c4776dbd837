//! Round off each distance d to √(d² + ε), and take Weiszfeld's step for all facilities at once. With ε next to 0 this
//! is Miehle's method, which cannot part two facilities that have met.
//!
//! Source: Xue and Wang, chapter 17, Algorithm 3.1.

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Param, Settings, Source, Step, Stop, Trace,
};
use math::geometry::Point;
use scene::Scale;
use text::num;

use super::{NOISE, linked};
use crate::keys::{FACILITY, RESULTANT};
use crate::network::End;
use crate::weber::rounding_at;
use crate::{Facilities, START, Solution, words};

const BEGIN: Line =
    Line::new("Start", "anywhere; by default each facility at its clients' centre of gravity");
const REPEAT: Line = Line::new("Repeat", "until no facility moves:");
const WEIGH: Line = Line::new("Weigh", "each link, of length d and weight w, by w/√(d² + ε)").indented();
const WEIGH_EXACTLY: Line = Line::new("Weigh", "each link, of length d and weight w, by w/d").indented();
const AVERAGE: Line =
    Line::new("Average", "at once, for each facility j: xⱼ ← the weighted mean of its links' far ends")
        .indented();
const EPSILON: Param = Param::automatic("epsilon", "Smoothing ε", 1e-12, 1e6)
    .help("A squared length. By default, the square of a thousandth of the clients' extent.");

/// The default √ε, as a share of the clients' extent: less than a pixel.
const SMOOTHING_RADIUS: f64 = 1e-3;
/// Miehle's √ε, which only keeps a length of 0 from being divided by.
const NO_SMOOTHING: f64 = 1e-13;
/// A move below this share of the extent ends the run. It is a thousand times longer than one out of a coincidence.
const STILL: f64 = 1e-10;

static FALL: Metric = Metric::new("Twice the fall in smoothed cost", Scale::Log);
static PROMISE: Metric = Metric::new("The least fall that Theorem 3.4 promises", Scale::Log).beside(&FALL);

static SMOOTHING: Claim =
    Claim::theorem("smoothing", "Smoothing adds at most √ε × total weight", "Theorem 3.3");
static IDENTITY: Claim =
    Claim::theorem("fall-identity", "Twice the fall = the sum of squares", "Theorem 3.4, corrected");
static PRINTED: Claim =
    Claim::theorem("fall-as-printed", "The bound with each pair counted twice", "Equation (21), as printed");

pub const HAP: Method<Facilities> = Method {
    about: About {
        id: "hap",
        title: "Hyperboloid approximation",
        family: "Linked facilities",
        idea: "Average as Weiszfeld does, but count no link as quite 0 long, so that facilities can meet and part again.",
        source: Source::Book(17),
        listing: &[BEGIN, REPEAT, WEIGH, AVERAGE],
        params: &[START, EPSILON],
        max_steps: 20_000,
    },
    applies: linked::applies,
    run: |problem, settings, trace| {
        let epsilon = settings.chosen(&EPSILON).unwrap_or((SMOOTHING_RADIUS * problem.scale()).powi(2));
        run(problem, settings, trace, epsilon, "A smaller ε would narrow the gap.")
    },
};

pub const MIEHLE: Method<Facilities> = Method {
    about: About {
        id: "miehle",
        title: "Miehle",
        idea: "Weiszfeld's step for every facility at once. Points that meet stick together.",
        listing: &[BEGIN, REPEAT, WEIGH_EXACTLY, AVERAGE],
        params: &[START],
        ..HAP.about
    },
    applies: linked::applies,
    run: |problem, settings, trace| {
        let doubt = "The run has stalled where points coincide, which proves nothing.";
        run(problem, settings, trace, (NO_SMOOTHING * problem.scale()).powi(2), doubt)
    },
};

fn run(
    problem: &Facilities,
    settings: &Settings,
    trace: &mut Trace<Facilities>,
    epsilon: f64,
    doubt: &str,
) -> Result<Outcome<Solution>, Stop> {
    let mut now = Smoothed::at(problem, problem.start(settings), epsilon);
    let still = STILL * problem.scale();
    trace.work(problem.links.len());
    trace.step(&BEGIN, |step| narrate_start(step, problem, &now))?;
    loop {
        let moves = now.moves(problem);
        let next = Smoothed::at(problem, now.x.iter().zip(&moves).map(|(&x, &e)| x + e).collect(), epsilon);
        let longest = moves.iter().map(|e| e.length()).fold(0.0, f64::max);
        let is_still = longest <= still;
        trace.work(problem.links.len());
        trace.keep(problem.linked_cost(&next.x), linked::solution(&next.x, &next.dual));
        trace.step(&AVERAGE, |step| {
            linked::report(problem, step, &next.x, &next.dual);
            theorems(problem, step, [&now, &next], &moves, epsilon);
            step.say(|| {
                if is_still { "Nothing moves any more.".into() } else { moved(problem, &next, longest) }
            });
        })?;
        if is_still {
            return Ok(linked::outcome(problem, &next.x, &next.dual, doubt));
        }
        now = next;
    }
}

/// A placement, with each link's smoothed length and its span divided by that length.
struct Smoothed {
    x: Vec<Point>,
    lengths: Vec<f64>,
    dual: Vec<Point>,
}

impl Smoothed {
    fn at(problem: &Facilities, x: Vec<Point>, epsilon: f64) -> Self {
        let spans = problem.links.iter().map(|link| problem.span(link, &x));
        let (lengths, dual) =
            spans.map(|r| (r, (r.dot(r) + epsilon).sqrt())).map(|(r, d)| (d, r / d)).unzip();
        Self { x, lengths, dual }
    }

    /// The way from each facility to the weighted mean of its links' far ends.
    fn moves(&self, problem: &Facilities) -> Vec<Point> {
        let mut stiffness = vec![f64::MIN_POSITIVE; problem.count];
        for (link, length) in problem.links.iter().zip(&self.lengths) {
            link.signed_ends().for_each(|(j, _)| stiffness[j] += link.weight / length);
        }
        problem.gradients(&self.dual).iter().zip(stiffness).map(|(&gradient, k)| -gradient / k).collect()
    }
}

fn narrate_start(step: &mut Step<Facilities>, problem: &Facilities, start: &Smoothed) {
    linked::report(problem, step, &start.x, &start.dual);
    step.say(|| {
        format!(
            "At the start, {}, the cost is {}. Each link pulls its ends together with its weight.",
            FACILITY.link(problem.list_sites(&start.x)),
            words::cost(problem.linked_cost(&start.x))
        )
    });
}

fn moved(problem: &Facilities, now: &Smoothed, longest: f64) -> String {
    format!(
        "{} moves along {}, none farther than {}. The cost is now {}.",
        FACILITY.link("Each facility"),
        RESULTANT.link("its resultant"),
        num(longest),
        words::cost(problem.linked_cost(&now.x))
    )
}

fn theorems(
    problem: &Facilities,
    step: &mut Step<Facilities>,
    [old, new]: [&Smoothed; 2],
    moves: &[Point],
    epsilon: f64,
) {
    let [mut fall, mut smoothed, mut total, mut of_clients, mut of_pairs, mut shared] = [0.0; 6];
    for (link, (before, after)) in problem.links.iter().zip(old.lengths.iter().zip(&new.lengths)) {
        let stiffness = link.weight / before;
        let stretch = (after - before).powi(2);
        let e = moves[link.facility];
        fall += 2.0 * link.weight * (before - after);
        smoothed += link.weight * after;
        total += link.weight;
        if let End::Facility(k) = link.end {
            of_pairs += stiffness * stretch;
            shared += stiffness * (e + moves[k]).length().powi(2);
        } else {
            of_clients += stiffness * (stretch + e.dot(e));
        }
    }
    let noise = NOISE * (smoothed + total * problem.scale());
    step.metric(&FALL, fall);
    step.metric(&PROMISE, of_clients + of_pairs);
    step.check(&SMOOTHING, || {
        Check::at_most(smoothed - problem.linked_cost(&new.x), epsilon.sqrt() * total).absolute(noise)
    });
    let rounding = 2.0 * total * new.x.iter().copied().map(rounding_at).fold(0.0, f64::max);
    step.check(&IDENTITY, || match rounding > noise {
        true => Check::TOO_SMALL,
        false => Check::equal(fall, of_clients + of_pairs + shared).absolute(noise),
    });
    step.check(&PRINTED, || {
        Check::at_most(of_clients + 2.0 * of_pairs, fall).absolute(noise).expected_to_fail()
    });
}
