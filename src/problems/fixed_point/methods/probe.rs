//! T is robust at x if a solid piece of space next to x has nearly the same image. Sample ever smaller boxes around
//! x and count the points that do. This is evidence only: a cusp is robust although its share tends to 0.
//!
//! Source: our test of the definition in Zheng and Zhuang, chapter 21, sections 2 and 3.

use engine::{
    About, Line, Measure, Method, Metric, Outcome, SEED, Settings, Source, Status, Stop, Trace, require,
};
use math::geometry::{Point, point};
use math::random::Random;
use math::vector::{max_abs, zip};
use scene::Scale;
use text::{digits, num, tuple};

use crate::{FixedPoint, PROBE, Scenery, Solution, State, draw, keys};

const EACH: Line = Line::new("For each", "radius r = 0.1, 0.01, …, 10⁻⁶:");
const SAMPLE: Line = Line::new("Sample", "2,000 points y within r of the probe x").indented();
const COUNT: Line = Line::new("Count", "those whose image is close: |T(y) − T(x)| < 0.05").indented();
const JUDGE: Line = Line::new("Judge", "T robust at x if their share has not fallen to 0");
const SHARE: Metric = Metric::new("Share with a close image", Scale::Linear).against("radius", Scale::Log);

const SAMPLES: usize = 2000;
const SHOWN: usize = 400;
/// Two images within this distance count as close.
const CLOSE: f64 = 0.05;

pub const METHOD: Method<FixedPoint> = Method {
    about: About {
        id: "robustness-probe",
        title: "Robustness probe",
        family: "From one point",
        idea: "Ask whether a point's neighbours share its image, as they must if sampling is to find it.",
        source: Source::Reconstruction(21),
        listing: &[EACH, SAMPLE, COUNT, JUDGE],
        params: &[PROBE, SEED],
        max_steps: 10,
    },
    applies: |problem, _| {
        let refusal = "Excess demand is continuous, so it is robust everywhere. Use the market equilibrium.";
        require(problem.economy().is_none(), refusal)
    },
    run,
};

fn run(
    problem: &FixedPoint,
    settings: &Settings,
    trace: &mut Trace<FixedPoint>,
) -> Result<Outcome<Solution>, Stop> {
    trace.measures(Measure::new(problem.measure().quantity, "Value at the probe"));
    let (x, mut random) = (problem.probe(settings), settings.random());
    let undefined =
        || Stop::NotApplicable(format!("There is no finite value at {}. Move the probe.", tuple(&x)));
    let value = problem.value(&x).ok_or_else(undefined)?;
    let mut shares = Vec::new();
    let mut state = State::default();
    for radius in (1..=6).map(|power| 0.1_f64.powi(power)) {
        let (share, offsets) = sample(problem, &x, radius, &mut random, trace)?;
        shares.push(share);
        state = State { x: x.clone(), scenery: Scenery::Probe { radius, offsets } };
        trace.step(&SAMPLE, |step| {
            step.also(&COUNT);
            step.metric_at(&SHARE, radius, share);
            step.show(|| state.clone());
            step.say(|| caption(&x, radius, share));
        })?;
    }
    let verdict = match shares.last() {
        Some(&share) if share > 0.0 => format!("stays at {}%, which suggests", digits(100.0 * share, 3)),
        _ => "is 0 at the smallest radius, which speaks against".into(),
    };
    let message = format!("The share {verdict} robustness at {}. That is evidence, not a proof.", tuple(&x));
    trace.end(&JUDGE, |step| {
        step.show(|| state.clone());
        step.say(|| message.clone());
    });
    Ok(Outcome::new(Status::Feasible, message).with(value, Solution { shares, ..problem.solution(&x) }))
}

/// The share of points within `radius` of `x` whose image is close to that of `x`, and some of both kinds to show.
fn sample(
    problem: &FixedPoint,
    x: &[f64],
    radius: f64,
    random: &mut Random,
    trace: &mut Trace<FixedPoint>,
) -> Result<(f64, [Vec<Point>; 2]), Stop> {
    let image = problem.image(x);
    let cube = vec![[-1.0, 1.0]; x.len()];
    let mut offsets = [Vec::new(), Vec::new()];
    let mut close = 0;
    for k in 0..SAMPLES {
        if k % 100 == 99 {
            trace.pulse()?;
        }
        let offset = draw(&cube, random);
        let other = problem.image(&zip(x, &offset, |x, offset| x + radius * offset));
        let is_close = max_abs(&zip(&image, &other, |a, b| a - b)) < CLOSE;
        close += usize::from(is_close);
        if k < SHOWN {
            // On a line, the points are spread out so that they can be seen.
            let height = offset.get(1).copied().unwrap_or(2.0 * k as f64 / SHOWN as f64 - 1.0);
            offsets[usize::from(!is_close)].push(point(offset[0], height));
        }
    }
    trace.work(SAMPLES);
    Ok((close as f64 / SAMPLES as f64, offsets))
}

fn caption(x: &[f64], radius: f64, share: f64) -> String {
    let around = keys::NEIGHBOURHOOD.link(format!("within {} of {}", num(radius), tuple(x)));
    let close = keys::CLOSE.link(format!("{}%", digits(100.0 * share, 3)));
    format!("Of the points {around}, {close} have an image close to the probe's.")
}
