//! The bars of a Gantt chart. A job has one colour, and its bars are drawn in one order, so that each glides to its slot.

use math::geometry::{Rect, point};
use scene::{Grip, Role, Scene};
use text::num;
use text::rich::verbatim;

use super::gantt::Band;
use super::{MAX_DETAILED, name};
use crate::attempt::{MOVES, PLACED, WAITING};
use crate::edit::{BAR, COPY, REMOVE};
use crate::keys::{HANDOVER, JOB, REFUSED};
use crate::schedule::Kind;
use crate::shop::{A, B, Task};
use crate::{FlowShop, State};

/// With more jobs, knobs and the lines between the stages would hide the bars.
const MAX_KNOBS: usize = 10;
/// A gap shorter than this share of the chart cannot be seen.
const UNSEEN: f64 = 1e-3;
/// The tints of Johnson's two groups, where there are too many jobs for colours.
const GROUPS: [(bool, Role, &str); 2] =
    [(true, Role::Region, "jobs with p ≤ q"), (false, Role::Series(4), "p > q")];

fn draw_bar(scene: &mut Scene, job: usize, bar: Rect, label: &str, is_focus: bool) {
    scene.rect(bar, Role::Ink).width(2.5).opacity(f64::from(is_focus)).keyed(JOB.at(job));
    scene.rect(bar, Role::Series(job)).fill(0.88).width(0.0).inset(0.5).keyed(JOB.at(job));
    scene.text(bar, verbatim(label), Role::Paper).bold().keyed(JOB.at(job));
}

fn draw_task(scene: &mut Scene, problem: &FlowShop, band: Band, task: &Task, is_focus: bool) {
    let job = problem.name(task.job);
    draw_bar(scene, task.job, band.bar(task), &job, is_focus);
    scene.tip(
        Grip::Area(band.bar(task)),
        format!("Job {job} runs from {} to {}", num(task.start), num(task.end)),
    );
}

/// The focused run's tasks, both `placed` and `waiting`, with their handles.
pub fn draw_main(
    scene: &mut Scene,
    problem: &FlowShop,
    band: Band,
    state: &State,
    placed: &[Task],
    waiting: &[[Option<Rect>; 2]],
) {
    let jobs = waiting.len();
    let reach = 0.6 * problem.cls_bound() / jobs as f64;
    let own =
        |job: usize, stage: usize| placed.iter().filter(move |task| task.job == job && task.stage == stage);
    for job in (0..jobs)
        .filter(|&job| state.kind != Kind::Detached && (jobs <= MAX_KNOBS || state.focus == Some(job)))
    {
        let Some((from, to)) = own(job, A).next_back().zip(own(job, B).next()) else { continue };
        let ends = [point(from.end, band.bar(from).min.y), point(to.start, band.bar(to).max.y)];
        let width = if state.focus == Some(job) { 3.0 } else { 1.2 };
        scene.line(ends, Role::Series(job)).width(width).opacity(0.7).keyed(HANDOVER.at(job));
    }
    for (job, waiting) in waiting.iter().enumerate() {
        for stage in [A, B] {
            if let Some(bar) = waiting[stage] {
                draw_bar(scene, job, bar, "", false);
                if state.is_readers {
                    // A short bar is as easy to hit as a long one.
                    let grip = Grip::Area(bar.including(point(bar.min.x + reach, bar.max.y)));
                    scene.handle(WAITING, job, grip, name(problem, job)).clicks_only();
                }
            }
            own(job, stage).for_each(|task| draw_task(scene, problem, band, task, state.focus == Some(job)));
            // In the merged shop a bar is shorter than its job's time.
            let Some(bar) =
                own(job, stage).next_back().filter(|_| state.kind != Kind::Merged).map(|task| band.bar(task))
            else {
                continue;
            };
            if state.is_readers {
                scene.handle(PLACED, 2 * job + stage, Grip::Area(bar), name(problem, job)).commands(&MOVES);
                continue;
            }
            let end = point(bar.max.x, bar.centre().y);
            let knob = if jobs <= MAX_KNOBS { Grip::Knob(end) } else { Grip::Point(end) };
            for grip in [knob, Grip::Area(bar)] {
                scene.handle(BAR, 2 * job + stage, grip, name(problem, job)).commands(&[COPY, REMOVE]);
            }
        }
    }
}

pub fn draw_refused(scene: &mut Scene, problem: &FlowShop, band: Band, tasks: &[Task]) {
    for task in tasks {
        let key = REFUSED.at(task.stage);
        scene.rect(band.bar(task), Role::Bad).dashed().fill(0.12).width(2.0).keyed(key);
        scene.text(band.bar(task), verbatim(problem.name(task.job)), Role::Bad).bold().keyed(key);
    }
    if !tasks.is_empty() {
        scene.add_legend("your try", Role::Bad).dashed().keyed(REFUSED);
    }
}

pub fn draw_slim(scene: &mut Scene, problem: &FlowShop, band: Band, tasks: &[Task]) {
    if problem.order.len() > MAX_DETAILED {
        return summarise(scene, problem, band, tasks);
    }
    // Without keys, so that they are not taken for the focused run's bars.
    let first = scene.shapes.len();
    tasks.iter().for_each(|task| draw_task(scene, problem, band, task, false));
    scene.shapes[first..].iter_mut().for_each(|shape| shape.style.key = None);
}

/// Joins each machine's tasks into stretches of work, tinted by Johnson's two groups.
pub fn summarise(scene: &mut Scene, problem: &FlowShop, band: Band, tasks: &[Task]) {
    let unseen = UNSEEN * problem.cls_bound();
    for (is_early, role, _) in GROUPS {
        let mut rows = vec![Vec::<Rect>::new(); band.machines[A] + band.machines[B]];
        for task in tasks.iter().filter(|task| problem.shop.is_early(task.job) == is_early) {
            let row = &mut rows[task.stage * band.machines[A] + task.machine];
            let bar = band.bar(task);
            match row
                .last_mut()
                .filter(|last| bar.min.x <= last.max.x + unseen && last.min.x <= bar.max.x + unseen)
            {
                Some(last) => *last = last.including(bar.min).including(bar.max),
                None => row.push(bar),
            }
        }
        scene.rects(rows.concat(), role).fill(0.7).width(0.0);
    }
}

pub fn explain_summary(scene: &mut Scene) {
    for (_, role, label) in GROUPS {
        scene.add_legend(label, role).width(0.0).fill(1.0);
    }
}
