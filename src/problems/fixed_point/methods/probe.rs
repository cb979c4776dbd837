//! T is robust at x if a solid piece of space next to x has nearly the same image. Sample ever smaller boxes around
//! x and count the points that do. This is evidence only: a cusp is robust although its share tends to 0.
//!
//! Source: our test of the definition in Zheng and Zhuang, chapter 21, sections 2 and 3.

use engine::{
    About, Line, Measure, Method, Metric, Outcome, SEED, Settings, Source, Status, Stop, Trace, require,
};
use math::geometry::point;
use math::vector::{max_abs, zip};
use scene::Scale;
use text::{digits, num, tuple};

use crate::{FixedPoint, PROBE, Scenery, Solution, State, draw};

const SAMPLE: Line =
    Line::new("Sample", "2,000 points within r of x, and count those with |T(y) − T(x)| < 0.05");
const JUDGE: Line = Line::new("Judge", "by the share at r = 10⁻⁶");
const SHARE: Metric = Metric::new("Share with a close image", Scale::Linear).against("radius", Scale::Log);

const SAMPLES: usize = 2000;
const SHOWN: usize = 400;

pub const METHOD: Method<FixedPoint> = Method {
    about: About {
        id: "robustness-probe",
        title: "Robustness probe",
        family: "From one point",
        idea: "Ask whether a point's neighbours share its image, as they must if sampling is to find it.",
        source: Source::Reconstruction(21),
        listing: &[SAMPLE, JUDGE],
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
    let (value, image) = (problem.value(&x).ok_or_else(undefined)?, problem.image(&x));
    let (cube, mut shares, mut state) = (vec![[-1.0, 1.0]; x.len()], Vec::new(), State::default());
    for radius in (1..=6).map(|power| 0.1_f64.powi(power)) {
        let (mut offsets, mut close) = ([Vec::new(), Vec::new()], 0);
        for k in 0..SAMPLES {
            if k % 100 == 99 {
                trace.pulse()?;
            }
            let offset = draw(&cube, &mut random);
            let other = problem.image(&zip(&x, &offset, |x, offset| x + radius * offset));
            let is_close = max_abs(&zip(&image, &other, |a, b| a - b)) < 0.05;
            close += usize::from(is_close);
            if k < SHOWN {
                // On a line, the points are spread out so that they can be seen.
                let height = offset.get(1).copied().unwrap_or(2.0 * k as f64 / SHOWN as f64 - 1.0);
                offsets[usize::from(!is_close)].push(point(offset[0], height));
            }
        }
        let share = close as f64 / SAMPLES as f64;
        shares.push(share);
        state = State { x: x.clone(), scenery: Scenery::Probe { radius, offsets } };
        trace.step(&SAMPLE, |step| {
            step.metric_at(&SHARE, radius, share);
            step.show(|| state.clone());
            let (radius, percent) = (num(radius), digits(100.0 * share, 3));
            step.say(|| {
                format!("Within {radius} of {}, {percent}% of the points have a close image.", tuple(&x))
            });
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
