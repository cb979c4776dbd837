//! The picture: the cube in slices, with any search tree, and on request the triples as strands and the bound.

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

const IN_D: Role = Role::Series(3);
const IN_Q: Role = Role::Series(2);

/// The inequality on show: the reader's own, or else the step's.
struct Marks {
    d: Indices,
    q: Indices,
    cut: Option<Inequality>,
    heading: String,
    /// The colour of the followed run.
    point: Role,
}

impl Marks {
    fn new(problem: &ThreeIndex, state: &State, point: Role) -> Self {
        let verdict = |owner: &str, cut: Inequality| {
            let left = cut.left_side(&state.x);
            let right = cut.class.right_side();
            let sign = if left > right + super::TOLERANCE { ">" } else { "≤" };
            format!("{owner}{}: the tinted cells hold {} {sign} {}", cut.class.name(), num(left), num(right))
        };
        if problem.has_marks() {
            let [d, q] = problem.marked;
            let own = Inequality::from_sets(problem.marked);
            let heading =
                own.map_or_else(|reason| format!("Keep marking: {reason}"), |cut| verdict("Your ", cut));
            return Self { d, q, cut: own.ok(), heading, point };
        }
        let (d, q) = state.cut.map(|cut| (cut.d, cut.q)).unwrap_or_default();
        let heading =
            state.cut.map_or("A grid for each machine k: workers i down, jobs j across".into(), |cut| {
                verdict("", cut)
            });
        Self { d, q, cut: state.cut, heading, point }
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
    let n = problem.n();
    let blank = State::default();
    let state = view.focused().and_then(|run| run.state()).unwrap_or(&blank);
    let marks = Marks::new(problem, state, view.focused().map_or(Role::Series(0), |run| run.role));

    let mut lower: Vec<(f64, Figure)> = Vec::new();
    let mut charts: Vec<_> =
        view.focused().and_then(|run| progress::bounds(problem, run)).into_iter().collect();
    if view.shows_more() {
        lower.push((1.0, strands::draw(n, state, &marks).into()));
    }
    let trees = view.runs.iter().filter_map(|run| progress::tree(run, view.runs.len() > 1));
    let without_trees = lower.len();
    lower.extend(trees.map(|tree| (1.0, tree.into())));
    let has_tree = lower.len() > without_trees;
    if view.shows_more() && lower.len() < 3 {
        lower.extend(charts.pop().map(|chart| (1.0, chart.into())));
    }
    let cube = slices::draw(problem, view, state, &marks);
    let height = if n <= 4 || has_tree { 1.35 } else { 2.3 };
    let entries = count(state.x.len(), "positive entry|positive entries");
    Picture {
        figure: if lower.is_empty() {
            cube
        } else {
            Figure::down([(height, cube), (1.0, Figure::across(lower))])
        },
        description: format!("A cube of side {n}, and a point with {entries}. {}.", marks.heading),
        hint: "Drag a cell up or down to change its cost. Click indices to build your own inequality.".into(),
        charts,
    }
}
