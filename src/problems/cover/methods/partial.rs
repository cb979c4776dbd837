//! The growing cover of a heuristic, and the steps with which every heuristic ends.

use std::collections::BTreeSet;
use std::rc::Rc;

use engine::{Check, Line, Metric, Outcome, Param, Settings, Status, Step, Stop, Trace};
use math::matching::Matching;
use scene::Scale;
use text::count;

use super::{RECTANGLES, narration};
use crate::state::{Graph, Pairing};
use crate::{Block, Cover, Solution, State, theorems};

pub const PRUNE: Param = Param::flag("prune", "Drop needless rectangles", false)
    .help("Afterwards, drops every rectangle that the others make needless.");

pub const AUGMENT: Line = Line::new(
    "Augment",
    "while an alternating path joins two unmatched nodes, swap its matched and unmatched links",
);
pub const REPEAT: Line = Line::new("Delete", "each rectangle that is there twice");
pub const NEEDLESS: Line =
    Line::new("Prune", "if asked, each rectangle that the others cover, the newest first");
pub const DONE: Line = Line::new("Done", "the rectangles that are left form the cover");

const UNCOVERED: Metric = Metric::new("Still uncovered", Scale::Count);
const RATIO: Metric = Metric::new("Rectangles ÷ OPT", Scale::Linear).answer();

pub struct PartialCover<'a> {
    pub cover: &'a Cover,
    pub rectangles: Vec<Block>,
    /// How many rectangles cover each element.
    depths: Vec<u32>,
    pub uncovered: usize,
    /// The number of strips, for a method whose theorem counts those.
    pub strips: Option<usize>,
    /// The graph to be drawn beside the polygon.
    pub pairing: Option<Pairing>,
}

impl<'a> PartialCover<'a> {
    pub fn new(cover: &'a Cover) -> Self {
        let uncovered = cover.elements.list.len();
        Self {
            cover,
            rectangles: Vec::new(),
            depths: vec![0; uncovered],
            uncovered,
            strips: None,
            pairing: None,
        }
    }

    /// Returns how many elements are newly covered.
    pub fn add(&mut self, block: Block, trace: &mut Trace<Cover>) -> usize {
        let before = self.uncovered;
        let elements = self.cover.elements.within(block);
        trace.work(elements.len());
        for element in elements {
            self.uncovered -= usize::from(self.depths[element] == 0);
            self.depths[element] += 1;
        }
        self.rectangles.push(block);
        before - self.uncovered
    }

    /// Reports the rectangles, along with whatever else `details` wants drawn.
    pub fn show(&self, step: &mut Step<Cover>, details: &dyn Fn() -> State) {
        step.metric(&RECTANGLES, self.rectangles.len() as f64);
        step.metric(&UNCOVERED, self.uncovered as f64);
        if let Some(optimum) = self.cover.bounds(self.cover.target).and_then(|bounds| bounds.optimum()) {
            step.metric(&RATIO, self.rectangles.len() as f64 / optimum as f64);
        }
        step.show(|| State {
            rectangles: self.rectangles.clone(),
            pairing: self.pairing.clone(),
            ..details()
        });
    }

    /// Finds a maximum matching, with a step for each augmenting path.
    pub fn match_up(
        &mut self,
        graph: &Graph,
        line: &'static Line,
        trace: &mut Trace<Cover>,
    ) -> Result<Matching, Stop> {
        let mut matching = Matching::new(graph.left, graph.nodes.len(), &graph.links);
        let mut size = 0;
        for start in 0..graph.left {
            trace.work(graph.links.len());
            let Some(path) = matching.augment(start) else { continue };
            size += 1;
            if let Some(pairing) = &mut self.pairing {
                path.iter().for_each(|&node| pairing.mates[node] = matching.mates()[node]);
                pairing.path.clone_from(&path);
            }
            trace.step(line, |step| {
                self.show(step, &|| State {
                    sides: path.iter().map(|&n| graph.nodes[n]).collect(),
                    ..State::default()
                });
                step.say(|| narration::augment(graph, &path, size));
            })?;
        }
        Ok(matching)
    }

    /// Draws `graph` from now on, with nothing matched yet.
    pub fn set_graph(&mut self, graph: &Rc<Graph>) {
        let mates = vec![None; graph.nodes.len()];
        self.pairing =
            Some(Pairing { graph: Rc::clone(graph), mates, path: Vec::new(), reached: Vec::new() });
    }

    /// Highlights these nodes of the graph.
    pub fn point_at(&mut self, nodes: &[usize]) {
        if let Some(pairing) = &mut self.pairing {
            pairing.path = nodes.to_vec();
        }
    }

    /// Deletes repeats and, if the settings ask for it, needless rectangles.
    pub fn tidy(&mut self, settings: &Settings, trace: &mut Trace<Cover>) -> Result<(), Stop> {
        self.point_at(&[]);
        trace.keep(self.rectangles.len() as f64, self.solution());
        let mut seen = BTreeSet::new();
        let mut place = 0;
        while let Some(&block) = self.rectangles.get(place) {
            if seen.insert(block) {
                place += 1;
            } else {
                self.remove(place, &REPEAT, "is there twice", trace)?;
            }
        }
        for place in (0..self.rectangles.len()).rev().filter(|_| settings.flag(&PRUNE)) {
            let elements = self.cover.elements.within(self.rectangles[place]);
            trace.work(elements.len());
            if elements.iter().all(|&e| self.depths[e] > 1) {
                self.remove(place, &NEEDLESS, "covers nothing that the others do not", trace)?;
            }
        }
        Ok(())
    }

    fn remove(
        &mut self,
        place: usize,
        line: &'static Line,
        why: &str,
        trace: &mut Trace<Cover>,
    ) -> Result<(), Stop> {
        let block = self.rectangles.remove(place);
        let elements = self.cover.elements.within(block);
        trace.work(elements.len());
        elements.iter().for_each(|&element| self.depths[element] -= 1);
        trace.step(line, |step| {
            self.show(step, &|| State { dropped: Some(block), ..State::default() });
            step.say(|| narration::removal(self, block, why));
        })
    }

    fn solution(&self) -> Solution {
        Solution::cover(self.cover, &self.rectangles, &[], self.strips)
    }

    /// Takes the last step, at which `claims` checks the method's own theorems.
    pub fn finish(
        &self,
        status: Status,
        trace: &mut Trace<Cover>,
        claims: &dyn Fn(&mut Step<Cover>),
    ) -> Outcome<Solution> {
        let cover = self.cover;
        let size = self.rectangles.len();
        let origin =
            self.strips.map(|strips| format!(", from {}", count(strips, "strip"))).unwrap_or_default();
        let message =
            format!("A cover of the {} by {}{origin}.", cover.target.name(), count(size, "rectangle"));
        trace.end(&DONE, |step| {
            claims(step);
            step.check(&theorems::COVERS, || {
                Check::holds(
                    self.uncovered == 0 && self.rectangles.iter().all(|&block| cover.grid().is_full(block)),
                )
            });
            step.check(&theorems::SANDWICH, || theorems::no_better_than_optimal(cover, size));
            let bounds = || cover.bounds(cover.target);
            let witnesses = || bounds().map(|bounds| bounds.witnesses.clone()).unwrap_or_default();
            self.show(step, &|| State { witnesses: witnesses(), ..State::default() });
            step.say(|| match bounds() {
                Some(bounds) if size > 0 => format!("{message} {}", bounds.verdict(size)),
                _ => message.clone(),
            });
        });
        let proof = (status == Status::Solved).then(|| cover.bounds(cover.target)).flatten();
        let witnesses = proof.map_or(&[][..], |bounds| &bounds.witnesses);
        Outcome::new(status, message)
            .with(size as f64, Solution::cover(cover, &self.rectangles, witnesses, self.strips))
    }
}
