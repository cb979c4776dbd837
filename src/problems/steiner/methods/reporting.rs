//! How every method measures its trees, states its limits and ends.

use engine::{Line, Metric, Outcome, Problem, Status, Step, Stop, Trace};
use scene::Scale;
use text::{count, digits};

use crate::state::{Detail, State};
use crate::tree::Tree;
use crate::{Solution, Steiner, keys, theorems};

pub type Ending = Result<Outcome<Solution>, Stop>;

pub const FINISH: Line =
    Line::new("Finish", "with the tree, and compare its length with the spanning tree's");

pub const RATIO: Metric = Metric::new("Length, as a share of the spanning tree's", Scale::Linear);

/// With more terminals than this, a step is a batch of moves rather than one.
pub const MOVE_BY_MOVE: usize = 200;

/// What a method knows about the tree it ends with.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    Shortest,
    BestOfItsTopology,
    /// It is no longer than the spanning tree.
    Heuristic,
}

/// Reports the length of a tree that joins every terminal.
pub fn measure(step: &mut Step<Steiner>, steiner: &Steiner, length: f64) {
    step.metric(&RATIO, length / steiner.spanning_length());
    theorems::check_ratio(step, steiner, length);
}

/// Makes `tree` the answer if a limit stops the run.
pub fn keep(trace: &mut Trace<Steiner>, steiner: &Steiner, tree: &Tree) {
    trace.keep(tree.length(steiner.norm) * steiner.frame.scale, Solution::new(steiner, tree));
}

pub fn at_most(steiner: &Steiner, most: usize) -> Result<(), String> {
    match steiner.terminals.len() {
        n if n <= most => Ok(()),
        n => {
            Err(format!("It takes at most {most} terminals in this norm, not {n}. Use {}.", instead(steiner)))
        }
    }
}

/// The method to recommend when another does not apply.
pub fn instead(steiner: &Steiner) -> &'static str {
    steiner.default_method()
}

/// Ends a run on fewer than three terminals, where there is nothing to choose.
pub fn trivial(trace: &mut Trace<Steiner>, steiner: &Steiner) -> Option<Ending> {
    (steiner.terminals.len() < 3).then(|| finish(trace, steiner, steiner.spanning(), Standing::Shortest))
}

fn junctions(tree: &Tree) -> String {
    match tree.steiner_points().len() {
        0 => "no Steiner points".into(),
        total => keys::JUNCTION.link(count(total, "Steiner point")),
    }
}

pub fn finish(trace: &mut Trace<Steiner>, steiner: &Steiner, tree: &Tree, standing: Standing) -> Ending {
    finish_with(trace, steiner, tree, standing, "", &|| Detail::None)
}

/// Ends with a `remark` after the result, and a `detail` in the picture.
pub fn finish_with(
    trace: &mut Trace<Steiner>,
    steiner: &Steiner,
    tree: &Tree,
    standing: Standing,
    remark: &str,
    detail: &dyn Fn() -> Detail,
) -> Ending {
    let length = tree.length(steiner.norm);
    let (status, subject) = match standing {
        Standing::Shortest => (Status::Solved, "The shortest tree"),
        Standing::BestOfItsTopology => (Status::Feasible, "The best tree of this topology"),
        Standing::Heuristic => (Status::Feasible, "This tree, not proved shortest,"),
    };
    let message = match tree.terminals {
        0 | 1 => "There is nothing to join yet, so the length is 0.".into(),
        _ => format!(
            "{subject} has {} and length {}, {}.",
            junctions(tree),
            digits(length * steiner.frame.scale, 7),
            steiner.saving(length)
        ),
    };
    let message = if remark.is_empty() { message } else { format!("{message} {remark}") };
    trace.end(&FINISH, |step| {
        measure(step, steiner, length);
        if standing != Standing::BestOfItsTopology {
            theorems::check_no_longer(step, steiner, length);
        }
        if standing == Standing::Shortest {
            theorems::check_optimum(step, steiner.norm, tree);
        }
        step.say(|| message.clone());
        step.show(|| State { tree: tree.clone(), detail: detail() });
    });
    Ok(Outcome::new(status, message).with(length * steiner.frame.scale, Solution::new(steiner, tree)))
}
