//! The picture: the cube in slices, above the triples as strands and the progress of the search.

mod progress;
mod slices;
mod strands;

use engine::{Picture, View};
use scene::{Figure, Grip, Role, Scene};
use text::{count, num};

use super::ThreeIndex;
use super::cube::{Indices, MOST_INDICES};
use super::edit::{CLEAR, INDEX};
use super::inequality::{Inequality, index_name};
use super::state::State;

const POINT: Role = Role::Series(0);
const IN_D: Role = Role::Series(3);
const IN_Q: Role = Role::Series(2);

/// The inequality on show: the reader's own, or else the step's.
struct Marks {
    d: Indices,
    q: Indices,
    cut: Option<Inequality>,
    heading: String,
}

impl Marks {
    fn new(problem: &ThreeIndex, state: &State) -> Self {
        let verdict = |owner: &str, cut: Inequality| {
            let (left, right) = (cut.left_side(&state.x), cut.class.right_side());
            let sign = if left > right + super::TOLERANCE { ">" } else { "≤" };
            format!("{owner}{}: the tinted cells hold {} {sign} {}", cut.class.name(), num(left), num(right))
        };
        if problem.has_marks() {
            let ([d, q], own) = (problem.marked, Inequality::from_sets(problem.marked));
            let heading =
                own.map_or_else(|reason| format!("Keep marking: {reason}"), |cut| verdict("Your ", cut));
            return Self { d, q, cut: own.ok(), heading };
        }
        let (d, q) = state.cut.map(|cut| (cut.d, cut.q)).unwrap_or_default();
        let heading = state.cut.map_or("The cube in slices: i down, j across".into(), |cut| verdict("", cut));
        Self { d, q, cut: state.cut, heading }
    }

    fn role(&self, axis: usize, index: usize) -> Option<Role> {
        self.d.has(axis, index).then_some(IN_D).or(self.q.has(axis, index).then_some(IN_Q))
    }
}

fn offer_index(scene: &mut Scene, axis: usize, index: usize, grip: Grip) {
    let label = format!("{}: click to put it in Q, then in D", index_name(axis, index));
    scene.handle(INDEX, axis * MOST_INDICES + index, grip, label).clicks_only().commands(&[CLEAR]);
}

pub fn picture(problem: &ThreeIndex, view: &View<ThreeIndex>) -> Picture {
    let (n, blank) = (problem.n(), State::default());
    let state = view.focused().and_then(|run| run.state()).unwrap_or(&blank);
    let marks = Marks::new(problem, state);

    let mut lower: Vec<(f64, Figure)> = vec![(1.0, strands::draw(n, state, &marks).into())];
    let mut runs: Vec<_> = view.runs.iter().collect();
    runs.sort_by_key(|run| !run.focused);
    lower.extend(runs.into_iter().filter_map(progress::tree).take(2).map(|tree| (1.0, tree.into())));
    let mut charts: Vec<_> =
        view.focused().and_then(|run| progress::bounds(problem, run)).into_iter().collect();
    if lower.len() < 3 {
        lower.extend(charts.pop().map(|chart| (1.0, chart.into())));
    }

    let (cube, height) = (slices::draw(problem, state, &marks), if n <= 4 { 1.35 } else { 2.3 });
    let entries = count(state.x.len(), "positive entry|positive entries");
    Picture {
        figure: Figure::down([(height, cube), (1.0, Figure::across(lower))]),
        description: format!("A cube of side {n}, and a point with {entries}. {}.", marks.heading),
        hint: "Drag a cell up or down to change its cost. Click indices to build your own inequality.".into(),
        charts,
    }
}
