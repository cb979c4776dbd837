//! Many variables: a row for each, in which the interval that is still searched narrows as the steps run down.

use engine::View;
use math::geometry::{Point, Rect, point, rect};
use scene::sketch::POINT;
use scene::{Align, Grip, Role, Scene};
use text::{num, subscript};

use crate::{FixedPoint, Scenery, keys};

pub fn scene(problem: &FixedPoint, view: &View<FixedPoint>) -> Scene {
    let ends = Rect::around(problem.sides.concat().into_iter().map(|x| point(x, 0.0)));
    let (left, right) = (ends.min.x - 0.24 * ends.width(), ends.max.x + 0.26 * ends.width());
    let mut scene = Scene::new(rect(left, -(problem.size() as f64), right, 0.0)).stretched();
    scene.title = "The range still searched, step by step".into();
    let gap = 0.05 * ends.width();
    for (i, &[low, high]) in problem.sides.iter().enumerate() {
        let row = rect(low, -0.9 - i as f64, high, -0.1 - i as f64);
        scene.rect(row, Role::Ghost).fill(0.15).width(0.0);
        let name = match problem.economy() {
            Some(_) => format!("ln p{}/p₁", subscript(i + 2)),
            None => format!("x{}", subscript(i + 1)),
        };
        scene.text(rect(left, row.min.y, ends.min.x - gap, row.max.y), &name, Role::Ink).align(Align::End);
        for run in view.runs.iter().rev() {
            let Some(state) = run.state() else { continue };
            let steps = run.states().last().map_or(1, |(last, _)| last.max(1));
            let height = |step: usize| row.max.y - row.height() * step as f64 / steps as f64;
            let [mut lows, mut highs]: [Vec<Point>; 2] = Default::default();
            for (step, past) in run.states().take_while(|&(step, _)| step <= run.index()) {
                let [from, to] =
                    if let Scenery::Search(search) = &past.scenery { search.hull[i] } else { [past.x[i]; 2] };
                lows.push(point(from.clamp(low, high), height(step)));
                highs.push(point(to.clamp(low, high), height(step)));
            }
            lows.extend(highs.into_iter().rev());
            scene.polygon(lows, run.role).fill(0.35).width(1.2).keyed(keys::LIVE_SET.at(i));
            scene
                .dot(point(state.x[i].clamp(low, high), height(run.index())), run.role)
                .size(3.5)
                .keyed(POINT.at(i));
            if run.focused {
                let cell = rect(ends.max.x + gap, row.min.y, right, row.max.y);
                scene.text(cell, num(state.x[i]), run.role).align(Align::Start);
            }
        }
        for (end, x) in [low, high].into_iter().enumerate().filter(|_| problem.economy().is_none()) {
            let label = format!("The range of {name} ends at {}", num(x));
            scene.handle("side", 2 * i + end, Grip::Knob(point(x, row.centre().y)), label);
        }
    }
    scene
}
