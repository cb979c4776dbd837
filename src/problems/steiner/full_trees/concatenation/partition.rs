//! Disjoint sets that can be merged.

pub struct Partition {
    leaders: Vec<usize>,
}

impl Partition {
    pub fn new(size: usize) -> Self {
        Self { leaders: (0..size).collect() }
    }

    /// The least member of the class of `member`.
    pub fn leader(&mut self, mut member: usize) -> usize {
        while self.leaders[member] != member {
            self.leaders[member] = self.leaders[self.leaders[member]];
            member = self.leaders[member];
        }
        member
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let [a, b] = [self.leader(a), self.leader(b)];
        self.leaders[a.max(b)] = a.min(b);
    }

    pub fn classes(mut self) -> Vec<Vec<usize>> {
        let mut classes = vec![Vec::new(); self.leaders.len()];
        for member in 0..classes.len() {
            classes[self.leader(member)].push(member);
        }
        classes.retain(|class| !class.is_empty());
        classes
    }
}
