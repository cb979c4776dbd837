//! The paths of the descents, and the corners that they hope to reach.

use engine::View;
use math::geometry::Point;
use scene::{Grip, Marker, Role, Scene};

use super::Shown;
use crate::formula::Literal;
use crate::state::Motion;
use crate::{Sat, State};

/// Beyond this many steps either way, a path is a tangle.
const MAX_STEPS: usize = 150;

type Place<'a> = &'a dyn Fn(&[f64]) -> Point;

/// Draws every run, the focused one on top. Kicks and restarts are dashed.
pub fn draw(scene: &mut Scene, view: &View<Sat>, place: Place) {
    let stop = |state: &State| match state {
        State::Descent(now) => Some((place(&now.y), now.motion == Motion::Jump)),
        _ => None,
    };
    for run in view.runs.iter().filter(|run| !run.focused).chain(view.focused()) {
        let future: Vec<_> = run.future().take(MAX_STEPS).filter_map(stop).collect();
        let past: Vec<_> = run.past().filter_map(stop).collect();
        let past = &past[past.len().saturating_sub(MAX_STEPS)..];
        let Some(&(now, _)) = past.last() else { continue };
        for (stops, opacity) in [(&future[..], 0.3), (past, 1.0)] {
            let legs = |jumps: bool| {
                let own = stops.windows(2).filter(|leg| leg[1].1 == jumps && leg[0].0 != leg[1].0);
                own.map(|leg| [leg[0].0, leg[1].0]).collect()
            };
            scene.segments(legs(false), run.role).width(2.4).opacity(opacity);
            scene.segments(legs(true), run.role).width(1.2).dashed().opacity(0.7 * opacity);
            let mut dots: Vec<Point> = stops.iter().map(|&(at, _)| at).collect();
            dots.dedup_by(|next, last| next.distance(*last) < 0.03);
            scene.dots(dots, run.role).size(3.0).opacity(opacity);
        }
        scene.dot(now, run.role).size(7.0);
    }
}

/// Marks the corners of the square or the cube: a star at a model, a cross elsewhere.
pub fn corners(scene: &mut Scene, shown: &Shown, place: Place) {
    let (formula, m) = (shown.formula, shown.y.len());
    for bits in (0..1 << m).rev() {
        let corner: Vec<f64> = (0..m).map(|j| if bits >> j & 1 == 1 { 1.0 } else { -1.0 }).collect();
        let (at, broken) = (place(&corner), shown.broken_at(&corner));
        let word = |j: usize| formula.spell(Literal::new(j, corner[j] > 0.0));
        let name = (0..m).map(word).collect::<Vec<_>>().join(", ");
        let role = if broken.is_empty() { Role::Good } else { Role::Bad };
        let verdict = match broken.first() {
            None => {
                scene.dot(at, role).marker(Marker::Star).size(13.0);
                "all rules hold".into()
            }
            Some(clause) => {
                scene.dot(at, role).marker(Marker::Cross).size(4.5).width(2.2);
                let more =
                    if broken.len() > 1 { format!(" and {} more", broken.len() - 1) } else { String::new() };
                format!("breaks {}{more}", formula.spell_clause(clause))
            }
        };
        let (outwards, size) = (Point { x: 0.0, y: at.y + 1e-9 }, if m == 2 { 13.0 } else { 11.5 });
        scene.label(at, &name, Role::Ink).size(size).away(outwards).bold();
        if m == 2 {
            scene.label(at, &verdict, role).away(-outwards);
        }
        scene.tip(Grip::Point(at), format!("{name}: {verdict}"));
    }
}
