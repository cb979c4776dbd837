//! Hold the set {f ≤ c} as cells of a grid. When few are left, add their neighbours and halve them all. The
//! neighbours keep a solution that can be approached from one side only.
//!
//! Source: our implementation of the scheme in Zheng and Zhuang, chapter 21.

use engine::{About, Method, Source, Stop, Trace};
use math::geometry::{Rect, point, rect};

use super::levels::{BATCH, LiveSet, drain};
use super::narration::ON_CELLS;
use crate::{FixedPoint, HUGE, Search};

pub const MAX_GRID_SIZE: usize = 3;
/// With fewer cells than this, the grid is refined.
const FEW: usize = 1000;
const FINEST: i64 = 1 << 40;

pub const METHOD: Method<FixedPoint> = Method {
    about: About {
        id: "integral-cells",
        title: "Falling level, on cells",
        family: "Integral minimisation",
        idea: "Lower the water to its mean depth again and again, and map the puddles on an ever finer grid.",
        source: Source::Reconstruction(21),
        listing: ON_CELLS,
        params: &[],
        max_steps: 200,
    },
    applies: |problem, _| match problem.size() <= MAX_GRID_SIZE {
        true => Ok(()),
        false => Err(format!("A grid takes at most {MAX_GRID_SIZE} variables. Use sampling.")),
    },
    run: |problem, _, trace| drain(problem, &mut Cells::new(problem, trace)?, trace),
};

/// A cell's place on the grid. Unused coordinates are 0.
type Cell = [i64; MAX_GRID_SIZE];

pub struct Cells<'a> {
    problem: &'a FixedPoint,
    /// The number of cells along each side. It is even, so that no centre lies in the middle of the box.
    side: i64,
    /// In order, with the value at each centre.
    live: Vec<(Cell, f64)>,
    evaluations: usize,
}

impl<'a> Cells<'a> {
    pub fn new(problem: &'a FixedPoint, trace: &mut Trace<FixedPoint>) -> Result<Self, Stop> {
        let side = [4096, 128, 32][problem.size() - 1];
        let mut grid = Self { problem, side, live: Vec::new(), evaluations: 0 };
        let offsets: Vec<i64> = (0..side).collect();
        grid.live = grid.evaluate(grid.spread(vec![Cell::default()], 1, &offsets), HUGE, trace)?;
        Ok(grid)
    }

    /// The cells of the grid whose every coordinate is `factor` times that of one of `cells`, plus an offset.
    fn spread(&self, mut cells: Vec<Cell>, factor: i64, offsets: &[i64]) -> Vec<Cell> {
        for axis in 0..self.problem.size() {
            let moved = |mut cell: Cell, offset: i64| {
                cell[axis] = factor * cell[axis] + offset;
                Some(cell).filter(|cell| (0..self.side).contains(&cell[axis]))
            };
            cells = offsets
                .iter()
                .flat_map(|&by| cells.iter().filter_map(move |&cell| moved(cell, by)))
                .collect();
            cells.sort();
            cells.dedup();
        }
        cells
    }

    fn evaluate(
        &mut self,
        cells: Vec<Cell>,
        level: f64,
        trace: &mut Trace<FixedPoint>,
    ) -> Result<Vec<(Cell, f64)>, Stop> {
        self.evaluations += cells.len();
        trace.work(cells.len());
        let value = |cell| self.problem.value_up_to(&self.place(cell, 0.5)[..self.problem.size()], level);
        let mut live = Vec::new();
        for batch in cells.chunks(BATCH) {
            live.extend(batch.iter().filter_map(|&cell| Some((cell, value(cell)?))));
            trace.pulse()?;
        }
        Ok(live)
    }

    /// The point at a `share` of the way along a cell's diagonal.
    fn place(&self, cell: Cell, share: f64) -> [f64; MAX_GRID_SIZE] {
        let mut x = [0.0; MAX_GRID_SIZE];
        for (i, [low, high]) in self.problem.sides.iter().enumerate() {
            x[i] = low + (high - low) * (cell[i] as f64 + share) / self.side as f64;
        }
        x
    }
}

impl LiveSet for Cells<'_> {
    fn noun(&self) -> &'static str {
        "cell"
    }

    fn values(&self) -> Vec<f64> {
        self.live.iter().map(|&(_, value)| value).collect()
    }

    fn point(&self, index: usize) -> Vec<f64> {
        self.place(self.live[index].0, 0.5)[..self.problem.size()].to_vec()
    }

    fn lower(&mut self, level: f64, trace: &mut Trace<FixedPoint>) -> Result<bool, Stop> {
        self.live.retain(|&(_, value)| value <= level);
        if self.live.len() < FEW && self.side < FINEST {
            let parents = self.spread(self.live.iter().map(|&(cell, _)| cell).collect(), 1, &[-1, 0, 1]);
            self.side *= 2;
            match self.evaluate(self.spread(parents, 2, &[0, 1]), level, trace)? {
                children if children.is_empty() => self.side /= 2,
                children => self.live = children,
            }
        }
        Ok(true)
    }

    fn volume(&self) -> f64 {
        self.live.len() as f64 / (self.side as f64).powi(self.problem.size() as i32)
    }

    fn evaluations(&self) -> usize {
        self.evaluations
    }

    fn sketch(&self, best: usize) -> Search {
        let (n, best) = (self.problem.size(), self.live[best].0);
        let follows =
            |(a, _): &(Cell, f64), (b, _): &(Cell, f64)| a[..n - 1] == b[..n - 1] && a[n - 1] + 1 == b[n - 1];
        let mut search = Search { hull: vec![[f64::MAX, f64::MIN]; n], ..Search::default() };
        for run in self.live.chunk_by(follows) {
            let (low, high) = (self.place(run[0].0, 0.0), self.place(run[run.len() - 1].0, 1.0));
            search.patches.extend((n <= 2).then(|| rect(low[0], low[1], high[0], high[1])));
            for (i, side) in search.hull.iter_mut().enumerate() {
                *side = [side[0].min(low[i]), side[1].max(high[i])];
            }
        }
        let distances =
            self.live.iter().map(|(cell, _)| (cell[0] - best[0]).abs().max((cell[1] - best[1]).abs()));
        let cells = 1 + distances.filter(|&distance| distance < 150).max().unwrap_or(0);
        let [low, high] = [0.0, cells as f64].map(|share| self.place(best, share)).map(|x| point(x[0], x[1]));
        Search { reach: Rect::around([low, high]).size(), ..search }
    }
}
