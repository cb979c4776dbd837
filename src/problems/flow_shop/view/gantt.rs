//! The Gantt chart: the focused run's machines, the auxiliary shop, and the other runs in slim rows, on one time axis.

use engine::View;
use math::geometry::{Rect, point, rect};
use scene::{Align, Grip, Role, Scene, round_step};
use text::num;

use super::{MAX_DETAILED, name};
use crate::edit::{ADD_MACHINE, BAR, COPY, REMOVE, STAGE};
use crate::schedule::makespan;
use crate::shop::{A, B, STAGES, Task};
use crate::{FlowShop, State};

/// The rows of one schedule.
#[derive(Clone, Copy)]
struct Band {
    top: f64,
    row: f64,
    /// The space between the stages.
    gap: f64,
    machines: [usize; 2],
}

impl Band {
    fn cell(self, stage: usize, machine: usize, start: f64, end: f64) -> Rect {
        let above = if stage == B { self.machines[A] as f64 * self.row + self.gap } else { 0.0 };
        let top = self.top - above - machine as f64 * self.row;
        rect(start, top - 0.93 * self.row, end, top - 0.07 * self.row)
    }

    fn bar(self, task: &Task) -> Rect {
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
    band: Band,
    tasks: &'a [Task],
}

pub fn gantt(problem: &FlowShop, view: &View<FlowShop>, state: &State, optimum: Option<f64>) -> Scene {
    let FlowShop { shop, order, .. } = problem;
    let ends = view.runs.iter().filter_map(|run| run.objective()).chain([makespan(&state.tasks)]);
    let horizon = ends.fold(problem.guarantee(), f64::max).max(1e-6);
    let (left, rows) = (-0.1 * horizon, (shop.machines[A] + shop.machines[B]) as f64);
    let mut scene = Scene::default().stretched().titled(view.focused().map_or("", |run| run.title()));

    // Johnson's rule leaves parallel machines empty, so the auxiliary shop takes their place.
    let is_merged = shop.machines != [1, 1] && state.ranked.is_some();
    let auxiliary = shop.auxiliary(&order[..state.ranked.unwrap_or(order.len())]);
    let (machines, row) = if is_merged { ([1, 1], 1.5) } else { (shop.machines, (5.0 / rows).min(1.5)) };
    let main = Band { top: 0.0, row, gap: 0.55, machines };
    for stage in [A, B] {
        for machine in 0..main.machines[stage] {
            scene.rect(main.cell(stage, machine, 0.0, horizon), Role::Grid).fill(0.7).width(0.0);
            let cell = main.cell(stage, machine, left, 0.1 * left);
            let mark = if is_merged { "′".into() } else { (machine + 1).to_string() };
            scene.text(cell, format!("{}{mark}", STAGES[stage]), Role::Ink).align(Align::End).bold();
            let label = format!("The machines of stage {}", STAGES[stage]);
            scene
                .handle(STAGE, stage, Grip::Area(cell), label)
                .clicks_only()
                .commands(&[ADD_MACHINE, REMOVE]);
        }
    }
    if is_merged {
        scene.title += ", on the auxiliary shop";
    }

    let (mut slims, mut bottom) = (Vec::new(), main.bottom());
    let mut stack = |title, role, height: f64, machines @ [m, n]: [usize; 2], tasks| {
        let band = Band { top: bottom - 0.6, row: height / (m + n) as f64, gap: 0.06, machines };
        bottom = band.bottom();
        slims.push(Slim { title, role, band, tasks });
    };
    if shop.machines != [1, 1] && !is_merged {
        stack("Auxiliary shop", Role::Muted, 0.95, [1, 1], &auxiliary[..]);
    }
    let height = (0.5 * rows).min(6.0 / view.runs.len() as f64);
    for run in view.runs.iter().filter(|run| !run.focused) {
        if let Some(state) = run.state().filter(|state| !state.tasks.is_empty()) {
            stack(run.title(), run.role, height, shop.machines, state.visible());
        }
    }

    // Lines come first, so that the bars cover them and the jobs' names stay clear.
    let axis = bottom - 0.2;
    time_axis(&mut scene, axis, horizon);
    mark_times(&mut scene, problem, state, optimum, axis);
    if order.len() <= MAX_DETAILED {
        link_and_grip(&mut scene, problem, main, state);
    }
    draw(&mut scene, problem, main, if is_merged { &auxiliary } else { state.visible() }, state.focus);
    for Slim { title, role, band, tasks } in slims {
        let heading = rect(0.0, band.top, horizon, band.top + 0.5);
        scene.text(heading, title, role).align(Align::Start).size(12.0).bold();
        for stage in [A, B] {
            let first = band.cell(stage, 0, left, 0.1 * left);
            let middle = first.centre() - point(0.0, band.row * (band.machines[stage] - 1) as f64 / 2.0);
            let cell = Rect::centred(middle, first.width(), 0.6);
            scene.text(cell, STAGES[stage], Role::Muted).align(Align::End).size(11.0);
        }
        draw(&mut scene, problem, band, tasks, None);
    }
    scene.bounds = rect(left, axis - 0.6, 1.02 * horizon, 0.1);
    scene
}

fn time_axis(scene: &mut Scene, axis: f64, horizon: f64) {
    let tick = round_step(horizon / 9.0);
    scene.line([point(0.0, axis), point(horizon, axis)], Role::Muted).width(1.0);
    for time in (0..=(horizon / tick) as usize).map(|i| i as f64 * tick) {
        scene.line([point(time, axis), point(time, axis - 0.1)], Role::Muted).width(1.0);
        scene
            .text(rect(time - tick / 2.0, axis - 0.7, time + tick / 2.0, axis - 0.1), num(time), Role::Muted)
            .size(11.0);
    }
}

/// Upright lines from the `axis` to the top, at the makespan and at the times that bound it.
fn mark_times(scene: &mut Scene, problem: &FlowShop, state: &State, optimum: Option<f64>, axis: f64) {
    let is_whole = state.placed == state.tasks.len() && state.placed > 0 && !state.detached;
    let marks = [
        ("makespan", Role::Ink, is_whole.then(|| makespan(&state.tasks))),
        ("OPT", Role::Good, optimum),
        ("aux", Role::Muted, Some(problem.aux)),
        ("CLS at worst", Role::Bad, Some(problem.guarantee())),
    ];
    for (name, role, time) in marks {
        let Some(time) = time else { continue };
        let dashed = role != Role::Ink;
        scene.line([point(time, 0.15), point(time, axis)], role).dashed = dashed;
        scene.add_legend(format!("{name} {}", num(time)), role).dashed = dashed;
    }
}

fn draw(scene: &mut Scene, problem: &FlowShop, band: Band, tasks: &[Task], focus: Option<usize>) {
    if problem.order.len() > MAX_DETAILED {
        return summarise(scene, problem, band, tasks);
    }
    for task in tasks {
        let (bar, is_focus) = (band.bar(task), focus == Some(task.job));
        scene.rect(bar, Role::Series(task.job)).fill(0.88).width(0.0).inset(0.5);
        if is_focus {
            scene.rect(bar, Role::Ink).width(2.5);
        }
        scene.text(bar, problem.name(task.job), Role::Paper).bold();
        scene.tip(
            Grip::Area(bar),
            format!("Job {} runs from {} to {}", problem.name(task.job), num(task.start), num(task.end)),
        );
    }
}

/// Joins each machine's tasks into stretches of work, tinted by Johnson's two groups.
fn summarise(scene: &mut Scene, problem: &FlowShop, band: Band, tasks: &[Task]) {
    let unseen = problem.guarantee() / 1000.0;
    for (is_early, role, label) in
        [(true, Role::Region, "jobs with p ≤ q"), (false, Role::Series(4), "p > q")]
    {
        let mut rows = vec![Vec::<Rect>::new(); band.machines[A] + band.machines[B]];
        for task in tasks.iter().filter(|task| problem.shop.is_early(task.job) == is_early) {
            let (row, bar) = (&mut rows[task.stage * band.machines[A] + task.machine], band.bar(task));
            match row
                .last_mut()
                .filter(|last| bar.min.x <= last.max.x + unseen && last.min.x <= bar.max.x + unseen)
            {
                Some(last) => *last = last.including(bar.min).including(bar.max),
                None => row.push(bar),
            }
        }
        scene.rects(rows.concat(), role).fill(0.7).width(0.0);
        if band.top == 0.0 {
            scene.add_legend(label, role).width(0.0);
        }
    }
}

/// Joins the end of each job at A to its start at B, and lets the bars be dragged.
fn link_and_grip(scene: &mut Scene, problem: &FlowShop, band: Band, state: &State) {
    for job in 0..problem.order.len() {
        let bars = |stage| {
            state
                .visible()
                .iter()
                .filter(move |task| (task.job, task.stage) == (job, stage))
                .map(|task| band.bar(task))
        };
        if let Some((from, to)) = bars(A).next_back().zip(bars(B).next()).filter(|_| !state.detached) {
            let ends = [point(from.max.x, from.min.y), point(to.min.x, to.max.y)];
            match state.focus == Some(job) {
                true => scene.line(ends, Role::Ink).width(3.0),
                false => scene.line(ends, Role::Ink).width(1.0).opacity(0.3),
            };
        }
        for stage in [A, B] {
            let Some(bar) = bars(stage).next_back() else { continue };
            let end = point(bar.max.x, bar.centre().y);
            let knob = if problem.order.len() <= 10 { Grip::Knob(end) } else { Grip::Point(end) };
            for grip in [knob, Grip::Area(bar)] {
                scene.handle(BAR, 2 * job + stage, grip, name(problem, job)).commands(&[COPY, REMOVE]);
            }
        }
    }
}
