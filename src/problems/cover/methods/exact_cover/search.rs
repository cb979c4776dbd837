//! The search itself. It tells a listener about every event, and the listener may stop it.

use engine::Stop;
use fixedbitset::FixedBitSet;

use crate::greedy::Greedy;
use crate::system::{Checks, System, common, everything};

#[derive(Clone)]
pub struct Node {
    pub chosen: Vec<usize>,
    /// The elements that still matter, and the candidates that may still be chosen.
    pub open: FixedBitSet,
    allowed: FixedBitSet,
}

#[derive(Clone, Copy)]
pub enum Event {
    Start,
    Reduce {
        elements: usize,
        candidates: usize,
    },
    Force(usize),
    Try(usize),
    Ban(usize),
    /// The least that this branch needs, if it holds a cover at all, and the number to beat.
    Bound {
        least: Option<usize>,
        to_beat: usize,
    },
    /// The part being searched is covered by fewer rectangles than before.
    Settle,
    Improve,
}

pub struct Search<'a> {
    system: &'a System,
    pub node: Node,
    /// The smallest cover so far.
    pub best: Vec<usize>,
    /// An anti-rectangle set, gathered before the first branch.
    pub witnesses: Vec<usize>,
    pub branches: usize,
    pub checks: Checks,
}

type Report<'a> = dyn FnMut(&Search, Event) -> Result<(), Stop> + 'a;

impl<'a> Search<'a> {
    pub fn new(system: &'a System) -> Self {
        let node = Node {
            chosen: Vec::new(),
            open: everything(system.coverers.len()),
            allowed: everything(system.members.len()),
        };
        let checks = Checks::default();
        Self { system, node, best: system.pruned_greedy(&checks), witnesses: Vec::new(), branches: 0, checks }
    }

    pub fn run(&mut self, report: &mut Report) -> Result<(), Stop> {
        report(self, Event::Start)?;
        self.reduce(report)?;
        self.witnesses.extend(self.independent(&self.hardest_first()));
        let Node { open: mut rest, allowed, .. } = self.node.clone();
        if !rest.is_clear() && self.witnesses.len() >= self.best.len() {
            return report(
                self,
                Event::Bound { least: Some(self.witnesses.len()), to_beat: self.best.len() },
            );
        }
        for part in self.system.parts(rest.clone(), allowed.clone()) {
            self.offer(&rest, report)?;
            rest.difference_with(&part);
            self.node.open = part;
            self.node.chosen = self.branch_and_bound(report)?;
            self.node.allowed.clone_from(&allowed);
        }
        self.offer(&rest, report)
    }

    /// The chosen candidates, and a greedy cover of `open`. Only allowed ones are sure to bring the
    /// forgotten elements along.
    fn completed(&self, open: &FixedBitSet) -> Vec<usize> {
        self.node
            .chosen
            .iter()
            .copied()
            .chain(Greedy::new(self.system, open.clone(), &self.node.allowed, &self.checks))
            .collect()
    }

    /// Completes the choice to a cover, and keeps it unless the best is smaller.
    fn offer(&mut self, rest: &FixedBitSet, report: &mut Report) -> Result<(), Stop> {
        let (cover, to_beat) = (self.completed(rest), self.best.len());
        if cover.len() <= to_beat {
            self.best = cover;
        }
        if self.best.len() < to_beat { report(self, Event::Improve) } else { Ok(()) }
    }

    /// The smallest extension of the choice that covers the open elements.
    fn branch_and_bound(&mut self, report: &mut Report) -> Result<Vec<usize>, Stop> {
        let (mut best, mut postponed) = (self.completed(&self.node.open), Vec::new());
        loop {
            self.reduce(report)?;
            let hardest = self.hardest_first();
            let least = self.node.chosen.len() + self.independent(&hardest).len();
            let gain = |&c: &usize| self.system.members[c].intersection_count(&self.node.open);
            match hardest.first().map(|&element| self.options(element).into_iter().rev().max_by_key(gain)) {
                Some(None) => report(self, Event::Bound { least: None, to_beat: best.len() })?,
                _ if least >= best.len() => {
                    report(self, Event::Bound { least: Some(least), to_beat: best.len() })?
                }
                Some(Some(candidate)) => {
                    postponed.push((self.node.clone(), candidate));
                    self.branches += 1;
                    self.take(candidate);
                    report(self, Event::Try(candidate))?;
                    continue;
                }
                None => {
                    best.clone_from(&self.node.chosen);
                    report(self, Event::Settle)?;
                }
            }
            let Some((node, banned)) = postponed.pop() else { return Ok(best) };
            self.node = node;
            self.node.allowed.remove(banned);
            report(self, Event::Ban(banned))?;
        }
    }

    fn take(&mut self, candidate: usize) {
        self.node.chosen.push(candidate);
        self.node.open.difference_with(&self.system.members[candidate]);
    }

    fn options(&self, element: usize) -> Vec<usize> {
        let options = common(&self.system.coverers[element], &self.node.allowed);
        self.checks.add(options.len());
        options
    }

    /// Applies the three reductions until none changes anything.
    fn reduce(&mut self, report: &mut Report) -> Result<(), Stop> {
        loop {
            for element in self.node.open.clone().ones() {
                if self.node.open.contains(element)
                    && let [only] = self.options(element)[..]
                {
                    self.take(only);
                    self.witnesses.extend((self.branches == 0).then_some(element));
                    report(self, Event::Force(only))?;
                }
            }
            let Node { open, allowed, .. } = &mut self.node;
            if open.is_clear() {
                return Ok(());
            }
            let elements = self.system.drop_easy_elements(open, allowed, &self.checks);
            let candidates = self.system.drop_weak_candidates(open, allowed, &self.checks);
            if elements + candidates == 0 {
                return Ok(());
            }
            report(self, Event::Reduce { elements, candidates })?;
        }
    }

    /// The open elements, those with the fewest candidates first.
    fn hardest_first(&self) -> Vec<usize> {
        let options = |element: usize| self.system.coverers[element].intersection_count(&self.node.allowed);
        let mut ranked: Vec<[usize; 2]> = self.node.open.ones().map(|e| [options(e), e]).collect();
        self.checks.add(ranked.iter().map(|[options, _]| options).sum());
        ranked.sort_unstable();
        ranked.into_iter().map(|[_, element]| element).collect()
    }

    /// Some of `elements` with no candidate in common. They need a rectangle each.
    fn independent(&self, elements: &[usize]) -> Vec<usize> {
        let (mut used, mut independent) = (FixedBitSet::with_capacity(self.node.allowed.len()), Vec::new());
        for &element in elements {
            if used.is_disjoint(&self.system.coverers[element]) {
                self.options(element).into_iter().for_each(|candidate| used.insert(candidate));
                independent.push(element);
            }
        }
        independent
    }
}
