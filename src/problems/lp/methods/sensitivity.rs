//! Sensitivity analysis: how far each right side and each coefficient of the objective may move, one at a time, before
//! the optimal basis changes. The ranges come from the last tableau, and the charts from solving the program again.

use engine::{About, Line, Method, Outcome, RunView, Settings, Source, Step, Stop, Table, Trace};
use math::geometry::{HalfPlane, Point, point};
use math::vector::scaled;
use scene::sketch::planar;
use scene::{Axis, Chart, CurveKind, Figure, Key, Role, Scale, Scene};
use text::rich;

use super::simplex::solve_quietly;
use crate::axes::Axes;
use crate::forms::Range;
use crate::keys::PULL;
use crate::metrics::OBJECTIVE;
use crate::program::{Conclusion, Limits, Program};
use crate::rational::simplex;
use crate::state::Illustration;
use crate::vectors::{dense, or_one};
use crate::view::{Outline, is_drawn_flat, make_room};
use crate::walls::Owner;
use crate::{Lp, Solution, State, words};

const RANGE: Key = Key::every("range");
/// A number this many times its own size stands in for no limit, in the picture.
const FAR: f64 = 1e4;
/// The points of the chart beyond each end of a range.
const SAMPLES: i32 = 16;

const SOLVE: Line = Line::new("Solve", "by the simplex method, and keep its last tableau");
const SLIDE: Line =
    Line::new("Slide", "each right side both ways, until a value of the basis would turn negative");
const TURN: Line =
    Line::new("Turn", "each coefficient of the objective, until a reduced cost would turn negative");
const REPORT: Line = Line::new("Report", "the ranges, within which the optimum changes at a fixed rate");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "sensitivity",
        title: "Sensitivity",
        family: super::BY_HAND,
        idea: "Ask how far each number may change before the answer takes another shape.",
        source: Source::Standard,
        listing: &[SOLVE, SLIDE, TURN, REPORT],
        params: &[],
        max_steps: 100,
    },
    applies: super::duality::fits_a_page,
    run,
};

/// One number of the program: a row's right side, or a variable's coefficient in the objective.
#[derive(Debug, Clone, Copy)]
struct Datum {
    owner: Owner,
    range: Range,
    /// The change of the optimum for each unit of it.
    rate: f64,
}

fn run(lp: &Lp, _: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let (conclusion, ranges) = solve_quietly(lp, trace)?;
    let (Conclusion::Optimal { values, multipliers }, Some(ranges)) = (&conclusion, &ranges) else {
        return Ok(conclusion.announce(lp, trace, &SOLVE, "No ranges can be given."));
    };
    let duals = scaled(multipliers, lp.program.sense.sign());
    let mut data = Vec::new();
    for (row, &range) in ranges.rhs.iter().enumerate().filter(|(_, range)| range.now.is_finite()) {
        data.push(Datum { owner: Owner::Row(row), range, rate: duals[row] });
    }
    for (variable, &range) in ranges.cost.iter().enumerate() {
        data.push(Datum { owner: Owner::Variable(variable), range, rate: values[variable] });
    }

    let report = |step: &mut Step<Lp>, place: usize, remark: &str| {
        let datum = data.get(place);
        step.metric(&OBJECTIVE, lp.program.objective_at(values));
        step.show(|| {
            State::illustrated(values.clone(), Focus(datum.copied()))
                .decided_by(datum.and_then(|datum| datum.wall(lp)))
        });
        step.table(|| table(lp, &data, place));
        step.say(|| {
            datum.map_or_else(
                || format!("{} {remark}", words::exact_answer(lp, &conclusion)),
                |datum| datum.caption(lp),
            )
        });
    };
    trace.step(&SOLVE, |step| {
        report(step, data.len(), "What if the program's numbers were a little different?")
    })?;
    for (place, datum) in data.iter().enumerate() {
        let line = if let Owner::Row(_) = datum.owner { &SLIDE } else { &TURN };
        trace.step(line, |step| report(step, place, ""))?;
    }
    trace.end(&REPORT, |step| {
        report(step, data.len(), "Each range holds while all the other numbers stay as they are.")
    });
    Ok(conclusion.ranged_outcome(&lp.program, Some(ranges)))
}

fn table(lp: &Lp, data: &[Datum], current: usize) -> Table {
    let mut table =
        Table::new("Right sides, then coefficients of the objective", ["of", "now", "from", "to", "rate"]);
    for datum in data {
        let Range { now, limits } = datum.range;
        let mut cells = vec![lp.link_to_wall(datum.wall(lp), datum.name(lp))];
        cells.extend([now, limits.lower, limits.upper, datum.rate].iter().map(|&number| lp.number(number)));
        table.rows.push(cells);
    }
    table.ruled_rows = vec![data.len() - lp.program.variables.len()];
    table.tinted_row = (current < data.len()).then_some(current);
    table.beside_picture()
}

impl Datum {
    fn wall(self, lp: &Lp) -> Option<usize> {
        let Owner::Row(row) = self.owner else { return None };
        let is_upper = lp.program.rows[row].limits.upper == self.range.now;
        lp.wall_at(crate::walls::End { owner: self.owner, is_upper })
    }

    fn name(self, lp: &Lp) -> String {
        match self.owner {
            Owner::Row(row) => rich::verbatim(&lp.program.rows[row].name),
            Owner::Variable(variable) => lp.program.variables[variable].name.clone(),
        }
    }

    fn title(self, lp: &Lp) -> String {
        let kind = if let Owner::Row(_) = self.owner { "right side" } else { "coefficient" };
        format!("{kind} of {}", self.name(lp))
    }

    fn caption(self, lp: &Lp) -> String {
        let Range { now, limits } = self.range;
        let effect = match self.owner {
            Owner::Row(_) if self.rate == 0.0 => "the optimum stays as it is",
            Owner::Row(_) => "the same walls meet at the optimum",
            Owner::Variable(_) => "the same point stays optimal",
        };
        format!(
            "The {} is {}. {}, {effect}, and each further unit changes the objective by {}.",
            lp.link_to_wall(self.wall(lp), self.title(lp)),
            lp.number(now),
            RANGE.link(format!("From {} to {}", lp.number(limits.lower), lp.number(limits.upper))),
            lp.number(self.rate)
        )
    }

    /// The range's ends, with `reach` for no limit.
    fn ends(self, reach: f64) -> [f64; 2] {
        let Range { now, limits } = self.range;
        let finite = |end: f64| if end.is_finite() { end } else { now + reach.copysign(end) };
        [finite(limits.lower), finite(limits.upper)]
    }

    /// The optimum if this number had another value.
    fn optimum_at(self, program: &Program, value: f64) -> Option<Point> {
        let mut program = program.clone();
        match self.owner {
            Owner::Row(row) => {
                let Limits { lower, upper } = &mut program.rows[row].limits;
                [lower, upper].into_iter().filter(|end| **end == self.range.now).for_each(|end| *end = value);
            }
            Owner::Variable(variable) => program.objective[variable] = value,
        }
        Some(point(value, simplex::solve(&program, &[], &mut || true)?.optimum?.float()))
    }
}

/// The number that a step is about.
#[derive(Debug)]
struct Focus(Option<Datum>);

impl Illustration for Focus {
    /// The band that a wall may sweep, or the wedge in which the objective may turn.
    fn draw(&self, scene: &mut Scene, lp: &Lp, run: &RunView<Lp>, _: Axes) {
        let Some((datum, state)) = self.0.zip(run.state()).filter(|_| is_drawn_flat(&lp.program)) else {
            return;
        };
        let program = &lp.program;
        let outline = Outline::new(program);
        let at = planar(&state.values);
        let mut shape = vec![at];
        match datum.owner {
            Owner::Row(row) => {
                let normal = planar(&dense(&program.rows[row].terms, 2));
                let [low, high] = datum.ends(FAR * normal.length() * outline.bounds.size());
                let planes =
                    [HalfPlane { normal: -normal, offset: -low }, HalfPlane { normal, offset: high }];
                shape = outline.region(planes.into_iter());
                planes
                    .iter()
                    .map(|plane| plane.foot(at))
                    .filter(|foot| foot.is_finite())
                    .for_each(|foot| make_room(scene, foot));
            }
            Owner::Variable(variable) => {
                let [low, high] = datum.ends(FAR * or_one(planar(&program.objective).length()));
                for coefficient in [low, datum.range.now, high] {
                    let mut objective = program.objective.clone();
                    objective[variable] = coefficient;
                    let gain = planar(&objective) * -program.sense.sign();
                    let tip = at + outline.gradient_arrow(gain, gain);
                    make_room(scene, tip);
                    shape.push(tip);
                }
                scene.arrow(at, shape[2], Role::Ink).width(2.2).keyed(PULL);
            }
        }
        scene.polygon(shape, Role::Good).fill(0.14).dashed().keyed(RANGE);
    }

    fn pane(&self, lp: &Lp, _: &RunView<Lp>, _: bool) -> Option<Figure> {
        let datum = self.0?;
        let [low, high] = datum.ends(0.0);
        let reach = scene::round_step(or_one((high - low).max(datum.range.now.abs()) / 4.0));
        let [low, high] = datum.ends(reach);
        let mut curve = Vec::new();
        for (end, samples) in [(low, -SAMPLES..=0), (high, 0..=SAMPLES)] {
            let value = |sample: i32| end + reach * f64::from(sample) / f64::from(SAMPLES);
            curve.extend(samples.filter_map(|sample| datum.optimum_at(&lp.program, value(sample))));
        }
        let mut chart =
            Chart::new("Optimum", Axis::new(datum.title(lp), Scale::Linear), Axis::new("", Scale::Linear));
        let within =
            curve.iter().copied().filter(|sample| datum.range.limits.nearest(sample.x) == sample.x).collect();
        chart.curve(CurveKind::Line, "", Role::Muted, curve);
        chart.curve(CurveKind::Area, "same basis", Role::Good, within).key = Some(RANGE);
        chart.cursor = Some(datum.range.now);
        Some(chart.into())
    }
}
