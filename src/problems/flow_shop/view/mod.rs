//! The picture: the Gantt chart, and beneath it the methods' makespans. The jobs as points are a further pane.

mod gantt;
mod queue;
mod tasks;

use engine::{PANES, Picture, Problem, RunView, Settings, View};
use math::geometry::{Point, point, rect};
use scene::bars::{Bar, Level, bars};
use scene::{Axis, Chart, CurveKind, Figure, Grip, Marker, Role, Scale, Scene};
use text::{count, num};

pub use self::queue::MOST_JOBS as MOST_QUEUED;
use super::edit::{COPY, JOB, PLANE, REMOVE, STAGE};
use super::keys;
use super::schedule::{Kind, makespan};
use super::shop::{A, B, Task};
use super::{AUXILIARY, FlowShop, PREEMPTIVE, State, tight};

/// Beyond this many jobs, they are drawn without colours, names or handles.
const MAX_DETAILED: usize = 120;

pub fn picture(problem: &FlowShop, view: &View<FlowShop>) -> Picture {
    let shop = &problem.shop;
    let state = match view.focused().and_then(RunView::state) {
        Some(state) => state.clone(),
        None => State::whole(&shop.both_ways(&problem.order)),
    };
    let optimum = view.focused().filter(|_| !view.hides_answer()).and_then(|_| problem.optimum());
    let mut below = Figure::from(scores(problem, view, optimum));
    let mut weight = 0.55 + 0.17 * view.runs.len() as f64;
    let mut hint = match state.kind {
        Kind::Merged => "Open more panes to drag the jobs. Click a stage's name for more or fewer machines.",
        _ => "Drag a bar to change a job. Click a machine's name for more or fewer.",
    };
    if view.shows_more() {
        below = Figure::across([(1.5, below), (1.0, plane(problem, view, &state).into())]);
        weight = 1.35;
        hint = "Drag a bar or a point to change a job. Double-click among the points to add one.";
    }
    let [m, n] = shop.machines;
    let jobs = count(shop.jobs.len(), "job");
    let placed = state.visible();
    let tasks = count(placed.len(), "bar");
    let end = num(makespan(&placed));
    let cls = view.focused().filter(|run| run.id() == "cls");
    Picture {
        figure: Figure::down([(2.8, gantt::gantt(problem, view, &state, optimum).into()), (weight, below)]),
        description: format!("A Gantt chart of {jobs} on {m} + {n} machines, with {tasks} ending by {end}."),
        hint: hint.into(),
        charts: match view.hides_answer() {
            true => Vec::new(),
            false => ratios(problem).into_iter().chain(cls.map(|run| spans(problem, run.role))).collect(),
        },
    }
}

/// The reader's own schedule, beneath the jobs that she has yet to place.
pub fn attempt(problem: &FlowShop, tasks: &[Task], settings: &Settings) -> Picture {
    let mut state = State::whole(tasks);
    state.is_readers = true;
    let mut settings = settings.clone();
    settings.set(PANES.id, "");
    let mut scene = gantt::gantt(problem, &View { runs: Vec::new(), settings: &settings }, &state, None);
    scene.title = "Your schedule".into();
    scene.handles.retain(|handle| handle.kind != STAGE);
    Picture {
        figure: scene.into(),
        description: format!(
            "Your schedule, with {} ending by {}.",
            count(tasks.len(), "bar"),
            num(makespan(tasks))
        ),
        hint: "Click a waiting job to put it next. Drag a placed one to another place in the order.".into(),
        charts: Vec::new(),
    }
}

fn scores(problem: &FlowShop, view: &View<FlowShop>, optimum: Option<f64>) -> Scene {
    let so_far = |state: &State| makespan(&state.visible());
    let is_bound =
        |run: &RunView<FlowShop>| run.measure().is_some_and(|measure| measure != FlowShop::MEASURE);
    let bar = |run: &RunView<FlowShop>| Bar {
        label: match run.measure() {
            Some(AUXILIARY) => "Merged shop".into(),
            Some(PREEMPTIVE) => "With preemption".into(),
            _ => run.title().into(),
        },
        role: run.role,
        value: run.objective().filter(|_| run.at_end()).or(run.state().map(so_far)).unwrap_or(0.0),
        eventual: run.objective(),
        guarantee: (run.id() == "cls" && !view.hides_answer()).then(|| problem.cls_bound()),
    };
    let level = |name: &str, role, value| Level { label: format!("{name} {}", num(value)), role, value };
    let is_wanted = |&bound: &f64| optimum.is_none_or(|best| view.shows_more() && num(bound) != num(best));
    let bound = Some(problem.lower_bound()).filter(|bound| is_wanted(bound) && !view.hides_answer());
    let mut levels = Vec::from_iter(bound.map(|bound| level("lower bound", Role::Muted, bound)));
    levels.extend(optimum.map(|optimum| level("optimum", Role::Good, optimum)));
    let (bounds, schedules): (Vec<_>, Vec<_>) = view.runs.iter().partition(|run| is_bound(run));
    let title = match (schedules.len(), bounds.len()) {
        (_, 0) => "Makespan",
        (0, _) => "Lower bound on the makespan",
        _ => "Makespan and bounds",
    };
    let all: Vec<Bar> = schedules.into_iter().chain(bounds).map(bar).collect();
    let mut scene = bars(&all, &levels, if view.shows_more() { 3 } else { 0 }).titled(title);
    // The bars' own kind is that of the tasks' handles.
    scene.shapes.iter_mut().for_each(|shape| _ = shape.style.keyed(keys::SCORES));
    scene.legend.iter_mut().for_each(|entry| _ = entry.style.keyed(keys::SCORES));
    scene
}

/// Each job at (p, q). The diagonal parts Johnson's two groups.
fn plane(problem: &FlowShop, view: &View<FlowShop>, state: &State) -> Scene {
    let points: Vec<Point> =
        (0..problem.order.len()).map(|job| problem.shop.fast(job)).map(|[p, q]| point(p, q)).collect();
    let reach = 1.1 * points.iter().map(|at| at.x.max(at.y)).fold(gantt::LEAST_HORIZON, f64::max);
    let mut scene =
        Scene::new(rect(0.0, 0.0, reach, reach)).stretched().with_axes("first time p", "second time q");
    scene
        .polygon([point(0.0, 0.0), point(reach, reach), point(0.0, reach)], Role::Region)
        .fill(0.1)
        .width(0.0);
    scene.line([point(0.0, 0.0), point(reach, reach)], Role::Muted).dashed().width(1.0);
    scene.handle(PLANE, 0, Grip::Background, "Double-click to add a job").clicks_only();
    if points.len() > MAX_DETAILED {
        let sample: Vec<Point> = points.iter().copied().step_by(points.len().div_ceil(600)).collect();
        scene.dots(sample, Role::Muted).size(1.3);
        return scene;
    }
    if !view.hides_answer() {
        scene.line(problem.order.iter().map(|&job| points[job]).collect::<Vec<_>>(), Role::Ghost).width(1.0);
        scene.add_legend("Johnson's order", Role::Ghost);
    }
    for (job, &at) in points.iter().enumerate() {
        if state.focus == Some(job) {
            scene.dot(at, Role::Ink).size(7.0);
        }
        scene.dot(at, Role::Series(job)).marker(Marker::Circle).size(4.5).keyed(keys::JOB.at(job));
        if points.len() <= 10 {
            scene.label(at, problem.name(job), Role::Series(job)).bold().size(12.0).keyed(keys::JOB.at(job));
        }
        scene.handle(JOB, job, Grip::Point(at), name(problem, job)).commands(&[COPY, REMOVE]);
    }
    scene
}

fn name(problem: &FlowShop, job: usize) -> String {
    let [a, b] = problem.shop.jobs[job];
    format!("Job {}: a = {}, b = {}", problem.name(job), num(a), num(b))
}

/// For a member of the tight family, how the ratio of CLS nears its bound as ε falls.
fn ratios(problem: &FlowShop) -> Option<Chart> {
    let (m, eps) = (problem.shop.machines[A], tight::eps_of(&problem.shop)?);
    let at = |eps: f64| point(eps, tight::ratio(m, eps));
    let sample = |i: i32| at(tight::MIN_EPS * (tight::MAX_EPS / tight::MIN_EPS).powf(f64::from(i) / 40.0));
    let mut chart = Chart::new(
        "The makespan of CLS over the optimum",
        Axis::new("scale of the second times ε", Scale::Log).reversed(),
        Axis::new("", Scale::Linear),
    );
    chart.curve(CurveKind::Line, "", Role::Series(0), (0..=40).map(sample).collect());
    chart.curve(CurveKind::Level, "2 − 1/m", Role::Bad, vec![point(eps, 1.0 + problem.shop.slack())]);
    chart.curve(CurveKind::Dots, "this shop", Role::Focus, vec![at(eps)]);
    Some(chart)
}

/// r + s for each job of CLS. The highest is the critical job.
fn spans(problem: &FlowShop, role: Role) -> Chart {
    let FlowShop { shop, order, .. } = problem;
    let tasks = shop.both_ways(order);
    let (tau, mut spans) = (makespan(&tasks), vec![0.0; order.len()]);
    for task in &tasks {
        spans[task.job] += if task.stage == B { tau - task.start } else { task.end };
    }
    let places = tasks.iter().filter(|task| task.stage == A).zip(1..).step_by(order.len().div_ceil(300));
    let mut chart = Chart::new(
        "The makespan r + s that each job demands",
        Axis::new("place in the list", Scale::Count),
        Axis::new("", Scale::Linear),
    );
    chart.curve(
        CurveKind::Dots,
        "",
        role,
        places.map(|(task, place)| point(f64::from(place), spans[task.job])).collect(),
    );
    chart.curve(CurveKind::Level, "makespan", Role::Muted, vec![point(1.0, tau)]);
    chart
}
