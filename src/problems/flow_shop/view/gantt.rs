//! The Gantt chart: the focused run's machines beneath its waiting jobs, and the other runs in slim rows, on one time axis.

use engine::View;
use math::geometry::{Rect, point, rect};
use scene::{Align, Grip, Key, Role, Scene, round_step};
use text::num;

use super::{MAX_DETAILED, queue, tasks};
use crate::edit::{ADD_MACHINE, REMOVE, STAGE};
use crate::keys::{self, BOUND, MAKESPAN};
use crate::schedule::{Kind, makespan};
use crate::shop::{A, B, STAGES, Task};
use crate::{FlowShop, State};

/// The height that the focused run's machines share, and the most that one gets.
const MACHINES_HEIGHT: f64 = 5.0;
const TALLEST_ROW: f64 = 1.3;
/// The space above a slim schedule, for its title.
const HEADING: f64 = 0.75;
/// Keeps the axis of a shop with no work from having no length.
pub const LEAST_HORIZON: f64 = 1e-6;
/// The key of all that belongs to the slim schedules.
const RIVAL: Key = Key::every("rival");

/// The rows of one schedule.
#[derive(Clone, Copy)]
pub struct Band {
    top: f64,
    row: f64,
    /// The space between the stages.
    gap: f64,
    pub machines: [usize; 2],
}

impl Band {
    fn cell(self, stage: usize, machine: usize, start: f64, end: f64) -> Rect {
        let above = if stage == B { self.machines[A] as f64 * self.row + self.gap } else { 0.0 };
        let top = self.top - above - machine as f64 * self.row;
        rect(start, top - 0.93 * self.row, end, top - 0.07 * self.row)
    }

    pub fn bar(self, task: &Task) -> Rect {
        self.cell(task.stage, task.machine, task.start, task.end)
    }

    fn bottom(self) -> f64 {
        self.top - (self.machines[A] + self.machines[B]) as f64 * self.row - self.gap
    }
}

/// A schedule that is drawn small, beneath the main one.
struct Slim<'a> {
    title: &'a str,
    role: Role,
    machines: [usize; 2],
    tasks: Vec<Task>,
}

fn machines(problem: &FlowShop, state: &State) -> [usize; 2] {
    if state.kind == Kind::Merged { [1, 1] } else { problem.shop.machines }
}

/// The other runs' schedules, and the merged shop, for a reader who has asked for more.
fn slims<'a>(problem: &FlowShop, view: &View<'a, FlowShop>, state: &State) -> Vec<Slim<'a>> {
    let mut slims = Vec::new();
    for run in view.runs.iter().filter(|run| !run.focused) {
        let Some(state) = run.state() else { continue };
        slims.push(Slim {
            title: run.title(),
            role: run.role,
            machines: machines(problem, state),
            tasks: state.visible(),
        });
    }
    if machines(problem, state) != [1, 1] && !view.hides_answer() {
        let tasks = problem.shop.auxiliary(&problem.order);
        slims.push(Slim { title: "The merged shop", role: Role::Muted, machines: [1, 1], tasks });
    }
    slims
}

/// The guarantee may be the optimum itself, so an axis that must not give that away runs on to a round number.
fn least_horizon(problem: &FlowShop, view: &View<FlowShop>) -> f64 {
    let guarantee = problem.cls_bound().max(LEAST_HORIZON);
    let step = round_step(guarantee / 5.0);
    if view.hides_answer() { (guarantee / step + 0.5).ceil() * step } else { guarantee }
}

/// The two tasks of a refused job, had it followed those that are `placed`.
fn refused_tasks(problem: &FlowShop, state: &State, placed: &[Task]) -> Vec<Task> {
    let Some(job) = state.refused else { return Vec::new() };
    let end = |stage: usize| placed.iter().rfind(|task| task.stage == stage).map_or(0.0, |task| task.end);
    problem.shop.append(job, &mut [A, B].map(end)).into()
}

pub fn gantt(problem: &FlowShop, view: &View<FlowShop>, state: &State, optimum: Option<f64>) -> Scene {
    let placed = state.visible();
    let refused = refused_tasks(problem, state, &placed);
    let ends =
        view.runs.iter().filter_map(|run| run.objective()).chain([makespan(&placed), makespan(&refused)]);
    let horizon = ends.fold(least_horizon(problem, view), f64::max);
    let left = -0.1 * horizon;
    let machines = machines(problem, state);
    let row = (MACHINES_HEIGHT / (machines[A] + machines[B]) as f64).min(TALLEST_ROW);
    let main = Band { top: 0.0, row, gap: 0.55, machines };
    let mut scene = Scene::default().stretched().titled(view.focused().map_or("", |run| run.title()));
    if state.kind == Kind::Merged {
        scene.title += ", on the merged shop";
    }
    if problem.order.len() <= MAX_DETAILED {
        scene.title += ": a colour for each job";
    }
    draw_machines(&mut scene, main, state.kind, left, horizon);

    let slims = if view.shows_more() { slims(problem, view, state) } else { Vec::new() };
    let mut bottom = main.bottom();
    let mut bands = Vec::new();
    for Slim { machines: machines @ [m, n], .. } in &slims {
        let height = (0.5 * (m + n) as f64).min(6.0 / slims.len() as f64);
        let band =
            Band { top: bottom - HEADING, row: height / (m + n) as f64, gap: 0.06, machines: *machines };
        bottom = band.bottom();
        bands.push(band);
    }

    // Lines come first, so that the bars cover them and the jobs' names stay clear.
    let axis = bottom - 0.2;
    time_axis(&mut scene, axis, horizon, left);
    let is_whole = placed.len() >= 2 * problem.order.len()
        || view.focused().is_some_and(|run| run.id() == "preemptive-exact");
    let end = (is_whole && state.kind != Kind::Detached).then(|| makespan(&placed));
    let mut marks =
        vec![("makespan", Role::Ink, MAKESPAN, end), ("optimum", Role::Good, BOUND.at(0), optimum)];
    if view.shows_more() && !view.hides_answer() {
        marks.push(("merged shop L =", Role::Muted, BOUND.at(1), Some(problem.aux)));
        marks.push(("guarantee of CLS", Role::Bad, BOUND.at(2), Some(problem.cls_bound())));
    }
    for (name, role, key, time) in marks {
        let Some(time) = time else { continue };
        scene.line([point(time, 0.15), point(time, axis)], role).keyed(key).dashed = key != MAKESPAN;
        scene.add_legend(format!("{name} {}", num(time)), role).keyed(key).dashed = key != MAKESPAN;
    }

    let mut top = 0.1;
    if problem.order.len() > MAX_DETAILED {
        tasks::summarise(&mut scene, problem, main, &placed);
        tasks::explain_summary(&mut scene);
    } else {
        let waiting = queue::waiting(&mut scene, problem, view, state, &placed, [left, horizon]);
        top = waiting.top;
        tasks::draw_main(&mut scene, problem, main, state, &placed, &waiting.bars);
    }
    tasks::draw_refused(&mut scene, problem, main, &refused);
    for (place, (slim, band)) in slims.iter().zip(bands).enumerate() {
        let heading = rect(0.0, band.top, horizon, band.top + HEADING - 0.1);
        scene
            .text(heading, slim.title, slim.role)
            .align(Align::Start)
            .size(12.0)
            .bold()
            .keyed(RIVAL.at(place));
        tasks::draw_slim(&mut scene, problem, band, &slim.tasks);
    }
    scene.bounds = rect(left, axis - 0.7, 1.02 * horizon, top);
    scene
}

fn draw_machines(scene: &mut Scene, band: Band, kind: Kind, left: f64, horizon: f64) {
    for stage in [A, B] {
        for machine in 0..band.machines[stage] {
            let key = keys::machine(stage, machine);
            let cell = band.cell(stage, machine, left, 0.1 * left);
            let name = match kind {
                Kind::Merged => format!("all {}", STAGES[stage]),
                _ => format!("{}{}", STAGES[stage], machine + 1),
            };
            scene.rect(band.cell(stage, machine, 0.0, horizon), Role::Grid).fill(0.7).width(0.0).keyed(key);
            scene.text(cell, name, Role::Ink).align(Align::End).bold().keyed(key);
            let label = format!("The machines of stage {}", STAGES[stage]);
            scene
                .handle(STAGE, stage, Grip::Area(cell), label)
                .clicks_only()
                .commands(&[ADD_MACHINE, REMOVE]);
        }
    }
}

fn time_axis(scene: &mut Scene, axis: f64, horizon: f64, left: f64) {
    let tick = round_step(horizon / 9.0);
    scene.line([point(0.0, axis), point(horizon, axis)], Role::Muted).width(1.0);
    scene
        .text(rect(left, axis - 0.7, 0.25 * left, axis - 0.1), "time", Role::Muted)
        .size(11.0)
        .align(Align::End);
    for time in (0..=(horizon / tick) as usize).map(|i| i as f64 * tick) {
        scene.line([point(time, axis), point(time, axis - 0.1)], Role::Muted).width(1.0);
        scene
            .text(rect(time - tick / 2.0, axis - 0.7, time + tick / 2.0, axis - 0.1), num(time), Role::Muted)
            .size(11.0);
    }
}
