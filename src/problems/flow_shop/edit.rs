//! What gestures on the Gantt chart and on the plane of jobs do to the text.

use engine::{Change, Settings};
use scene::{Action, Gesture};
use text::fields::with_field;

use super::FlowShop;
use super::formats::{JobEdit, MACHINES, MAX_JOBS, MAX_MACHINES, MAX_TIME, rewritten};

/// A task's bar. Its index is twice the job plus the stage.
pub const BAR: &str = "bar";
pub const JOB: &str = "job";
pub const PLANE: &str = "plane";
pub const STAGE: &str = "stage";
pub const REMOVE: &str = "Remove";
pub const COPY: &str = "Copy";
pub const ADD_MACHINE: &str = "Add a machine";

pub fn edit(problem: &FlowShop, gesture: &Gesture, settings: &Settings) -> Option<Change> {
    let shop = &problem.shop;
    let is_whole = shop.jobs.iter().flatten().all(|time| time.fract() == 0.0);
    let snap = |time: f64, grain: f64| {
        let grain = if is_whole { grain.max(1.0) } else { grain };
        ((time / grain).round() * grain).clamp(0.0, MAX_TIME)
    };
    let [m, n] = shop.machines.map(|machines| machines as f64);
    let pointed = [snap(gesture.to.x * m, gesture.grain.x), snap(gesture.to.y * n, gesture.grain.y)];
    let job = if gesture.kind == BAR { gesture.index / 2 } else { gesture.index };
    let has_room = shop.jobs.len() < MAX_JOBS;
    let edit = match (gesture.kind.as_str(), gesture.command(), &gesture.action) {
        (BAR, _, Action::Drag) => {
            let mut times = *shop.jobs.get(job)?;
            let time = &mut times[gesture.index % 2];
            *time = snap(*time + gesture.to.x - gesture.from.x, gesture.grain.x);
            JobEdit::Change { job, times }
        }
        (JOB, _, Action::Drag) if job < shop.jobs.len() => JobEdit::Change { job, times: pointed },
        (BAR | JOB, Some(COPY), _) if has_room => JobEdit::Add { times: *shop.jobs.get(job)? },
        (BAR | JOB, Some(REMOVE), _) if job < shop.jobs.len() && shop.jobs.len() > 1 => {
            JobEdit::Remove { job }
        }
        (PLANE, _, Action::DoubleClick) if has_room => JobEdit::Add { times: pointed },
        (STAGE, Some(command), _) => return with_machines(problem, gesture.index, command),
        _ => return None,
    };
    rewritten(problem, edit, settings).map(Change::text)
}

/// TOML has a field for the machines, and a table leaves them to a parameter.
fn with_machines(problem: &FlowShop, stage: usize, command: &str) -> Option<Change> {
    let (machines, param) = (problem.shop.machines.get(stage)?, &MACHINES[stage]);
    let machines =
        if command == REMOVE { machines - 1 } else { machines + 1 }.clamp(1, MAX_MACHINES).to_string();
    match problem.cells {
        Some(_) => Some(Change::set(param, machines)),
        None => Some(Change::text(with_field(&problem.text, param.id, &machines)?).and_set(param, "")),
    }
}
