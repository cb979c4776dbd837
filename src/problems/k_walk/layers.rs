//! The layered graph G′, whose paths are the walks, and the recursions that run on it.

use std::collections::BTreeMap;

use engine::{Stop, Trace};

use super::KWalk;

const MAX_VECTORS: usize = 30_000;

/// For each cell, whether s reaches it, and whether it also reaches t in the arcs that are left.
pub struct Layers {
    pub reached: Vec<bool>,
    pub kept: Vec<bool>,
}

/// A copy of an arc, between two cells of neighbouring layers.
#[derive(Debug, Clone, Copy)]
pub struct Link {
    pub arc: usize,
    pub from: usize,
    pub to: usize,
}

impl Layers {
    /// With only the cell (0, s) reached.
    pub fn start(problem: &KWalk) -> Self {
        let mut reached = vec![false; problem.cells()];
        reached[problem.s] = true;
        Self { reached, kept: vec![false; problem.cells()] }
    }

    pub fn complete(problem: &KWalk) -> Self {
        let mut layers = Self::start(problem);
        (1..=problem.k).for_each(|layer| layers.reach(problem, layer));
        (0..=problem.k).rev().for_each(|layer| _ = layers.prune(problem, layer));
        layers
    }

    /// Finds the cells of `layer` that an arc leads to from the layer before.
    pub fn reach(&mut self, problem: &KWalk, layer: usize) {
        problem.links_from(layer - 1).for_each(|link| self.reached[link.to] |= self.reached[link.from]);
    }

    /// Keeps the cells of `layer` that lead to a kept one, or in the last layer t. Returns the number of links that do so.
    pub fn prune(&mut self, problem: &KWalk, layer: usize) -> usize {
        if layer == problem.k {
            self.kept[problem.goal()] = self.reached[problem.goal()];
            return 0;
        }
        let mut links = 0;
        for link in problem.links_from(layer) {
            let leads_on = self.reached[link.from] && self.kept[link.to];
            self.kept[link.from] |= leads_on;
            links += usize::from(leads_on);
        }
        links
    }
}

/// The least cost of reaching each cell from (0, s), filled in layer by layer.
pub struct Labels {
    pub cost: Vec<f64>,
    last_arc: Vec<u32>,
    pub relaxations: usize,
}

impl Labels {
    pub fn new(problem: &KWalk) -> Self {
        let mut cost = vec![f64::INFINITY; problem.cells()];
        cost[problem.s] = 0.0;
        Self { cost, last_arc: vec![0; problem.cells()], relaxations: 0 }
    }

    pub fn complete(problem: &KWalk, weights: &[f64]) -> Self {
        let mut labels = Self::new(problem);
        (0..problem.k).for_each(|layer| labels.advance(problem, layer, weights));
        labels
    }

    /// Labels the layer after `layer`. Ties go to the lowest tail.
    pub fn advance(&mut self, problem: &KWalk, layer: usize, weights: &[f64]) {
        let arcs = &problem.graph.arcs;
        for Link { arc, from, to } in problem.links_from(layer) {
            if self.cost[from] < f64::INFINITY {
                self.relaxations += 1;
                let (cost, known) = (self.cost[from] + weights[arc], self.cost[to]);
                if cost < known || (cost == known && arcs[arc].tail < arcs[self.last_arc[to] as usize].tail) {
                    (self.cost[to], self.last_arc[to]) = (cost, arc as u32);
                }
            }
        }
    }

    /// The links into a cell beyond layer 0 from those that are reached.
    pub fn ways_into(&self, problem: &KWalk, cell: usize) -> Vec<Link> {
        let links = problem.links_from(cell / problem.n() - 1);
        links.filter(|link| link.to == cell && self.cost[link.from].is_finite()).collect()
    }

    /// Takes `arc` as the cheapest way into a cell.
    pub fn note(&mut self, cell: usize, arc: usize) {
        self.last_arc[cell] = arc as u32;
    }

    /// The link by which a cell is reached most cheaply.
    pub fn parent(&self, problem: &KWalk, cell: usize) -> Option<Link> {
        let layer = (cell / problem.n()).checked_sub(1).filter(|_| self.cost[cell].is_finite())?;
        Some(problem.link(layer, self.last_arc[cell] as usize))
    }

    /// The arcs of the cheapest walk to a cell.
    pub fn walk(&self, problem: &KWalk, cell: usize) -> Vec<usize> {
        let back = std::iter::successors(self.parent(problem, cell), |link| self.parent(problem, link.from));
        let mut walk: Vec<usize> = back.map(|link| link.arc).collect();
        walk.reverse();
        walk
    }
}

impl KWalk {
    pub fn link(&self, layer: usize, arc: usize) -> Link {
        let ends = self.graph.arcs[arc];
        Link { arc, from: self.cell(layer, ends.tail), to: self.cell(layer + 1, ends.head) }
    }

    pub fn links_from(&self, layer: usize) -> impl Iterator<Item = Link> {
        (0..self.graph.arcs.len()).map(move |arc| self.link(layer, arc))
    }

    /// The arcs of G′, layer by layer.
    pub fn links(&self) -> impl Iterator<Item = Link> {
        let kept = &self.layers().kept;
        (0..self.k).flat_map(|layer| self.links_from(layer)).filter(|link| kept[link.from] && kept[link.to])
    }

    /// The copies of all the arcs, which one sweep over the layers visits.
    pub fn copies(&self) -> usize {
        self.k * self.graph.arcs.len()
    }

    /// The least weight of a walk, or infinity if there is none.
    pub fn least(&self, weights: &[f64]) -> f64 {
        Labels::complete(self, weights).cost[self.goal()]
    }

    pub fn count_walks(&self) -> f64 {
        let mut walks = vec![0.0; self.cells()];
        walks[self.s] = 1.0;
        self.links().for_each(|link| walks[link.to] += walks[link.from]);
        walks[self.goal()]
    }

    /// One walk along `links` for each vector x that such walks have. The links are in the order of their layers.
    pub fn distinct_walks(&self, links: &[Link], trace: &mut Trace<Self>) -> Result<Vec<Vec<usize>>, Stop> {
        // Walks that use the same arcs in another order share a key.
        let mut walks = vec![BTreeMap::<Vec<usize>, Vec<usize>>::new(); self.cells()];
        walks[self.s].insert(Vec::new(), Vec::new());
        let mut made = 0;
        for link in links {
            made += walks[link.from].len();
            if made > MAX_VECTORS || made * self.k > 40 * MAX_VECTORS {
                return Err(Stop::NotApplicable(
                    "There are too many walks to list. Lower k, or use layered-dp.".into(),
                ));
            }
            let longer: Vec<_> =
                walks[link.from].values().map(|walk| [&walk[..], &[link.arc]].concat()).collect();
            for walk in longer {
                let mut key = walk.clone();
                key.sort_unstable();
                walks[link.to].entry(key).or_insert(walk);
            }
        }
        trace.work(made);
        Ok(walks.swap_remove(self.goal()).into_values().collect())
    }
}
