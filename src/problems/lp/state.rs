//! The snapshot of one step.

/// The most complementary pairs that a snapshot keeps for the chart.
pub const CHARTED_PAIRS: usize = 24;

#[derive(Debug, Clone)]
pub struct State {
    /// The current point, in the program's own variables. Empty if there is none.
    pub values: Vec<f64>,
    pub detail: Detail,
}

#[derive(Debug, Clone)]
pub enum Detail {
    /// A vertex, or the answer.
    Plain,
    /// A guess that is yet to be corrected.
    Predicted,
    /// A point of the central path, with the Taylor curves to show around it.
    OnPath(Station, Taylor),
    /// A point of the embedding's path, with the offsets of the displaced walls that it lies within.
    Embedded(Station, Vec<f64>),
}

impl State {
    pub fn plain(values: Vec<f64>) -> Self {
        Self { values, detail: Detail::Plain }
    }

    pub fn station(&self) -> Option<&Station> {
        match &self.detail {
            Detail::OnPath(station, _) | Detail::Embedded(station, _) => Some(station),
            Detail::Plain | Detail::Predicted => None,
        }
    }
}

/// What the charts need of one point of a trajectory.
#[derive(Debug, Clone)]
pub struct Station {
    pub r: f64,
    pub curvature: f64,
    pub x: Vec<f64>,
    pub s: Vec<f64>,
}

#[derive(Debug, Clone, Default)]
pub struct Taylor {
    /// The terms rᵏ zₖ from k = 1, in the program's variables.
    pub terms: Vec<Vec<f64>>,
    /// The share of r within which the series surely converges (Lemma 4.1), where that is known.
    pub radius: Option<f64>,
    /// The size of each term from k = 1, with its bound from Theorem 2.1.
    pub growth: Vec<Growth>,
}

#[derive(Debug, Clone, Copy)]
pub struct Growth {
    pub size: f64,
    pub bound: f64,
}
