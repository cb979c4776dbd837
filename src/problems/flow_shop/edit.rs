//! What gestures on the Gantt chart and on the plane of jobs do to the text.

use engine::Change;
use scene::{Action, Gesture};

use super::FlowShop;
use super::formats::{self, MACHINES, MAX_JOBS, MAX_MACHINES, MAX_TIME};
use super::shop::{A, B};

/// A task's bar. Its index is twice the job plus the stage.
pub const BAR: &str = "bar";
pub const JOB: &str = "job";
pub const PLANE: &str = "plane";
pub const STAGE: &str = "stage";
pub const REMOVE: &str = "Remove";
pub const COPY: &str = "Copy";
pub const ADD_MACHINE: &str = "Add a machine";

pub fn edit(FlowShop { shop, comments, .. }: &FlowShop, gesture: &Gesture) -> Option<Change> {
    let mut edited = shop.clone();
    let is_whole = shop.jobs.iter().flatten().all(|time| time.fract() == 0.0);
    let snap = |time: f64, grain: f64| {
        let grain = if is_whole { grain.max(1.0) } else { grain };
        ((time / grain).round() * grain).clamp(0.0, MAX_TIME)
    };
    let [m, n] = shop.machines.map(|machines| machines as f64);
    let pointed = [snap(gesture.to.x * m, gesture.grain.x), snap(gesture.to.y * n, gesture.grain.y)];
    let job = if gesture.kind == BAR { gesture.index / 2 } else { gesture.index };
    let has_room = shop.jobs.len() < MAX_JOBS;
    match (gesture.kind.as_str(), gesture.command(), &gesture.action) {
        (BAR, _, Action::Drag) => {
            let time = &mut edited.jobs.get_mut(job)?[gesture.index % 2];
            *time = snap(*time + gesture.to.x - gesture.from.x, gesture.grain.x);
        }
        (JOB, _, Action::Drag) => *edited.jobs.get_mut(job)? = pointed,
        (BAR | JOB, Some(COPY), _) if has_room => edited.jobs.push(*shop.jobs.get(job)?),
        (BAR | JOB, Some(REMOVE), _) if job < shop.jobs.len() && shop.jobs.len() > 1 => {
            edited.jobs.remove(job);
        }
        (PLANE, _, Action::DoubleClick) if has_room => edited.jobs.push(pointed),
        (STAGE, Some(command), _) => {
            let machines = edited.machines.get_mut(gesture.index)?;
            *machines = if command == REMOVE { *machines - 1 } else { *machines + 1 }.clamp(1, MAX_MACHINES);
        }
        _ => return None,
    }
    let text = comments.clone() + &formats::write(&edited);
    Some(Change::text(text).and_set(&MACHINES[A], "").and_set(&MACHINES[B], ""))
}
