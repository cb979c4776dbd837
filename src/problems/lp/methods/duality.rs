//! Duality: write the dual program, solve both, and see how the dual values prove the optimum.
//!
//! Sources: Gale, Kuhn and Tucker (1951) for the duality theorem; any textbook for complementary slackness.

use engine::{
    About, Check, Claim, Line, Method, Outcome, RunView, Settings, Source, Step, Stop, Table, Trace, require,
};
use math::vector::{max_abs, scaled};
use scene::sketch::planar;
use scene::{Figure, Marker, Role, Scene};

use super::simplex::solve_quietly;
use crate::axes::Axes;
use crate::forms::{Dual, price_sign};
use crate::keys::{FORCE, OPTIMUM, PULL};
use crate::metrics::OBJECTIVE;
use crate::program::{Conclusion, Program, Sense};
use crate::solution::reduced_costs;
use crate::state::Illustration;
use crate::vectors::dense;
use crate::view::{Outline, bare_region, goal, is_drawn_flat, make_room};
use crate::walls::{Owner, Wall, walls};
use crate::{Lp, Solution, State, words};

const PUSH: Role = Role::Series(3);
/// A slack or a weight below this share of its surroundings is 0.
const ROUNDING: f64 = 1e-9;

const WRITE: Line =
    Line::new("Write", "the dual: a variable for each constraint, and a constraint for each variable");
const SOLVE: Line = Line::new("Solve", "by the simplex method, whose last row holds the dual values");
const COMBINE: Line =
    Line::new("Combine", "the tight walls' normals, weighted by those values, into the objective");
const PAIR: Line = Line::new("Pair", "each constraint with its dual: at least one of the two has no slack");

const STRONG: Claim =
    Claim::theorem("strong-duality", "Both programs have the same optimum", "The duality theorem");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "duality",
        title: "Duality",
        family: super::BY_HAND,
        idea: "Put a price on each constraint, so that their sum proves the optimum.",
        source: Source::Standard,
        listing: &[WRITE, SOLVE, COMBINE, PAIR],
        params: &[],
        max_steps: 100,
    },
    applies: fits_a_page,
    run,
};

pub fn fits_a_page(lp: &Lp, _: &Settings) -> Result<(), String> {
    let fits = (1..=10).contains(&lp.program.rows.len()) && lp.program.variables.len() <= 6;
    require(fits, "It needs one to ten constraints in at most six variables. Use simplex.")
}

#[derive(Debug, Clone)]
struct Proof {
    dual: Dual,
    /// The two optima, once they are known.
    values: Vec<f64>,
    prices: Vec<f64>,
    /// For each wall, the multiple of its outward normal that the objective holds.
    weights: Vec<f64>,
    shows_normals: bool,
    is_about_table: bool,
}

fn run(lp: &Lp, _: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let program = &lp.program;
    let dual = Dual::new(program)
        .ok_or_else(|| Stop::NotApplicable("No constraint limits anything. Use simplex.".into()))?;
    let mut proof = Proof {
        dual,
        values: Vec::new(),
        prices: Vec::new(),
        weights: Vec::new(),
        shows_normals: false,
        is_about_table: true,
    };
    trace.step(&WRITE, |step| proof.report(step, lp, &|| proof.introduction()))?;

    let (conclusion, ranges) = solve_quietly(lp, trace)?;
    if let Conclusion::Optimal { values, multipliers } = &conclusion {
        proof.price(program, values, multipliers);
        proof.is_about_table = false;
        trace.step(&SOLVE, |step| proof.narrate_optima(step, lp))?;
        proof.shows_normals = true;
        trace.step(&COMBINE, |step| proof.report(step, lp, &|| proof.combination(lp)))?;
        proof.is_about_table = true;
    }
    let remark = match conclusion {
        Conclusion::Optimal { .. } => {
            "In each pair, one slack is 0: a constraint with room to spare has no price. This is complementary slackness."
        }
        Conclusion::Infeasible { .. } => "The dual is unbounded, or infeasible too.",
        Conclusion::Unbounded { .. } => "The dual is infeasible, since any point of it would be a bound.",
    };
    let line = if proof.shows_normals { &PAIR } else { &SOLVE };
    trace.end(line, |step| {
        proof.report(step, lp, &|| format!("{remark} {}", words::exact_answer(lp, &conclusion)))
    });
    Ok(conclusion.ranged_outcome(program, ranges.as_ref()))
}

impl Proof {
    fn price(&mut self, program: &Program, values: &[f64], multipliers: &[f64]) {
        let duals = scaled(multipliers, program.sense.sign());
        let costs = reduced_costs(program, &duals);
        self.values = values.to_vec();
        for (place, wall) in walls(program).iter().enumerate() {
            let price = match wall.owner {
                Owner::Row(row) => duals[row],
                Owner::Variable(variable) => costs[variable],
            };
            // Of two ends, the price's sign tells which one is tight.
            let weight = (price * price_sign(program, wall)).max(0.0);
            self.weights.push(weight);
            if self.dual.priced.contains(&place) {
                self.prices.push(if weight > 0.0 || wall.limits(program).is_fixed() { price } else { 0.0 });
            }
        }
    }

    fn report(&self, step: &mut Step<Lp>, lp: &Lp, caption: &dyn Fn() -> String) {
        if !self.values.is_empty() {
            step.metric(&OBJECTIVE, lp.program.objective_at(&self.values));
        }
        step.show(|| State::illustrated(self.values.clone(), self.clone()));
        step.table(|| self.table(lp));
        step.say(caption);
    }

    fn introduction(&self) -> String {
        format!(
            "Multiply each constraint by a price, and add them up. If the sum covers the objective, its right side bounds the optimum. \
             The dual seeks the tightest such bound: {}.",
            goal(&self.dual.program)
        )
    }

    fn narrate_optima(&self, step: &mut Step<Lp>, lp: &Lp) {
        let value = lp.program.objective_at(&self.values);
        let bound = self.dual.program.objective_at(&self.prices);
        let size = max_abs(&self.prices) * max_abs(&self.dual.program.objective);
        step.check(&STRONG, || Check::equal(value, bound).absolute(ROUNDING * size));
        self.report(step, lp, &|| {
            format!(
                "The point {} has the objective {}, and the prices {} give the bound {}. The two meet, so each is optimal.",
                OPTIMUM.link(lp.point(&self.values)),
                lp.number(value),
                lp.point(&self.prices),
                lp.number(bound)
            )
        });
    }

    /// The walls with a weight, by their places, each with its outward normal.
    fn normals(&self, program: &Program) -> Vec<(usize, Vec<f64>)> {
        let mut normals = Vec::new();
        for (place, wall) in walls(program).iter().enumerate() {
            if self.weights[place] > ROUNDING * max_abs(&self.weights) {
                normals.push((place, dense(&wall.normal, program.variables.len())));
            }
        }
        normals
    }

    fn combination(&self, lp: &Lp) -> String {
        let mut sum = String::new();
        for (wall, normal) in self.normals(&lp.program) {
            let plus = if sum.is_empty() { "" } else { " + " };
            sum += &format!(
                "{plus}{} × {}",
                lp.number(self.weights[wall]),
                lp.link_to_wall(Some(wall), lp.point(&normal))
            );
        }
        if sum.is_empty() {
            return "The objective is constant, so it needs no wall to hold it.".into();
        }
        format!(
            "The objective improves along {} = {sum}, a sum of the tight walls' outward normals. So every move that improves it crosses one of those walls.",
            PULL.link(lp.point(&lp.program.gain()))
        )
    }

    /// A row for each constraint of one program, with the sign of its variable in the other.
    fn table(&self, lp: &Lp) -> Table {
        let programs = [&lp.program, &self.dual.program];
        let points = [&self.values, &self.prices];
        let all_walls = programs.map(walls);
        let mut table = Table::new("The program and its dual", ["primal", "slack", "dual", "slack"]);
        let [primal, dual] = programs.map(|program| {
            let sense = if program.sense == Sense::Maximise { "max" } else { "min" };
            format!("{sense} {}", words::objective_formula(program))
        });
        table.rows.push(vec![primal, String::new(), dual, String::new()]);
        let own = |side: usize, owner: Owner| all_walls[side].iter().position(|wall| wall.owner == owner);
        let mut add = |places: [Option<usize>; 2], free: &str| {
            let mut cells = Vec::new();
            for side in [0, 1] {
                let wall: Option<&Wall> = places[side].map(|place| &all_walls[side][place]);
                let words = wall.map_or_else(|| format!("{free} free"), |wall| wall.describe(programs[side]));
                cells.push(lp.link_to_wall(places[0], words));
                let slack = wall.filter(|_| !self.values.is_empty()).map(|wall| wall.slack(points[side]));
                cells.push(
                    slack
                        .map(|slack| lp.number(if slack.abs() < ROUNDING { 0.0 } else { slack }))
                        .unwrap_or_default(),
                );
            }
            table.rows.push(cells);
        };
        for (index, &wall) in self.dual.priced.iter().enumerate() {
            add([Some(wall), own(1, Owner::Variable(index))], &programs[1].variables[index].name);
        }
        for (index, variable) in programs[0].variables.iter().enumerate() {
            let is_sign = |wall: &Wall| {
                wall.owner == Owner::Variable(index) && wall.offset == 0.0 && !variable.limits.is_fixed()
            };
            if let Some(row) = own(1, Owner::Row(index)) {
                add([all_walls[0].iter().position(is_sign), Some(row)], &variable.name);
            }
        }
        table.ruled_rows = vec![1, 1 + self.dual.priced.len()];
        table.ruled_columns = vec![2];
        table.wide = !lp.is_drawn() && !is_drawn_flat(programs[1]);
        // Two regions need the whole pane at the steps that are about them.
        table.beside = self.is_about_table || !programs.into_iter().all(is_drawn_flat);
        table
    }
}

impl Illustration for Proof {
    /// The weighted normals, tip to tail, and the objective that they add up to.
    fn draw(&self, scene: &mut Scene, lp: &Lp, _: &RunView<Lp>, _: Axes) {
        if !self.shows_normals || !is_drawn_flat(&lp.program) {
            return;
        }
        let outline = Outline::new(&lp.program);
        let gain = planar(&lp.program.gain());
        let at = planar(&self.values);
        let mut tail = at;
        for (wall, normal) in self.normals(&lp.program) {
            let tip = tail + outline.gradient_arrow(planar(&normal) * self.weights[wall], gain);
            scene.arrow(tail, tip, PUSH).width(2.2).keyed(lp.wall_key(wall).unwrap_or(FORCE));
            make_room(scene, tip);
            tail = tip;
        }
        scene.arrow(at, tail, Role::Good).width(3.0).keyed(PULL);
        scene.add_legend("objective", Role::Good).width(3.0).keyed(PULL);
        scene.add_legend("weighted normal", PUSH).width(2.2);
    }

    fn pane(&self, lp: &Lp, _: &RunView<Lp>, _: bool) -> Option<Figure> {
        let dual = &self.dual.program;
        let mut scene =
            is_drawn_flat(dual).then(|| bare_region(dual))?.titled(format!("Dual: {}", goal(dual)));
        if let Some(at) = Axes::PLANE.project(&self.prices) {
            scene.dot(at, Role::Ink).marker(Marker::Star).size(6.0).keyed(OPTIMUM);
            scene.label(at, lp.point(&self.prices), Role::Ink).bold().keyed(OPTIMUM);
        }
        Some(scene.into())
    }
}
