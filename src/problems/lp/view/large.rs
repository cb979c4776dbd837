//! The methods for large programs: products of slack and dual value closing in, falling residuals, and the matrix.

use engine::{Metric, Picture, RunView, Step, View};
use math::geometry::{Point, Rect, point, rect};
use math::vector::{dot, max_abs};
use scene::{Axis, Chart, CurveKind, Figure, Key, Role, Scale, Scene};
use text::{count, num};

use super::arrows::{CORRECTING, PREDICTING, draw_move};
use crate::axes::Axes;
use crate::keys::{CORRECTOR, LEVEL, PAIR, PREDICTOR};
use crate::metrics::OBJECTIVE;
use crate::program::Program;
use crate::sparse::Errors;
use crate::state::Illustration;
use crate::{Lp, State};

/// A variable within this share of the largest value from its bound is drawn as resting there.
const ON_A_BOUND: f64 = 1e-6;

const ERROR: Metric = Metric::new("Largest relative error", Scale::Log);

/// A slack or a dual value is drawn within this many powers of ten of 1, so that a 0 has a place.
const DECADES: f64 = 30.0;
const MAX_PAIRS: usize = 500;
/// The most cells along a side of the sparsity pattern.
const MAX_CELLS: usize = 160;

/// One step of a method for large programs.
#[derive(Debug)]
pub struct Progress {
    errors: Errors,
    /// The logarithms of an even sample of the bounds' slacks and multipliers, and of their mean product.
    pairs: Vec<Point>,
    level: f64,
    aims: Option<Aims>,
}

/// Where the two halves of one of Mehrotra's iterations were heading.
#[derive(Debug)]
pub struct Aims {
    pub from: Vec<f64>,
    pub predicted: Vec<f64>,
    pub predicted_mu: f64,
    pub target_mu: f64,
}

fn logarithm(value: f64) -> f64 {
    value.max(0.0).log10().clamp(-DECADES, DECADES)
}

impl Progress {
    /// Values beyond the program's own variables are left out.
    pub fn report(
        step: &mut Step<Lp>,
        program: &Program,
        mut values: Vec<f64>,
        errors: Errors,
        complete: &dyn Fn(Self) -> Self,
    ) {
        values.truncate(program.variables.len());
        step.metric(&OBJECTIVE, program.objective_at(&values));
        step.metric(&ERROR, errors.worst());
        step.show(|| {
            State::illustrated(values, complete(Self { errors, pairs: Vec::new(), level: 0.0, aims: None }))
        });
    }

    pub fn with_pairs(self, slacks: &[f64], duals: &[f64], aims: Option<Aims>) -> Self {
        let sample = (0..slacks.len()).step_by(1 + slacks.len() / MAX_PAIRS);
        let pairs = sample.map(|k| point(logarithm(slacks[k]), logarithm(duals[k]))).collect();
        Self { pairs, level: logarithm(dot(slacks, duals) / slacks.len() as f64), aims, ..self }
    }

    fn main_pane(&self, run: &RunView<Lp>) -> Figure {
        self.products(run).unwrap_or_else(|| residuals(run).into())
    }

    fn products(&self, run: &RunView<Lp>) -> Option<Figure> {
        self.pairs.first()?;
        let all = run.past().filter_map(|state| state.illustration_as::<Self>());
        let bounds = Rect::around(all.flat_map(|progress| progress.pairs.iter().copied())).grown(0.5);
        let mut scene = Scene::new(bounds)
            .stretched()
            .with_axes("slack, as a power of ten", "dual value, as a power of ten");
        let mut draw_level = |level: f64, name: &str, role: Role, key: Key| {
            let ends = [bounds.min.x - 1.0, bounds.max.x + 1.0].map(|x| point(x, level - x));
            scene.line(ends, role).dashed().keyed(key);
            scene.add_legend(name, role).dashed().keyed(key);
        };
        draw_level(self.level, "mean product μ", Role::Ink, LEVEL);
        if let Some(aims) = &self.aims {
            draw_level(logarithm(aims.predicted_mu), "predictor's reach", PREDICTING, PREDICTOR);
            draw_level(logarithm(aims.target_mu), "corrector's aim", CORRECTING, CORRECTOR);
        }
        scene
            .dots(self.pairs.clone(), run.role)
            .size(if self.pairs.len() > 50 { 2.8 } else { 4.0 })
            .opacity(0.6);
        scene.key_items((0..self.pairs.len()).map(|pair| PAIR.at(pair)));
        scene.add_legend("one inequality", run.role).width(0.0).fill(1.0).keyed(PAIR);
        Some(scene.into())
    }
}

impl Illustration for Progress {
    fn draw(&self, scene: &mut Scene, _: &Lp, run: &RunView<Lp>, axes: Axes) {
        let (Some(aims), Some(state)) = (&self.aims, run.state()) else { return };
        let predicted = axes.project(&aims.predicted);
        draw_move(scene, [axes.project(&aims.from), predicted], "predictor", PREDICTING, PREDICTOR, 13.0);
        draw_move(scene, [predicted, axes.project(&state.values)], "corrector", CORRECTING, CORRECTOR, 10.0);
    }

    fn pane(&self, _: &Lp, run: &RunView<Lp>, shows_more: bool) -> Option<Figure> {
        shows_more.then(|| self.main_pane(run))
    }

    fn charts(&self, _: &Lp, run: &RunView<Lp>) -> Vec<Chart> {
        vec![residuals(run)]
    }
}

fn residuals(run: &RunView<Lp>) -> Chart {
    let mut chart = Chart::new("Residuals", Axis::new("step", Scale::Count), Axis::new("", Scale::Log));
    chart.cursor = Some((run.index() + 1) as f64);
    let mut curves = [Vec::new(), Vec::new(), Vec::new()];
    for (step, state) in run.states() {
        if let Some(Progress { errors, .. }) = state.illustration_as() {
            chart.stop((step + 1) as f64, step);
            for (curve, error) in curves.iter_mut().zip([errors.primal, errors.dual, errors.gap]) {
                curve.push(point((step + 1) as f64, error.min(1e16)));
            }
        }
    }
    let styles = [
        ("constraints", CurveKind::Line, Role::Series(2)),
        ("dual values", CurveKind::Dashed, Role::Series(3)),
        ("duality gap", CurveKind::Line, Role::Ink),
    ];
    for ((label, kind, role), points) in styles.into_iter().zip(curves) {
        chart.curve(kind, label, role, points).until = chart.cursor;
    }
    chart
}

/// Whether the program's region is beyond drawing, in the plane or in space.
pub fn is_large(program: &Program) -> bool {
    program.variables.len() > 3 || program.rows.len() > super::MAX_DRAWN_ROWS
}

fn latest<'a>(run: &RunView<'a, Lp>) -> Option<&'a Progress> {
    run.past().filter_map(|state| state.illustration_as()).last()
}

/// `None` unless the program is large and every run is of a method for such programs.
pub fn picture(lp: &Lp, view: &View<Lp>) -> Option<Picture> {
    let program = &lp.program;
    let run = view.focused().filter(|_| is_large(program))?;
    let progress = latest(run)?;
    let runners = view.runs.iter().filter(|run| run.state().is_some());
    let mut figure =
        Figure::tiles(runners.map(|run| Some(latest(run)?.main_pane(run))).collect::<Option<_>>()?);
    let rows = count(program.rows.len(), "row");
    let variables = count(program.variables.len(), "variable");
    let nonzeros = count(program.rows.iter().map(|row| row.terms.len()).sum(), "nonzero");
    if view.shows_more() {
        let matrix = pattern(program, &run.state()?.values, run.role).titled(format!("{rows} × {variables}"));
        figure = Figure::across([(1.0, figure), (1.0, matrix.into())]);
    }
    Some(Picture {
        figure,
        description: format!(
            "The progress of a run on a program with {rows}, {variables} and {nonzeros}. The largest relative error is {}.",
            num(progress.errors.worst())
        ),
        hint: format!("The region is beyond drawing. Its matrix, under \"More panes\", has {nonzeros}."),
        charts: if progress.pairs.is_empty() { Vec::new() } else { vec![residuals(run)] },
    })
}

/// The nonzeros of the matrix, several to a cell if they are many, and coloured while their variable is off its bounds.
fn pattern(program: &Program, values: &[f64], role: Role) -> Scene {
    let (m, n) = (program.rows.len().max(1), program.variables.len());
    let (height, width) = (m.min(MAX_CELLS), n.min(MAX_CELLS));
    let near = ON_A_BOUND * max_abs(values).min(1e3);
    let mut cells = vec![0_u8; width * height];
    for (index, row) in program.rows.iter().enumerate() {
        for term in &row.terms {
            let limits = program.variables[term.index].limits;
            let is_on_bound = values
                .get(term.index)
                .is_some_and(|value| (value - limits.lower).abs().min((limits.upper - value).abs()) <= near);
            let cell = &mut cells[index * height / m * width + term.index * width / n];
            *cell = (*cell).max(if is_on_bound { 1 } else { 2 });
        }
    }
    let frame = rect(0.0, 0.0, width as f64, height as f64);
    let mut scene = Scene::new(frame).stretched();
    scene.rect(frame, Role::Ghost).width(1.0);
    for (kind, role, label) in [(1, Role::Ghost, "variable at a bound"), (2, role, "between its bounds")] {
        let boxes = (0..cells.len()).filter(|&cell| cells[cell] == kind).map(|cell| {
            let (x, y) = ((cell % width) as f64, (height - 1 - cell / width) as f64);
            rect(x, y, x + 1.0, y + 1.0)
        });
        scene.rects(boxes.collect(), role).fill(1.0).width(0.6);
        scene.add_legend(label, role).width(6.0);
    }
    scene
}
