//! Against a count over the box, against microlp, and against published answers.

use engine::{Evidence, Status};
use math::random::Random;
use microlp::{ComparisonOp, OptimizationDirection};

use super::instance;
use crate::integer::testing::{Vary, answers, assert_near, data_folder, example, open, read, solve};
use crate::program::{Program, Sense};

const SEARCHES: [(&str, &[(&str, &str)]); 5] = [
    ("branch-and-bound", &[]),
    ("branch-and-bound", &[("order", "best-bound"), ("variable", "first")]),
    ("branch-and-bound", &[("order", "breadth-first"), ("variable", "costliest")]),
    ("branch-and-cut", &[]),
    ("branch-and-cut", &[("cuts", "4"), ("cut-depth", "5")]),
];

/// Rows of every kind around a point of the box from −2 to 4. The first `whole` variables are integer ones.
fn random_program(random: &mut Random, variables: usize, whole: usize, rows: usize) -> String {
    let unit = [1.0, 1.0, 0.5, 0.1][random.below(4)];
    let centre: Vec<f64> = (0..variables).map(|_| random.below(7) as f64 / 2.0 - 1.0).collect();
    let formula = |random: &mut Random| {
        let terms: Vec<f64> = centre.iter().map(|_| (random.below(15) as f64 - 6.0) * unit).collect();
        let written: String =
            terms.iter().enumerate().map(|(index, term)| format!(" {term:+.1} x{index}")).collect();
        (written, math::vector::dot(&terms, &centre).round())
    };
    let mut text = format!("{}\n{}\nsubject to\n", ["max", "min"][random.below(2)], formula(random).0);
    for _ in 0..rows {
        let (left, value) = formula(random);
        let room = random.below(6) as f64;
        text += &match random.below(10) {
            0 => format!("{left} = {value}\n"),
            1 => format!("{} <= {left} <= {}\n", value - 1.0, value + room),
            2..=4 => format!("{left} >= {}\n", value - room),
            _ => format!("{left} <= {}\n", value + room),
        };
    }
    let mut bounds = String::new();
    for index in 0..variables {
        if random.below(5) == 0 {
            text += &format!("-2 <= 1 x{index} + 0 x{} <= 4\n", (index + 1) % variables);
            bounds += &format!("x{index} free\n");
        } else {
            bounds += &format!(
                "{} <= x{index} <= {}\n",
                [0.0, -2.0, -1.5][random.below(3)],
                [1.0, 4.0, 3.5][random.below(3)]
            );
        }
    }
    let integers: String = (0..whole).map(|index| format!(" x{index}")).collect();
    format!("{text}bounds\n{bounds}general\n{integers}\nend\n")
}

fn best_of_the_box(program: &Program) -> Option<f64> {
    let variables = program.variables.len() as u32;
    let point = |code: u32| {
        (0..variables).map(|place| f64::from(code / 7u32.pow(place) % 7) - 2.0).collect::<Vec<_>>()
    };
    let is_feasible = |point: &Vec<f64>| {
        let values = program.rows.iter().map(|row| row.activity(point)).chain(point.iter().copied());
        values.zip(program.limits()).all(|(value, limits)| (value - limits.nearest(value)).abs() < 1e-9)
    };
    let values =
        (0..7u32.pow(variables)).map(point).filter(is_feasible).map(|point| program.objective_at(&point));
    values.reduce(if program.sense == Sense::Maximise { f64::max } else { f64::min })
}

fn by_microlp(program: &Program) -> Option<f64> {
    let is_maximum = program.sense == Sense::Maximise;
    let mut problem = microlp::Problem::new(if is_maximum {
        OptimizationDirection::Maximize
    } else {
        OptimizationDirection::Minimize
    });
    let mut variables = Vec::new();
    for (index, variable) in program.variables.iter().enumerate() {
        let [lower, upper] = [variable.limits.lower.max(-2.0), variable.limits.upper.min(4.0)];
        variables.push(match program.integers.contains(&index) {
            true => {
                problem.add_integer_var(program.objective[index], (lower.ceil() as i32, upper.floor() as i32))
            }
            false => problem.add_var(program.objective[index], (lower, upper)),
        });
    }
    for row in &program.rows {
        let terms: Vec<_> = row.terms.iter().map(|term| (variables[term.index], term.value)).collect();
        for (relation, end) in [(ComparisonOp::Ge, row.limits.lower), (ComparisonOp::Le, row.limits.upper)] {
            if end.is_finite() {
                problem.add_constraint(&terms[..], relation, end);
            }
        }
    }
    match problem.solve() {
        Err(microlp::Error::Infeasible) => None,
        outcome => Some(outcome.unwrap().into_solution().unwrap().objective()),
    }
}

/// Whether the method settles the program. If it stops short, it must still not have failed.
#[track_caller]
fn agrees(text: &str, method: &str, set: &[(&str, &str)], expected: Option<f64>) -> bool {
    let report = solve("ilp", text, method, set);
    if matches!(report.status, Status::Limit | Status::Feasible) {
        return false;
    }
    let context = format!("{method} {set:?}: {} Expected {expected:?} on\n{text}", report.message);
    assert_eq!(
        report.status,
        if expected.is_some() { Status::Solved } else { Status::Infeasible },
        "{context}"
    );
    assert_eq!(report.evidence, Some(Evidence::Certificate), "{context}");
    assert!((report.objective.unwrap_or(0.0) - expected.unwrap_or(0.0)).abs() < 1e-6, "{context}");
    true
}

#[test]
fn pure_programs_agree_with_a_count_over_the_box() {
    let mut random = Random::new(1);
    let mut settled_by_cuts = 0;
    for round in 0..400 {
        let variables = 2 + round % 3;
        let text = random_program(&mut random, variables, variables, 1 + round % 4);
        let expected = best_of_the_box(&instance(&text).program);
        for (method, set) in SEARCHES.into_iter().chain([("enumerate", &[][..])]) {
            assert!(agrees(&text, method, set, expected), "{method} stops on\n{text}");
        }
        agrees(&text, "round-relaxation", &[], expected);
        settled_by_cuts += usize::from(agrees(&text, "gomory", &[], expected));
    }
    assert!(settled_by_cuts >= 390, "{settled_by_cuts}");
}

#[test]
fn mixed_programs_agree_with_microlp_in_fractions_and_in_floating_point() {
    let mut random = Random::new(2);
    for round in 0..300 {
        let variables = 2 + round % 15;
        let whole = 1 + random.below(variables);
        let text = random_program(&mut random, variables, whole, 1 + round % 11);
        let expected = by_microlp(&instance(&text).program);
        for (method, set) in SEARCHES.into_iter().chain((whole <= 3).then_some(("enumerate", &[][..]))) {
            assert!(agrees(&text, method, set, expected), "{method} stops on\n{text}");
        }
        agrees(&text, "round-relaxation", &[], expected);
        agrees(&text, "gomory", &[("cuts", "30")], expected);
    }
}

#[test]
fn knapsacks_of_forty_binary_variables_are_proved() {
    for (projects, budgets) in [("30", "10"), ("40", "1"), ("40", "5")] {
        let set = [("projects", projects), ("budgets", budgets)].map(|(id, value)| (id.into(), value.into()));
        let text = open(&example("ilp", "projects").varied(|request| request.set.extend(set)))
            .unwrap()
            .overview()
            .text;
        let expected = by_microlp(&instance(&text).program);
        assert!(
            agrees(&text, "branch-and-bound", &[], expected)
                && agrees(&text, "branch-and-cut", &[], expected)
        );
    }
}

#[test]
fn the_benchmark_files_have_their_published_integer_optima() {
    let Some(folder) = data_folder("lp") else { return };
    let rows: Vec<_> =
        answers(&folder).into_iter().filter(|row| row.measure.ends_with("integer program")).collect();
    assert!(!rows.is_empty());
    for row in rows {
        for method in ["branch-and-bound", "branch-and-cut"] {
            let report = solve("ilp", &read(&folder.join(&row.file)), method, &[]);
            let status = if row.status == "optimal" { Status::Solved } else { Status::Infeasible };
            assert_eq!(report.status, status, "{}: {}", row.file, report.message);
            assert_near(report.objective.unwrap_or(0.0), row.value.unwrap_or(0.0), 1e-7);
        }
    }
}
