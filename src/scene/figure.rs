//! A whole picture: scenes and charts side by side.

use serde::{Deserialize, Serialize};

use super::{Chart, Scene};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Direction {
    /// Side by side where there is room, stacked on a phone.
    Across,
    Down,
    /// Along the longer side, as suits a side pane that is tall on a desk and wide on a phone.
    Along,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Figure {
    Scene(Scene),
    Chart(Chart),
    /// Several arrangements of one scene. The one that comes out largest in the pane is shown.
    Largest(Vec<Scene>),
    /// Parts that share the room in proportion to their weights.
    Split(Direction, Vec<(f64, Figure)>),
}

impl Figure {
    pub fn across(parts: impl Into<Vec<(f64, Figure)>>) -> Self {
        Self::Split(Direction::Across, parts.into())
    }

    pub fn down(parts: impl Into<Vec<(f64, Figure)>>) -> Self {
        Self::Split(Direction::Down, parts.into())
    }

    pub fn along(parts: impl Into<Vec<(f64, Figure)>>) -> Self {
        Self::Split(Direction::Along, parts.into())
    }

    /// Equal tiles, two to a row: one per method, where an overlay would not read.
    pub fn tiles(mut figures: Vec<Figure>) -> Self {
        let row =
            |figures: Vec<Figure>| Self::across(figures.into_iter().map(|f| (1.0, f)).collect::<Vec<_>>());
        if figures.len() <= 2 {
            return row(figures);
        }
        let lower = figures.split_off(2);
        Self::down([(1.0, row(figures)), (1.0, row(lower))])
    }

    pub fn first_pane(&mut self) -> &mut Self {
        if !matches!(self, Self::Split(_, parts) if !parts.is_empty()) {
            return self;
        }
        match self {
            Self::Split(_, parts) => parts[0].1.first_pane(),
            pane => pane,
        }
    }

    /// How many panes there are, insets aside.
    pub fn panes(&self) -> usize {
        match self {
            Self::Split(_, parts) => parts.iter().map(|(_, part)| part.panes()).sum(),
            _ => 1,
        }
    }
}

impl From<Scene> for Figure {
    fn from(scene: Scene) -> Self {
        Self::Scene(scene)
    }
}

impl From<Chart> for Figure {
    fn from(chart: Chart) -> Self {
        Self::Chart(chart)
    }
}
