//! Tasks, as the methods make them, the picture draws them and a run returns them.

use std::cell::RefCell;
use std::rc::Rc;

use serde::Serialize;

use super::shop::{A, B, Task};

pub fn makespan(tasks: &[Task]) -> f64 {
    tasks.iter().map(|task| task.end).fold(0.0, f64::max)
}

/// Tasks in the order in which a method places them. Its steps share the list, and each sees the beginning.
#[derive(Clone, Default)]
pub struct Schedule(Rc<RefCell<Vec<Task>>>);

impl Schedule {
    pub fn push(&self, task: Task) {
        self.0.borrow_mut().push(task);
    }

    pub fn tasks(&self) -> Vec<Task> {
        self.0.borrow().clone()
    }

    /// The step at which the latest task is placed.
    pub fn snapshot(&self) -> State {
        let tasks = self.0.borrow();
        State {
            schedule: self.clone(),
            placed: tasks.len(),
            focus: tasks.last().map(|task| task.job),
            ..State::default()
        }
    }
}

/// What a step's tasks are.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Kind {
    #[default]
    Real,
    /// Stage B stands apart, and does not yet wait for stage A.
    Detached,
    /// Those of the auxiliary shop.
    Merged,
}

/// One step. The default shows empty machines.
#[derive(Clone, Default)]
pub struct State {
    schedule: Schedule,
    /// How many of its tasks are placed so far.
    placed: usize,
    pub kind: Kind,
    pub focus: Option<usize>,
    /// The list from which jobs are taken, unless they wait in the order of their numbers.
    pub list: Option<Rc<[usize]>>,
    /// The job that the reader has just tried to take out of turn.
    pub refused: Option<usize>,
    /// Whether the reader is putting the jobs in an order of her own.
    pub is_readers: bool,
}

impl State {
    pub fn whole(tasks: &[Task]) -> Self {
        Self {
            schedule: Schedule(Rc::new(RefCell::new(tasks.to_vec()))),
            placed: tasks.len(),
            ..Self::default()
        }
    }

    pub fn of_kind(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    pub fn focused_on(self, focus: Option<usize>) -> Self {
        Self { focus, ..self }
    }

    pub fn refusing(self, refused: Option<usize>) -> Self {
        Self { refused, ..self }
    }

    pub fn taking_from(self, list: &Rc<[usize]>) -> Self {
        Self { list: Some(Rc::clone(list)), ..self }
    }

    pub fn visible(&self) -> Vec<Task> {
        self.schedule.0.borrow()[..self.placed].to_vec()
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
