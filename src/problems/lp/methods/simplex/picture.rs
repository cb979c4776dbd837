//! What the simplex methods add to the picture: the vertex by name, a refused move, and the bases of a cycle.

use std::f64::consts::TAU;

use engine::RunView;
use math::geometry::{Point, Rect, point};
use scene::{Figure, Key, Role, Scene};
use text::subscript;

use super::Simplex;
use crate::Lp;
use crate::axes::Axes;
use crate::keys::{ATTEMPT, POINT};
use crate::state::Illustration;
use crate::view::make_room;

const BASIS: Key = Key::every("basis");
/// More bases do not fit around a ring.
const MAX_BASES: usize = 12;

#[derive(Debug, Default)]
pub struct Vertex {
    /// The basis's names in the order of the columns. Empty for a large one.
    pub basis: String,
    /// Where a refused move would have led.
    pub attempt: Option<Vec<f64>>,
    /// The far end of an edge that is optimal too.
    pub also_optimal: Option<Vec<f64>>,
}

impl Simplex<'_> {
    pub fn vertex(&self) -> Vertex {
        let columns = if self.is_small() { self.tableau.width() } else { 0 };
        let basic = (0..columns).filter(|column| self.tableau.basis.contains(column));
        let names: Vec<String> = basic.map(|column| self.label(column, subscript)).collect();
        Vertex { basis: names.join(" "), ..Vertex::default() }
    }
}

impl Illustration for Vertex {
    fn draw(&self, scene: &mut Scene, lp: &Lp, run: &RunView<Lp>, axes: Axes) {
        let Some(values) = run.state().map(|state| &state.values) else { return };
        let Some(at) = axes.project(values) else { return };
        if let Some(end) = self.also_optimal.as_ref().and_then(|end| axes.project(end)) {
            scene.line([at, end], Role::Good).width(6.0);
            scene.add_legend("optimal too", Role::Good).width(6.0);
        }
        if let Some(attempt) = &self.attempt
            && let Some(end) = axes.project(attempt)
        {
            make_room(scene, end);
            scene.line([at, end], Role::Bad).width(3.5).dashed().keyed(ATTEMPT);
            scene.dot(end, Role::Bad).size(7.0).fill(0.0).width(2.2).keyed(ATTEMPT);
            scene.label(end, lp.point(attempt), Role::Bad).keyed(ATTEMPT);
        }
        if !lp.is_drawn() {
            return;
        }
        let key = POINT.at(crate::view::place_of(run));
        make_room(scene, at);
        match scene.bounds.clip(scene.bounds.centre(), at) {
            // It is so far out that the region would be a speck, so an arrow points the way.
            Some([middle, edge]) if edge.distance(at) > scene.bounds.size() => {
                let tail = middle.lerp(edge, 0.8);
                scene.arrow(tail, edge, run.role).width(2.6).keyed(key);
                scene.label(tail, format!("to {}", lp.point(values)), run.role).bold().keyed(key);
            }
            _ => {
                scene.label(at, lp.point(values), run.role).bold().keyed(key);
            }
        }
    }

    /// The run's bases around a ring, if one of them returns.
    fn pane(&self, _: &Lp, run: &RunView<Lp>, _: bool) -> Option<Figure> {
        let mut bases: Vec<&str> = Vec::new();
        let mut route: Vec<usize> = Vec::new();
        let mut taken = 0;
        for (step, state) in run.states() {
            let basis = &state.illustration_as::<Self>()?.basis;
            let place = bases.iter().position(|known| known == basis).unwrap_or(bases.len());
            bases.extend((place == bases.len()).then_some(basis.as_str()));
            route.extend((route.last() != Some(&place)).then_some(place));
            taken = if step <= run.index() { route.len() } else { taken };
        }
        if route.len() == bases.len() || bases.len() > MAX_BASES {
            return None;
        }
        let spot = |place: usize| Point::polar(TAU * (0.25 - place as f64 / bases.len() as f64));
        let mut scene = Scene::new(Rect::centred(Point::default(), 3.0, 2.5)).titled("The bases visited");
        for (pivot, ends) in route[..taken].windows(2).enumerate() {
            let [from, to] = [spot(ends[0]), spot(ends[1])];
            let gap = (to - from).unit() * 0.12;
            // A pivot lies on a loop once the run has come back to a basis from before it.
            let is_looped = route[pivot + 1..taken]
                .iter()
                .any(|later| route[..=pivot].contains(later) && *later <= ends[0]);
            let was_drawn = route[..=pivot].windows(2).any(|earlier| earlier == ends);
            if !was_drawn {
                scene.arrow(from + gap, to - gap, if is_looped { Role::Bad } else { run.role }).width(2.2);
            }
            if is_looped && scene.legend.is_empty() {
                scene.add_legend("cycle", Role::Bad).width(2.2);
            }
        }
        for place in (0..bases.len()).filter(|place| route[..taken].contains(place)) {
            scene.dot(spot(place), Role::Ink).keyed(BASIS.at(place));
            let outwards = spot(place) + point(0.0, spot(place).y);
            scene.label(spot(place) * 1.08, bases[place], Role::Ink).away(outwards).keyed(BASIS.at(place));
        }
        scene.dot(spot(*route[..taken].last()?), run.role).size(7.5).keyed(Key::new("current-basis", 0));
        Some(scene.into())
    }
}
