//! The snapshot of a step.

use math::geometry::{HalfPlane, point};
use scene::Key;

use super::number::Number;
use super::search::{Incumbent, Search};
use super::tableau::Affine;
use super::tree::{Branch, Fate, Subproblem};

/// Of a larger tree, only the first nodes are drawn.
pub const MOST_DRAWN: usize = 201;

#[derive(Default)]
pub struct State {
    /// The first nodes, and how many there are.
    pub nodes: Vec<Subproblem>,
    pub size: usize,
    pub current: Option<usize>,
    /// The branches that lead to the current node.
    pub path: Vec<Branch>,
    /// The optimum of the current relaxation.
    pub point: Option<Vec<Number>>,
    /// In two variables, each cut with its node.
    pub cuts: Vec<(usize, HalfPlane)>,
    pub best: Option<Incumbent>,
    pub event: Event,
    pub is_last: bool,
}

/// What the step is about.
#[derive(Default)]
pub enum Event {
    #[default]
    None,
    /// The current node is split on this variable.
    Branch(usize),
    /// The last cut is new, and the point has not moved yet.
    Cut,
    Trial {
        point: Vec<Number>,
        is_feasible: bool,
    },
    /// The reader is to move. `decides` if she says what becomes of the current node.
    Turn {
        decides: bool,
        mistake: Option<Mistake>,
    },
}

pub enum Mistake {
    Thing(Key),
    Inequality(HalfPlane),
}

/// Where a formula in two variables is at least 0.
pub fn half_plane(slack: &Affine) -> HalfPlane {
    let term = |index: usize| slack.terms.get(index).map_or(0.0, |term| term.float());
    HalfPlane { normal: -point(term(0), term(1)), offset: slack.constant.float() }
}

impl State {
    pub fn of(search: &Search, event: Event) -> Self {
        let about = search.tree.nodes[search.current].about;
        let has_point = about.is_solved && about.fate != Fate::Infeasible;
        let drawn_cuts = search.cuts.iter().filter(|_| search.tableau.width() == 2);
        Self {
            nodes: search.tree.nodes.iter().take(MOST_DRAWN).map(|node| node.about).collect(),
            size: search.tree.nodes.len(),
            current: Some(search.current),
            path: search.tree.path(search.current).take(MOST_DRAWN).collect(),
            point: has_point.then(|| search.tableau.point()),
            cuts: drawn_cuts.map(|(node, cut)| (*node, half_plane(&cut.slack))).collect(),
            best: search.best.clone(),
            event,
            is_last: false,
        }
    }

    /// With no node current.
    pub fn at_rest(search: &Search, event: Event) -> Self {
        Self { current: None, path: Vec::new(), point: None, ..Self::of(search, event) }
    }
}
