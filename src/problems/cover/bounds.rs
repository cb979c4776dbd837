//! A short, unrecorded search for the optimum, against which pictures and claims measure the methods.

use engine::Stop;

use super::keys::CROSS;
use super::methods::{anti_rectangle, exact_cover};
use super::{Cover, Elements, System, Target, system};

/// The most pairs of an element and a candidate for which a search is tried.
const MAX_PAIRS: u64 = 40_000_000;
/// Those pairs times the branches that a search may take. It is small enough to repeat at every stroke of the brush.
const EFFORT: u64 = 1_500_000;

pub struct Bounds {
    /// The optimum θ lies between these two.
    pub lower: usize,
    pub upper: usize,
    /// The largest anti-rectangle set found, as elements.
    pub witnesses: Vec<usize>,
    /// Whether no larger one exists, so that its size is α.
    pub is_alpha: bool,
}

impl Bounds {
    pub fn find(cover: &Cover, target: Target) -> Option<Self> {
        let other = (target != cover.target).then(|| Elements::new(cover.grid(), target));
        let pairs = system::pairs(other.as_ref().unwrap_or(&cover.elements), &cover.maximal);
        if pairs > MAX_PAIRS {
            return None;
        }
        let other = other.map(|elements| System::new(&elements, &cover.maximal));
        let system = other.as_ref().unwrap_or_else(|| cover.system());
        let branches = (EFFORT / pairs.max(1)).clamp(16, 2000) as usize;
        let within = |spent: usize| if spent <= branches { Ok(()) } else { Err(Stop::Limit) };

        let mut search = exact_cover::Search::new(system);
        let is_proved = search.run(&mut |search, _| within(search.branches)).is_ok();
        let upper = search.best.len();
        // A branch of this search costs about four of the other's.
        let mut points = anti_rectangle::Search::new(system, search.witnesses);
        let is_alpha =
            points.best.len() == upper || points.run(&mut |search, _| within(4 * search.branches)).is_ok();
        Some(Self {
            lower: if is_proved { upper } else { points.best.len() },
            upper,
            witnesses: points.best,
            is_alpha,
        })
    }

    pub fn optimum(&self) -> Option<usize> {
        (self.lower == self.upper).then_some(self.upper)
    }

    /// How a cover of this size compares, in words that refer to the witnesses as crosses.
    pub fn verdict(&self, size: usize) -> String {
        let comparison = match self.optimum() {
            _ if size == self.lower => "That is optimal.".into(),
            Some(optimum) => format!("The optimum is {optimum}."),
            None => format!("The optimum lies between {} and {}.", self.lower, self.upper.min(size)),
        };
        match self.witnesses.len() {
            0 | 1 => comparison,
            crosses => format!(
                "{comparison} No rectangle can hold two of the {}, so each needs its own.",
                CROSS.link(format_args!("{crosses} crosses"))
            ),
        }
    }
}
