//! A program too large to draw: where its nonzeros are, how its residuals fall, and its products x·s closing in.

use engine::{Metric, Picture, RunView, Step, View};
use math::geometry::{Point, Rect, point, rect};
use math::vector::{dot, max_abs};
use scene::{Axis, Chart, CurveKind, Figure, Role, Scale, Scene};
use text::{count, num};

use crate::path::OBJECTIVE;
use crate::program::Program;
use crate::sparse::Errors;
use crate::state::Illustration;
use crate::{Lp, State};

const ERROR: Metric = Metric::new("Largest relative error", Scale::Log);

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
}

impl Progress {
    /// Values beyond the program's own variables are left out.
    pub fn report(
        step: &mut Step<Lp>,
        program: &Program,
        mut values: Vec<f64>,
        errors: Errors,
        [s, z]: [&[f64]; 2],
    ) {
        values.truncate(program.variables.len());
        step.metric(&OBJECTIVE, program.objective_at(&values));
        step.metric(&ERROR, errors.worst());
        step.show(|| {
            let log = |value: f64| value.max(1e-30).log10().min(30.0);
            let sample = (0..s.len()).step_by(1 + s.len() / MAX_PAIRS);
            let pairs = sample.map(|k| point(log(s[k]), log(z[k]))).collect();
            State::illustrated(values, Self { errors, pairs, level: log(dot(s, z) / s.len() as f64) })
        });
    }

    fn products(&self, run: &RunView<Lp>) -> Option<Figure> {
        self.pairs.first()?;
        let all = run.past().filter_map(|state| state.illustration_as::<Self>());
        let bounds = Rect::around(all.flat_map(|progress| progress.pairs.iter().copied())).grown(0.5);
        let mut scene = Scene::new(bounds)
            .stretched()
            .with_axes("log₁₀ x, the distance to a bound", "log₁₀ s, its multiplier")
            .titled("Products x·s");
        for earlier in run.past().filter_map(|state| state.illustration_as::<Self>()) {
            let ends = [bounds.min.x, bounds.max.x].map(|x| point(x, earlier.level - x));
            if std::ptr::eq(earlier, self) {
                scene.line(ends, Role::Ink).dashed();
            } else {
                scene.line(ends, Role::Ghost).width(0.7);
            }
        }
        scene
            .dots(self.pairs.clone(), run.role)
            .size(if self.pairs.len() > 50 { 2.8 } else { 4.0 })
            .opacity(0.6);
        scene.add_legend(format!("x·s = μ = {}", num(10_f64.powf(self.level))), Role::Ink).dashed();
        Some(scene.into())
    }
}

impl Illustration for Progress {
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
        ("rows", CurveKind::Line, Role::Series(2)),
        ("costs", CurveKind::Dashed, Role::Series(3)),
        ("gap", CurveKind::Line, Role::Ink),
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

/// `None` unless the program is large and the focused run is of a method for such programs.
pub fn picture(lp: &Lp, view: &View<Lp>) -> Option<Picture> {
    let run = view.focused().filter(|_| is_large(&lp.program))?;
    let progress = run.past().filter_map(|state| state.illustration_as::<Progress>()).last()?;
    let program = &lp.program;
    let nonzeros = program.rows.iter().map(|row| row.terms.len()).sum();
    let [rows, variables, nonzeros] =
        [(program.rows.len(), "row"), (program.variables.len(), "variable"), (nonzeros, "nonzero")]
            .map(|(number, noun)| count(number, noun));
    let matrix = pattern(program, &run.state()?.values, run.role).titled(format!("{rows} × {variables}"));
    let figure = match progress.products(run) {
        Some(products) => Figure::across([
            (1.0, Figure::down([(1.2, matrix.into()), (1.0, residuals(run).into())])),
            (1.0, products),
        ]),
        None => Figure::across([(1.0, matrix.into()), (1.0, residuals(run).into())]),
    };
    Some(Picture {
        figure,
        description: format!(
            "The sparsity pattern of a program with {rows}, {variables} and {nonzeros}. The largest relative error is {}.",
            num(progress.errors.worst())
        ),
        hint: format!(
            "The matrix has {nonzeros}. Step through, and watch its columns fade as their variables reach a bound."
        ),
        charts: Vec::new(),
    })
}

/// The nonzeros of the matrix, several to a cell if they are many, and coloured while their variable is off its bounds.
fn pattern(program: &Program, values: &[f64], role: Role) -> Scene {
    let (m, n) = (program.rows.len().max(1), program.variables.len());
    let (height, width) = (m.min(MAX_CELLS), n.min(MAX_CELLS));
    let near = 1e-6 * max_abs(values).min(1e3);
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
    for (kind, role, label) in [(1, Role::Ghost, "at a bound"), (2, role, "inside")] {
        let boxes = (0..cells.len()).filter(|&cell| cells[cell] == kind).map(|cell| {
            let (x, y) = ((cell % width) as f64, (height - 1 - cell / width) as f64);
            rect(x, y, x + 1.0, y + 1.0)
        });
        scene.rects(boxes.collect(), role).fill(1.0).width(0.6);
        scene.add_legend(label, role).width(6.0);
    }
    scene
}
