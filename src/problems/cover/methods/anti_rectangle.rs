//! Place as many points as possible so that no rectangle holds two. Each needs a rectangle of its own, so their
//! number α is a lower bound on every cover. This is a maximum independent set, where two elements are rivals if
//! they share a rectangle.
//!
//! Source: the bound is from DasGupta and Roychowdhury, "Two Geometric Optimization Problems", 2.1; the search is ours.

use engine::{About, Check, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};
use fixedbitset::FixedBitSet;
use text::count;

use super::RECTANGLES;
use super::exact_cover::NODES;
use crate::keys::{CROSS, DOT};
use crate::system::{self, Checks, common, everything};
use crate::{Cover, LOWER_BOUND, Solution, State, System, theorems};

const REPEAT: Line = Line::new("Repeat", "in each branch, while a place is undecided:");
const REDUCE: Line =
    Line::new("Reduce", "forget a place whose rivals include all those of one of them").indented();
const PLACE: Line =
    Line::new("Place", "a cross where the rivals are all rivals of each other, and rule them out").indented();
const BRANCH: Line = Line::new(
    "Branch",
    "otherwise, if a greedy cover leaves hope of a record, try the place with most rivals; on coming back, ban it",
).indented().marked();
const DONE: Line = Line::new("Done", "no branch could hold more crosses");

pub const METHOD: Method<Cover> = Method {
    about: About {
        id: "anti-rectangle",
        title: "Anti-rectangle set",
        family: super::EXACT,
        idea: "Find the most points no two of which fit in one rectangle: a lower bound on every cover.",
        source: Source::Reconstruction(3),
        listing: &[REPEAT, REDUCE, PLACE, BRANCH, DONE],
        params: &[NODES],
        max_steps: 10_000_000,
    },
    applies: |cover, _| system::fits(cover),
    run,
};

#[derive(Clone, Copy)]
pub enum Event {
    Reduce(usize),
    Place { rivals: usize },
    Try { rivals: usize },
    Ban,
}

pub struct Search<'a> {
    system: &'a System,
    placed: Vec<usize>,
    /// The elements that may still get a point.
    open: FixedBitSet,
    /// The largest set so far.
    pub best: Vec<usize>,
    pub branches: usize,
    checks: Checks,
}

type Report<'a> = dyn FnMut(&Search, Event) -> Result<(), Stop> + 'a;

impl<'a> Search<'a> {
    /// `best` is an anti-rectangle set to beat.
    pub fn new(system: &'a System, best: Vec<usize>) -> Self {
        Self {
            system,
            placed: Vec::new(),
            open: everything(system.coverers.len()),
            best,
            branches: 0,
            checks: Checks::default(),
        }
    }

    pub fn run(&mut self, report: &mut Report) -> Result<(), Stop> {
        let dropped = self.system.drop_easy_elements(
            &mut self.open,
            &everything(self.system.members.len()),
            &self.checks,
        );
        report(self, Event::Reduce(dropped))?;
        self.reduce(report)?;
        for part in self.system.parts(self.open.clone(), everything(self.system.members.len())) {
            self.open = part;
            self.placed = self.branch_and_bound(report)?;
        }
        Ok(())
    }

    /// The largest extension of the placed points within the open elements.
    fn branch_and_bound(&mut self, report: &mut Report) -> Result<Vec<usize>, Stop> {
        let (mut best, mut postponed) = (Vec::new(), Vec::new());
        loop {
            self.reduce(report)?;
            if self.placed.len() > best.len() {
                best.clone_from(&self.placed);
            }
            // No rectangle of a cover of the rest can hold two more points.
            let most = self.placed.len() + self.system.greedy(self.open.clone(), &self.checks).count();
            let busiest = self.open.ones().max_by_key(|&element| self.rivals(element).count_ones(..));
            if let Some(element) = busiest.filter(|_| most > best.len()) {
                postponed.push((self.placed.len(), self.open.clone(), element));
                self.branches += 1;
                let rivals = self.place(element);
                report(self, Event::Try { rivals })?;
                continue;
            }
            let Some((placed, open, banned)) = postponed.pop() else { return Ok(best) };
            self.placed.truncate(placed);
            self.open = open;
            self.open.remove(banned);
            report(self, Event::Ban)?;
        }
    }

    /// The open elements that share a rectangle with this one, itself included.
    fn rivals(&self, element: usize) -> FixedBitSet {
        let mut rivals = FixedBitSet::with_capacity(self.open.len());
        self.checks.add(
            self.system.coverers[element]
                .ones()
                .inspect(|&c| rivals.union_with(&self.system.members[c]))
                .count(),
        );
        rivals.intersect_with(&self.open);
        rivals
    }

    /// Returns how many other elements the new point rules out.
    fn place(&mut self, element: usize) -> usize {
        let rivals = self.rivals(element);
        self.open.difference_with(&rivals);
        self.placed.push(element);
        if self.placed.len() > self.best.len() {
            self.best.clone_from(&self.placed);
        }
        rivals.count_ones(..) - 1
    }

    fn reduce(&mut self, report: &mut Report) -> Result<(), Stop> {
        loop {
            let (before, mut dropped) = (self.open.count_ones(..), 0);
            for element in self.open.clone().ones() {
                if !self.open.contains(element) {
                    continue;
                }
                // A point on a rival that excludes all that this element does could move here at no loss.
                let rivals = self.rivals(element);
                let mut worse = common(&rivals, &self.open);
                worse.retain(|&rival| rival != element && rivals.is_subset(&self.rivals(rival)));
                if worse.len() + 1 == rivals.count_ones(..) {
                    let rivals = self.place(element);
                    report(self, Event::Place { rivals })?;
                } else {
                    worse.iter().for_each(|&rival| self.open.remove(rival));
                    dropped += worse.len();
                }
            }
            if dropped > 0 {
                report(self, Event::Reduce(dropped))?;
            }
            if self.open.count_ones(..) == before {
                return Ok(());
            }
        }
    }
}

fn run(cover: &Cover, settings: &Settings, trace: &mut Trace<Cover>) -> Result<Outcome<Solution>, Stop> {
    trace.measures(LOWER_BOUND);
    let mut search = Search::new(cover.system(), Vec::new());
    let limit = settings.integer(&NODES);
    trace.work(cover.grid().size());
    let ending = search.run(&mut |search, event| {
        if search.branches > limit {
            return Err(Stop::Limit);
        }
        let line = match event {
            Event::Reduce(_) => &REDUCE,
            Event::Place { .. } => &PLACE,
            Event::Try { .. } | Event::Ban => &BRANCH,
        };
        trace.work(search.checks.take());
        trace.step(line, |step| {
            step.metric(&RECTANGLES, search.placed.len() as f64);
            step.show(|| State {
                witnesses: search.placed.clone(),
                open: Some(search.open.clone()),
                ..State::default()
            });
            step.say(|| caption(search, event));
        })
    });
    let (size, solution) = (search.best.len(), Solution::anti_rectangle(cover, &search.best));
    let points = count(size, "point");
    if ending.is_err() {
        let message = format!("Stopped early, with an anti-rectangle set of {points}.");
        return Ok(Outcome::new(Status::Limit, message).with(size as f64, solution));
    }
    let message = format!("A largest anti-rectangle set has {points}, so no cover has fewer rectangles.");
    trace.work(search.checks.take());
    trace.end(&DONE, |step| {
        step.metric(&RECTANGLES, size as f64);
        step.check(&theorems::SANDWICH, || match cover.bounds(cover.target) {
            Some(bounds) => theorems::at_most(size, bounds.upper),
            None => Check::skipped(theorems::UNKNOWN),
        });
        step.check(&theorems::CONVEX, || theorems::convex_duality(cover));
        step.show(|| State { witnesses: search.best.clone(), ..State::default() });
        step.say(|| match cover.bounds(cover.target).and_then(|bounds| bounds.optimum()) {
            Some(optimum) if optimum > size => {
                format!("{message} Yet the best cover needs {optimum}, so here the crosses cannot prove the optimum.")
            }
            _ => message.clone(),
        });
    });
    Ok(Outcome::new(Status::Solved, message).with(size as f64, solution))
}

fn caption(search: &Search, event: Event) -> String {
    let cross = || {
        let element = search.placed.last().copied().unwrap_or(0);
        CROSS.at(element).link(format_args!("cross {}", search.placed.len()))
    };
    match event {
        Event::Reduce(dropped) => format!(
            "Forget {} where a cross would block no less than it would nearby. That leaves {}.",
            count(dropped, "place"),
            DOT.link(count(search.open.count_ones(..), "dot"))
        ),
        Event::Place { rivals: 0 } => {
            format!("No place that is left shares a rectangle with {}, so it costs nothing.", cross())
        }
        Event::Place { rivals } => format!(
            "Placing {} rules out {}, but the group could have held only one cross anyway.",
            cross(),
            count(rivals, "rival")
        ),
        Event::Try { rivals } => format!(
            "No place is safe. Suppose that {} goes here, ruling out {}.",
            cross(),
            count(rivals, "rival")
        ),
        Event::Ban => "That branch has nothing more to offer. Go back, and leave its place empty.".into(),
    }
}
