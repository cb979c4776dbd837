//! Ore pays for the waste above it. Money moves freely from a block to those that it needs, and can be taken back.
//!
//! Paths are found in Dinic's order: a breadth-first search ranks the blocks, and paths climb the ranks.

use super::{Pit, Rule};

pub struct Flow {
    /// What each ore block has yet to spend, and (negative) what each waste block is still owed.
    pub left: Vec<f64>,
    /// The total left in the ore: an upper bound on any pit.
    pub unspent: f64,
    /// The blocks of the latest path,
    pub path: Vec<usize>,
    /// and whether it took back an earlier payment.
    pub reroutes: bool,
    /// How many half-arcs have been looked along.
    pub visits: usize,
    /// Half-arc 2a leads up arc a to `heads[2a]`, and half-arc 2a + 1 leads back.
    heads: Vec<usize>,
    amounts: Vec<f64>,
    /// The half-arcs that leave each block.
    exits: Vec<Vec<usize>>,
    /// `None` for a block that no money can reach.
    ranks: Vec<Option<u32>>,
    /// How many of each block's exits have proved useless under these ranks.
    tried: Vec<usize>,
    source: usize,
}

impl Flow {
    pub fn new(pit: &Pit) -> Self {
        let mut left = pit.values.clone();
        let mut heads = Vec::new();
        match pit.rule {
            Rule::Listed(ref pairs) => {
                heads.extend(pairs.iter().flat_map(|&[block, needed]| [needed, block]))
            }
            Rule::Slope(ground) => {
                for column in 0..ground.area() {
                    left[ground.block(column, ground.cap(column))..ground.block(column + 1, 0)].fill(0.0);
                    for level in 1..ground.cap(column) {
                        let above = [column].into_iter().chain(ground.neighbours(column));
                        heads.extend(
                            above.flat_map(|c| [ground.block(c, level - 1), ground.block(column, level)]),
                        );
                    }
                }
            }
        }
        let mut exits = vec![Vec::new(); left.len()];
        (0..heads.len()).for_each(|half| exits[heads[half ^ 1]].push(half));
        let unspent = left.iter().map(|value| value.max(0.0)).sum();
        let amounts = vec![0.0; heads.len() / 2];
        let source = left.len();
        Self {
            left,
            unspent,
            path: Vec::new(),
            reroutes: false,
            visits: 0,
            heads,
            amounts,
            exits,
            ranks: Vec::new(),
            tried: Vec::new(),
            source,
        }
    }

    /// Sends money along one more path, and returns the amount.
    pub fn augment(&mut self) -> Option<f64> {
        loop {
            if self.source == self.left.len() && !self.rank() {
                return None;
            }
            if let Some(route) = self.search() {
                self.path =
                    [self.source].into_iter().chain(route.iter().map(|&half| self.heads[half])).collect();
                self.reroutes = route.iter().any(|half| half % 2 == 1);
                let sink = self.path[route.len()];
                let ends = self.left[self.source].min(-self.left[sink]);
                let amount = route.iter().map(|&half| self.room(half)).fold(ends, f64::min);
                route.iter().for_each(|half| self.amounts[half / 2] += [amount, -amount][half % 2]);
                self.left[self.source] -= amount;
                self.left[sink] += amount;
                self.unspent -= amount;
                return Some(amount);
            }
            self.source += 1;
        }
    }

    fn room(&self, half: usize) -> f64 {
        if half.is_multiple_of(2) { f64::INFINITY } else { self.amounts[half / 2] }
    }

    /// Ranks the blocks by their distance from unspent ore. Returns whether any unpaid waste is within reach.
    fn rank(&mut self) -> bool {
        self.ranks = self.left.iter().map(|&left| (left > 0.0).then_some(0)).collect();
        let mut queue: Vec<usize> = (0..self.left.len()).filter(|&block| self.left[block] > 0.0).collect();
        let mut next = 0;
        while let Some(&block) = queue.get(next) {
            for &half in &self.exits[block] {
                if self.ranks[self.heads[half]].is_none() && self.room(half) > 0.0 {
                    self.ranks[self.heads[half]] = self.ranks[block].map(|rank| rank + 1);
                    queue.push(self.heads[half]);
                }
            }
            self.visits += self.exits[block].len();
            next += 1;
        }
        self.tried = vec![0; self.left.len()];
        self.source = 0;
        queue.iter().any(|&block| self.left[block] < 0.0)
    }

    /// The half-arcs from the current source, if it has money, to unpaid waste.
    fn search(&mut self) -> Option<Vec<usize>> {
        let mut block = Some(self.source).filter(|&source| self.left[source] > 0.0)?;
        let mut route = Vec::new();
        while self.left[block] >= 0.0 {
            self.visits += 1;
            match self.exits[block].get(self.tried[block]) {
                Some(&half) if self.ranks[self.heads[half]] > self.ranks[block] && self.room(half) > 0.0 => {
                    route.push(half);
                    block = self.heads[half];
                    continue;
                }
                Some(_) => {}
                None => block = self.heads[route.pop()? ^ 1],
            }
            self.tried[block] += 1;
        }
        Some(route)
    }

    /// Once no path is left, the blocks that money can still reach are the best pit.
    pub fn reached(&self) -> Vec<bool> {
        self.ranks.iter().map(Option::is_some).collect()
    }

    pub fn payments(&self) -> Vec<(usize, usize, f64)> {
        let all = self.heads.chunks(2).zip(&self.amounts).map(|(ends, &amount)| (ends[1], ends[0], amount));
        all.filter(|payment| payment.2 > 0.0).collect()
    }
}
