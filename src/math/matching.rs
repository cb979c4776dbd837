//! Maximum matchings in bipartite graphs, one augmenting path at a time.

/// A bipartite graph and a matching in it. Nodes are numbered from 0, in one sequence for both sides.
#[derive(Debug, Clone)]
pub struct Matching {
    /// The nodes below this number form the left side.
    left: usize,
    neighbours: Vec<Vec<usize>>,
    mates: Vec<Option<usize>>,
    /// The left node from which the search in progress reached each right node.
    parents: Vec<Option<usize>>,
}

impl Matching {
    /// The empty matching. Each edge is a left node, below `left`, and a right node, below `nodes`.
    pub fn new(left: usize, nodes: usize, edges: &[[usize; 2]]) -> Self {
        let mut neighbours = vec![Vec::new(); left];
        for &[from, to] in edges {
            neighbours[from].push(to);
        }
        Self { left, neighbours, mates: vec![None; nodes], parents: vec![None; nodes] }
    }

    /// Each node's partner.
    pub fn mates(&self) -> &[Option<usize>] {
        &self.mates
    }

    /// Flips a shortest augmenting path from the unmatched left node `start`, and returns its nodes from that end.
    ///
    /// One call for each left node, in any order, leaves a maximum matching.
    pub fn augment(&mut self, start: usize) -> Option<Vec<usize>> {
        let reached = self.search(vec![start]);
        let mut path = Vec::new();
        let mut next = reached.last().copied().filter(|&end| self.mates[end].is_none());
        while let Some((right, left)) = next.and_then(|right| Some((right, self.parents[right]?))) {
            path.extend([right, left]);
            self.mates[right] = Some(left);
            next = self.mates[left].replace(right);
        }
        reached.iter().for_each(|&node| self.parents[node] = None);
        path.reverse();
        (!path.is_empty()).then_some(path)
    }

    /// For a maximum matching, whether an alternating path leads to each node from an unmatched left node.
    ///
    /// By König's theorem, the left nodes not reached and the right nodes reached are a minimum vertex cover.
    pub fn reached(&mut self) -> Vec<bool> {
        let unmatched: Vec<usize> = (0..self.left).filter(|&node| self.mates[node].is_none()).collect();
        let right = self.search(unmatched.clone());
        let mut reached = vec![false; self.mates.len()];
        for node in right.iter().flat_map(|&node| [Some(node), self.mates[node]]).flatten().chain(unmatched) {
            reached[node] = true;
        }
        self.parents.fill(None);
        reached
    }

    /// The right nodes on alternating paths from `queue`, breadth first, up to the first unmatched one.
    fn search(&mut self, mut queue: Vec<usize>) -> Vec<usize> {
        let (mut reached, mut head) = (Vec::new(), 0);
        while let Some(&left) = queue.get(head) {
            head += 1;
            for &right in &self.neighbours[left] {
                if self.parents[right].is_none() {
                    self.parents[right] = Some(left);
                    reached.push(right);
                    let Some(mate) = self.mates[right] else { return reached };
                    queue.push(mate);
                }
            }
        }
        reached
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn a_vertex_cover_of_the_same_size_proves_the_matching_maximum() {
        let mut random = Random::new(3);
        for size in 0..200 {
            let edges: Vec<_> = (0..size / 8).map(|_| [random.below(8), 8 + random.below(7)]).collect();
            let mut matching = Matching::new(8, 15, &edges);
            let paths = (0..8).filter_map(|start| matching.augment(start)).count();
            let pairs: Vec<_> = (0..8).filter_map(|node| Some([node, matching.mates()[node]?])).collect();
            assert!(pairs.iter().all(|&[a, b]| edges.contains(&[a, b]) && matching.mates()[b] == Some(a)));
            let reached = matching.reached();
            assert!(edges.iter().all(|&[left, right]| !reached[left] || reached[right]));
            let cover = (0..15).filter(|&node| reached[node] == (node >= 8)).count();
            assert_eq!([paths, pairs.len()], [cover; 2]);
        }
    }
}
