//! The snapshot of one step.

use std::any::Any;
use std::fmt::Debug;
use std::rc::Rc;

use engine::RunView;
use scene::{Chart, Figure, Scene};

use super::Lp;
use crate::axes::Axes;
use crate::forms::Pairs;
use crate::walls::Owner;

/// The most complementary pairs that a snapshot keeps for the chart.
pub const CHARTED_PAIRS: usize = 24;

#[derive(Debug, Clone)]
pub struct State {
    /// The current point, in the program's own variables. Empty if there is none.
    pub values: Vec<f64>,
    pub detail: Detail,
    /// The walls that the caption names. They are labelled, however many others there are.
    pub named: Vec<usize>,
    /// The wall that decides this step, which is drawn in colour.
    pub decisive: Option<usize>,
}

#[derive(Debug, Clone)]
pub enum Detail {
    /// A vertex, or the answer.
    Plain,
    /// A guess that is yet to be corrected.
    Predicted,
    /// A point of the central path, with the Taylor curves to show around it.
    OnPath(PathPoint, Taylor),
    /// A point of the embedding's path, with the offsets of the displaced walls that it lies within.
    Embedded(PathPoint, Vec<f64>),
    /// A step that brings its own additions to the picture.
    Illustrated(Rc<dyn Illustration>),
}

/// What a family of methods adds to the picture while one of its runs is focused.
pub trait Illustration: Any + Debug {
    /// Draws among the walls, beneath the trails.
    fn draw(&self, _scene: &mut Scene, _lp: &Lp, _run: &RunView<Lp>, _axes: Axes) {}

    /// The constraints that the plane does not show yet.
    fn undrawn(&self) -> &[Owner] {
        &[]
    }

    /// A pane beside the region. Unless `shows_more`, only one that the method cannot be understood without.
    fn pane(&self, _lp: &Lp, _run: &RunView<Lp>, _shows_more: bool) -> Option<Figure> {
        None
    }

    fn charts(&self, _lp: &Lp, _run: &RunView<Lp>) -> Vec<Chart> {
        Vec::new()
    }
}

impl State {
    pub fn new(values: Vec<f64>, detail: Detail) -> Self {
        Self { values, detail, named: Vec::new(), decisive: None }
    }

    pub fn plain(values: Vec<f64>) -> Self {
        Self::new(values, Detail::Plain)
    }

    pub fn illustrated(values: Vec<f64>, illustration: impl Illustration) -> Self {
        Self::new(values, Detail::Illustrated(Rc::new(illustration)))
    }

    pub fn naming(mut self, wall: Option<usize>) -> Self {
        self.named.extend(wall);
        self
    }

    pub fn decided_by(self, wall: Option<usize>) -> Self {
        Self { decisive: wall, ..self.naming(wall) }
    }

    pub fn illustration(&self) -> Option<&dyn Illustration> {
        if let Detail::Illustrated(illustration) = &self.detail { Some(illustration.as_ref()) } else { None }
    }

    /// The illustration, if it is a `T`.
    pub fn illustration_as<T: Illustration>(&self) -> Option<&T> {
        (self.illustration()? as &dyn Any).downcast_ref()
    }

    pub fn path_point(&self) -> Option<&PathPoint> {
        match &self.detail {
            Detail::OnPath(path_point, _) | Detail::Embedded(path_point, _) => Some(path_point),
            _ => None,
        }
    }
}

/// What the charts need of one point of a trajectory.
#[derive(Debug, Clone)]
pub struct PathPoint {
    pub mu: f64,
    pub curvature: f64,
    pub pairs: Pairs,
}

#[derive(Debug, Clone, Default)]
pub struct Taylor {
    /// The terms μᵏ zₖ from k = 1, in the program's variables.
    pub terms: Vec<Vec<f64>>,
    /// The share of μ within which the series surely converges (Lemma 4.1), where that is known.
    pub radius: Option<f64>,
    /// The size of each term from k = 1, with its bound from Theorem 2.1.
    pub growth: Vec<Growth>,
}

#[derive(Debug, Clone, Copy)]
pub struct Growth {
    pub size: f64,
    pub bound: f64,
}
