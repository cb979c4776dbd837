//! Round off each distance d to √(d² + ε), and take Weiszfeld's step for all facilities at once. With ε next to 0 this
//! is Miehle's method, which cannot part two facilities that have met.
//!
//! Source: Xue and Wang, chapter 17, Algorithm 3.1.

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Param, Settings, Source, Step, Stop, Trace,
};
use math::geometry::Point;
use scene::Scale;
use text::{digits, num};

use super::linked;
use crate::network::End;
use crate::weber::rounding_at;
use crate::{Facilities, START, Solution};

const BEGIN: Line = Line::new("Start", "anywhere");
const AVERAGE: Line = Line::new("Average", "each facility's neighbours, weighted by w / √(d² + ε)");
const EPSILON: Param = Param::automatic("epsilon", "Smoothing ε", 1e-12, 1e6)
    .help("A squared length. By default, the square of a thousandth of the clients' extent.");

static FALL: Metric = Metric::new("Twice the fall in smoothed cost", Scale::Log);
static PROMISE: Metric = Metric::new("Bound of Theorem 3.4", Scale::Log).beside(&FALL);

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
        idea: "Round off the tip of every cone, so that facilities can meet and part again.",
        source: Source::Book(17),
        listing: &[BEGIN, AVERAGE],
        params: &[START, EPSILON],
        max_steps: 20_000,
    },
    applies: linked::applies,
    run: |problem, settings, trace| {
        let epsilon = settings.chosen(&EPSILON).unwrap_or((1e-3 * problem.scale()).powi(2));
        run(problem, settings, trace, epsilon, "A smaller ε would narrow the gap.")
    },
};

pub const MIEHLE: Method<Facilities> = Method {
    about: About {
        id: "miehle",
        title: "Miehle",
        idea: "Weiszfeld's step for every facility at once. Points that meet stick together.",
        params: &[START],
        ..HAP.about
    },
    applies: linked::applies,
    run: |problem, settings, trace| {
        let doubt = "The run has stalled where points coincide, which proves nothing.";
        run(problem, settings, trace, (1e-13 * problem.scale()).powi(2), doubt)
    },
};

fn run(
    problem: &Facilities,
    settings: &Settings,
    trace: &mut Trace<Facilities>,
    epsilon: f64,
    doubt: &str,
) -> Result<Outcome<Solution>, Stop> {
    let (mut now, still) = (Smoothed::at(problem, problem.start(settings), epsilon), 1e-10 * problem.scale());
    trace.step(&BEGIN, |step| {
        linked::report(problem, step, &now.x, &now.dual);
        step.say(|| {
            format!(
                "The cost starts at {}, with ε = {}.",
                digits(problem.linked_cost(&now.x), 6),
                num(epsilon)
            )
        });
    })?;
    loop {
        let mut stiffness = vec![f64::MIN_POSITIVE; problem.count];
        for (link, length) in problem.links.iter().zip(&now.lengths) {
            link.signed_ends().for_each(|(j, _)| stiffness[j] += link.weight / length);
        }
        let moves: Vec<Point> =
            problem.resultants(&now.dual).iter().zip(stiffness).map(|(&r, k)| -r / k).collect();
        let next = Smoothed::at(problem, now.x.iter().zip(&moves).map(|(&x, &e)| x + e).collect(), epsilon);
        let (longest, cost) =
            (moves.iter().map(|e| e.length()).fold(0.0, f64::max), problem.linked_cost(&next.x));
        trace.keep(cost, linked::solution(&next.x, &next.dual));
        trace.step(&AVERAGE, |step| {
            linked::report(problem, step, &next.x, &next.dual);
            theorems(problem, step, [&now, &next], &moves, epsilon);
            step.say(|| {
                format!("The longest move is {}, and the cost is now {}.", num(longest), digits(cost, 6))
            });
        })?;
        if longest <= still {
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
        let (stiffness, stretch, e) = (link.weight / before, (after - before).powi(2), moves[link.facility]);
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
    let noise = 1e-9 * (smoothed + total * problem.scale());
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
