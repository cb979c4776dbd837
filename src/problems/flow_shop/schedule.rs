//! Tasks, as the methods make them, the picture draws them and a run returns them.

use std::rc::Rc;

use serde::Serialize;

use super::shop::{A, B, Task};

pub fn makespan(tasks: &[Task]) -> f64 {
    tasks.iter().map(|task| task.end).fold(0.0, f64::max)
}

/// One step. The default shows empty machines.
#[derive(Clone, Default)]
pub struct State {
    pub tasks: Rc<Vec<Task>>,
    /// How many of the tasks are placed so far.
    pub placed: usize,
    /// How many jobs have their place in Johnson's order, while it is being built.
    pub ranked: Option<usize>,
    pub focus: Option<usize>,
    /// Whether stage B stands apart, and does not yet wait for stage A.
    pub detached: bool,
}

impl State {
    pub fn whole(tasks: &[Task]) -> Self {
        Self { tasks: Rc::new(tasks.to_vec()), placed: tasks.len(), ..Self::default() }
    }

    /// The moment at which `tasks[index]` is placed.
    pub fn placing(tasks: &Rc<Vec<Task>>, index: usize) -> Self {
        Self { tasks: tasks.clone(), placed: index + 1, focus: Some(tasks[index].job), ..Self::default() }
    }

    pub fn visible(&self) -> &[Task] {
        &self.tasks[..self.placed]
    }
}

/// Jobs and machines are counted from 1.
#[derive(Debug, Clone, Serialize)]
pub struct Solution {
    pub order: Vec<usize>,
    pub a: Vec<Slot>,
    pub b: Vec<Slot>,
    /// No schedule of this kind is shorter.
    pub bound: f64,
    /// Whether a task may be split over several slots.
    pub preemptive: bool,
}

#[derive(Debug, Clone, Copy, Serialize)]
pub struct Slot {
    pub job: usize,
    pub machine: usize,
    pub start: f64,
    pub end: f64,
}

impl Solution {
    pub fn new(order: &[usize], tasks: &[Task], bound: f64) -> Self {
        let slot = |task: &Task| Slot {
            job: task.job + 1,
            machine: task.machine + 1,
            start: task.start,
            end: task.end,
        };
        let [a, b] = [A, B].map(|stage| tasks.iter().filter(|task| task.stage == stage).map(slot).collect());
        Self { order: order.iter().map(|job| job + 1).collect(), a, b, bound, preemptive: false }
    }

    /// A schedule whose order is that of its tasks at stage A.
    pub fn of(tasks: &[Task], bound: f64) -> Self {
        let order: Vec<usize> = tasks.iter().filter(|task| task.stage == A).map(|task| task.job).collect();
        Self::new(&order, tasks, bound)
    }
}
