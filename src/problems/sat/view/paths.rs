//! The paths of the descents, and the corners that they hope to reach.

use engine::View;
use math::geometry::Point;
use scene::{Grip, Marker, Role, Scene};

use super::Shown;
use crate::formula::Literal;
use crate::keys::{CORNER, POINT, TRAIL, VERDICT};
use crate::state::Motion;
use crate::{Sat, State};

/// A longer path is a tangle, so only about this many steps are drawn either way.
const MAX_STEPS: usize = 100;
/// Dots that are closer than this would blur.
const DOT_SPACING: f64 = 0.03;

type Place<'a> = &'a dyn Fn(&[f64]) -> Point;

#[derive(Clone, Copy)]
struct Stop {
    at: Point,
    /// Whether a kick or a restart led here.
    is_jump: bool,
}

/// Draws every run, the focused one on top: faint ahead of its point, and solid behind. Kicks and restarts are dashed.
pub fn draw(scene: &mut Scene, view: &View<Sat>, place: Place) {
    let stop = |state: &State| match state {
        State::Descent(now) => Some(Stop { at: place(&now.y), is_jump: now.motion == Motion::Jump }),
        _ => None,
    };
    let runs = || view.runs.iter().enumerate();
    let mut has_jumps = false;
    for (index, run) in runs().filter(|(_, run)| !run.focused).chain(runs().filter(|(_, run)| run.focused)) {
        let mut stops: Vec<Stop> = run.past().filter_map(stop).collect();
        // The stretch that is drawn changes seldom, so that the path holds still.
        stops.drain(..(stops.len() / MAX_STEPS).saturating_sub(1) * MAX_STEPS);
        let Some(&Stop { at: now, .. }) = stops.last() else { continue };
        let past = stops.len();
        stops.extend(run.future().skip(1).take(2 * MAX_STEPS - past).filter_map(stop));
        for (stops, opacity) in [(&stops[..], 0.25), (&stops[..past], 1.0)] {
            let key = TRAIL.at(index);
            for stretch in stops.chunk_by(|_, next| !next.is_jump) {
                let points: Vec<Point> = stretch.iter().map(|stop| stop.at).collect();
                scene.line(points, run.role).width(2.4).opacity(opacity).keyed(key);
            }
            let jumps: Vec<_> =
                stops.windows(2).filter(|leg| leg[1].is_jump).map(|leg| [leg[0].at, leg[1].at]).collect();
            has_jumps |= !jumps.is_empty();
            scene.segments(jumps, run.role).width(1.2).dashed().opacity(0.7 * opacity).keyed(key);
            let mut dots: Vec<Point> = stops.iter().map(|stop| stop.at).collect();
            dots.dedup_by(|next, last| next.distance(*last) < DOT_SPACING);
            scene.dots(dots, run.role).size(2.6).opacity(opacity).keyed(key);
        }
        // A rival is drawn larger, so that it still shows beneath the focused run.
        scene.dot(now, run.role).size(if run.focused { 7.0 } else { 10.0 }).keyed(POINT.at(index));
    }
    if has_jumps {
        scene.add_legend("random jump", Role::Muted).dashed().keyed(TRAIL.at(0));
    }
}

/// Marks the corners of the square or the cube: a star at a model, a cross elsewhere.
pub fn corners(scene: &mut Scene, shown: &Shown, place: Place) {
    let formula = shown.formula;
    let m = shown.y.len();
    if !shown.hides_answer {
        scene
            .add_legend("model", Role::Good)
            .width(0.0)
            .fill(1.0)
            .marker(Marker::Star)
            .size(6.0)
            .keyed(VERDICT.at(0));
        scene
            .add_legend("a clause is false", Role::Bad)
            .width(0.0)
            .marker(Marker::Cross)
            .keyed(VERDICT.at(0));
    }
    for bits in (0..1 << m).rev() {
        let corner: Vec<f64> = (0..m).map(|j| if bits >> j & 1 == 1 { 1.0 } else { -1.0 }).collect();
        let at = place(&corner);
        let broken = shown.broken_at(&corner);
        let key = CORNER.at(bits);
        let word = |j: usize| formula.spell(Literal::new(j, corner[j] > 0.0));
        let name = (0..m).map(word).collect::<Vec<_>>().join(", ");
        let outwards = Point { x: 0.0, y: at.y.signum() };
        let size = if m == 2 { 13.0 } else { 11.5 };
        scene.label(at, &name, Role::Ink).size(size).away(outwards).bold().keyed(key);
        if shown.hides_answer {
            scene.dot(at, Role::Muted).keyed(key);
            continue;
        }
        let role = if broken.is_empty() { Role::Good } else { Role::Bad };
        let verdict = match broken.first() {
            None => {
                scene.dot(at, role).marker(Marker::Star).size(13.0).keyed(key);
                "all clauses hold".into()
            }
            Some(clause) => {
                scene.dot(at, role).marker(Marker::Cross).size(4.5).width(2.2).keyed(key);
                let more =
                    if broken.len() > 1 { format!(" and {} more", broken.len() - 1) } else { String::new() };
                format!("breaks clause {}{more}", clause + 1)
            }
        };
        if m == 2 {
            scene.label(at, &verdict, role).away(-outwards).keyed(VERDICT.at(bits));
        }
        scene.tip(Grip::Point(at), format!("{name}: {verdict}"));
    }
}
