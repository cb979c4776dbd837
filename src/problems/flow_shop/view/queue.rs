//! The jobs that are waiting for a machine, in a row above the Gantt chart.

use engine::View;
use math::geometry::{Rect, rect};
use scene::{Align, Key, Role, Scene};
use text::num;
use text::rich::verbatim;

use crate::schedule::Kind;
use crate::shop::{A, B, STAGES, Task};
use crate::{FlowShop, State};

/// More jobs would be slivers. With more than the second number, there is no space for their times.
pub const MOST_JOBS: usize = 40;
const MOST_TIMED: usize = 10;
/// The rows of the two stages stand on these heights, and are this tall.
const FEET: [f64; 2] = [1.25, 0.5];
const HEIGHT: f64 = 0.7;
const QUEUE: Key = Key::new("queue", 0);
const TIMES: Key = Key::every("times");

pub struct Waiting {
    /// For each job and stage, where its task waits, if it does.
    pub bars: Vec<[Option<Rect>; 2]>,
    /// The upper edge of the picture.
    pub top: f64,
}

/// Lays out the tasks that are not `placed`, a column to a job, and writes their times. All are drawn to one scale,
/// which is smaller than that of the chart.
pub fn waiting(
    scene: &mut Scene,
    problem: &FlowShop,
    view: &View<FlowShop>,
    state: &State,
    placed: &[Task],
    [left, horizon]: [f64; 2],
) -> Waiting {
    let shop = &problem.shop;
    let jobs = shop.jobs.len();
    let mut bars = vec![[None; 2]; jobs];
    let is_search = view.focused().is_none_or(|run| matches!(run.id(), "exact" | "preemptive-exact"));
    if (is_search && !state.is_readers) || jobs > MOST_JOBS {
        return Waiting { bars, top: 0.1 };
    }
    let times = |job: usize| if state.kind == Kind::Merged { shop.fast(job) } else { shop.jobs[job] };
    let longest = (0..jobs).flat_map(times).fold(f64::MIN_POSITIVE, f64::max);
    let column = horizon / jobs as f64;
    let is_timed = jobs <= MOST_TIMED;
    let scale = (if is_timed { 0.62 } else { 0.9 } * column / longest).min(1.0);
    for place in 0..jobs {
        let job = state.list.as_ref().map_or(place, |list| list[place]);
        for stage in [A, B] {
            if placed.iter().any(|task| task.job == job && task.stage == stage) {
                continue;
            }
            let start = place as f64 * column;
            let end = start + scale * times(job)[stage];
            let foot = FEET[stage];
            bars[job][stage] = Some(rect(start, foot, end, foot + HEIGHT));
            if is_timed {
                let cell = rect(end + 0.02 * column, foot, start + column, foot + HEIGHT);
                scene
                    .text(cell, num(times(job)[stage]), Role::Muted)
                    .size(12.0)
                    .align(Align::Start)
                    .keyed(TIMES.at(2 * job + stage));
            }
        }
        if bars[job] != [None; 2] {
            let name = format!("{}{}", if is_timed { "job " } else { "" }, problem.name(job));
            let cell = rect(
                place as f64 * column,
                FEET[A] + HEIGHT,
                (place + 1) as f64 * column,
                FEET[A] + HEIGHT + 0.6,
            );
            scene
                .text(cell, verbatim(name), Role::Ink)
                .size(12.0)
                .align(Align::Start)
                .keyed(TIMES.at(2 * jobs + job));
        }
    }
    let is_empty = bars.iter().all(|bars| *bars == [None; 2]);
    for stage in [A, B].into_iter().filter(|_| !is_empty) {
        let cell = rect(left, FEET[stage], 0.1 * left, FEET[stage] + HEIGHT);
        scene
            .text(cell, format!("for {}", STAGES[stage]), Role::Muted)
            .size(12.0)
            .align(Align::End)
            .keyed(QUEUE);
    }
    Waiting { bars, top: if is_empty { 0.1 } else { FEET[A] + HEIGHT + 0.6 } }
}
