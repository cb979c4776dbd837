//! The side charts: F along the current ray, and how the work grows with the number of pieces.

use engine::Settings;
use math::geometry::{Point, point};
use math::random::Random;
use math::vector::zip;
use scene::{Axis, Chart, CurveKind, Role, Scale};

use crate::cost::total;
use crate::simplex::{Event, Phase, Simplex};
use crate::{Monotropic, State, formats, presets};

pub fn ray(problem: &Monotropic, state: &State) -> Option<Chart> {
    let search = state.search.as_ref().filter(|search| search.step > 0.0)?;
    let to_bound =
        |j: usize| (problem.costs[j].bounds()[usize::from(search.y[j] > 0.0)] - search.from[j]) / search.y[j];
    let reach =
        (0..problem.size()).filter(|&j| search.y[j] != 0.0).map(to_bound).fold(2.5 * search.step, f64::min);
    let at = |t: f64| point(t, total(&problem.costs, &zip(&search.from, &search.y, |x, y| x + t * y)));
    let mut chart = Chart::new(
        "The cost F along this direction",
        Axis::new("step length", Scale::Linear),
        Axis::default(),
    );
    let points = (0..=60).map(|i| at(reach * f64::from(i) / 60.0)).collect();
    chart.curve(CurveKind::Line, "", Role::Ink, points).until = Some(search.step);
    chart.curve(CurveKind::Dots, "", Role::Focus, vec![at(search.step)]);
    Some(chart)
}

/// The experiment of the chapter's section 5, in counts rather than seconds. It is run once.
pub fn work() -> Chart {
    thread_local!(static CHART: Chart = measure_work());
    CHART.with(Chart::clone)
}

fn measure_work() -> Chart {
    const TRIALS: u32 = 3;
    let mut random = Random::new(1);
    let mut series: [Vec<Point>; 3] = Default::default();
    for k in [1, 3, 10, 30] {
        let mut counts = [0.0; 3];
        for _ in 0..TRIALS {
            let Ok(problem) = formats::read(&presets::random_instance(8, k, &mut random), &mut Vec::new())
            else {
                continue;
            };
            let x = problem.start(&Settings::default());
            Simplex::new(&problem.costs, problem.tableau, x).solve(1, &mut |_, event| {
                counts[0] += f64::from(matches!(event, Event::Moved(..)));
                counts[1] += f64::from(matches!(event, Event::Pivot { .. }));
                counts[2] += f64::from(matches!(event, Event::Moved(Phase::Newton, _)));
                Ok(())
            });
        }
        series
            .iter_mut()
            .zip(counts)
            .for_each(|(points, n)| points.push(point(k as f64, n / f64::from(TRIALS))));
    }
    let mut chart = Chart::new(
        "Work on random instances of 8 variables",
        Axis::new("pieces of each cost", Scale::Count),
        Axis::default(),
    );
    for (i, (label, points)) in ["searches", "pivots", "Newton steps"].into_iter().zip(series).enumerate() {
        chart.curve(CurveKind::Line, label, Role::Series(i), points);
    }
    chart
}
