//! The methods for large programs, and dual simplex, on public files and on disguises of them.

use engine::{Report, Status};
use linalg::sparse::Entry;
use math::random::Random;
use testkit::Vary;

use super::{PENTAGON, number, program, solve};
use crate::formats::write_mps;
use crate::program::{Limits, Program, Row, Sense, Variable};
use crate::testing::{self, Answer, assert_near};

fn public_files() -> Vec<(Answer, String)> {
    let Some(folder) = testing::data_folder("lp") else { return Vec::new() };
    let relaxed = testing::answers(&folder).into_iter().filter(|answer| !answer.measure.contains("integer"));
    relaxed
        .map(|answer| (testing::read(&folder.join(&answer.file)), answer))
        .map(|(text, answer)| (answer, text))
        .collect()
}

/// What is wrong with a report, if anything.
fn fault(report: &Report, status: &str, value: Option<f64>) -> Option<String> {
    let is_right = serde_json::to_value(report.status).unwrap() == status.replace("optimal", "solved")
        && value.is_none_or(|value| (report.objective.unwrap() - value).abs() <= 1e-6 * value.abs().max(1.0));
    (!is_right).then(|| format!("{} Expected {status} {value:?}.", report.message))
}

fn variable(limits: Limits) -> Variable {
    Variable { name: String::new(), limits, by_default: false }
}

fn row(terms: Vec<Entry>, limits: Limits) -> Row {
    Row { name: String::new(), terms, limits, weight: 1.0 }
}

fn times(limits: Limits, factor: f64) -> Limits {
    let (a, b) = (limits.lower * factor, limits.upper * factor);
    if factor > 0.0 { Limits { lower: a, upper: b } } else { Limits { lower: b, upper: a } }
}

/// Shuffles rows and columns, and multiplies each by a factor of either sign, up to `decades` from 1.
fn rescaled(mut program: Program, decades: f64, random: &mut Random) -> Program {
    let mut places: Vec<usize> = (0..program.variables.len()).collect();
    random.shuffle(&mut places);
    random.shuffle(&mut program.rows);
    let mut factor =
        || 10_f64.powf(random.between(-decades, decades)) * if random.chance(0.3) { -1.0 } else { 1.0 };
    let (old, factors) = (program.clone(), places.iter().map(|_| factor()).collect::<Vec<_>>());
    for (j, &place) in places.iter().enumerate() {
        program.variables[place] = variable(times(old.variables[j].limits, factors[j].recip()));
        program.objective[place] = old.objective[j] * factors[j];
    }
    for row in &mut program.rows {
        let own = factor();
        row.limits = times(row.limits, own);
        for term in &mut row.terms {
            *term = Entry { index: places[term.index], value: term.value * own * factors[term.index] };
        }
    }
    program
}

/// The dual, which has the same optimum. Equations become free variables, and long rows dense columns.
fn dual(primal: &Program) -> Program {
    let sign = primal.sense.sign();
    let sense = if primal.sense == Sense::Minimise { Sense::Maximise } else { Sense::Minimise };
    let mut dual = Program { sense, constant: primal.constant, ..Program::default() };
    dual.rows = primal
        .objective
        .iter()
        .map(|c| row(Vec::new(), Limits { lower: sign * c, upper: sign * c }))
        .collect();
    let bounds = primal
        .variables
        .iter()
        .enumerate()
        .map(|(index, own)| row(vec![Entry { index, value: 1.0 }], own.limits));
    for Row { terms, limits, .. } in primal.rows.iter().cloned().chain(bounds) {
        let ends = match limits.is_fixed() {
            true => vec![(limits.lower, Limits::FREE)],
            false => {
                vec![(limits.lower, Limits::NONNEGATIVE), (limits.upper, times(Limits::NONNEGATIVE, -1.0))]
            }
        };
        for (end, limits) in ends.into_iter().filter(|(end, _)| end.is_finite()) {
            terms.iter().for_each(|term| {
                dual.rows[term.index].terms.push(Entry { index: dual.variables.len(), ..*term })
            });
            dual.variables.push(variable(limits));
            dual.objective.push(sign * end);
        }
    }
    dual
}

/// Adds dependent equations, an empty row and an empty column.
fn padded(mut program: Program) -> Program {
    let equations: Vec<Row> = program.rows.iter().filter(|row| row.limits.is_fixed()).cloned().collect();
    for pair in equations.chunks_exact(2).step_by(3) {
        let mut sum = vec![0.0; program.variables.len()];
        for (row, factor) in pair.iter().zip([1.0, 2.0]) {
            row.terms.iter().for_each(|term| sum[term.index] += factor * term.value);
        }
        let terms = sum
            .iter()
            .enumerate()
            .filter(|(_, value)| **value != 0.0)
            .map(|(index, &value)| Entry { index, value });
        let end = pair[0].limits.lower + 2.0 * pair[1].limits.lower;
        program.rows.push(row(terms.collect(), Limits { lower: end, upper: end }));
    }
    program.rows.push(row(Vec::new(), Limits::NONNEGATIVE));
    program.variables.push(variable(Limits::FREE));
    program.objective.push(0.0);
    program
}

/// Frees every variable, and states its bounds as a row.
fn freed(mut program: Program) -> Program {
    for (index, own) in program.variables.iter_mut().enumerate().filter(|(_, own)| own.limits != Limits::FREE)
    {
        program
            .rows
            .push(row(vec![Entry { index, value: 1.0 }], std::mem::replace(&mut own.limits, Limits::FREE)));
    }
    program
}

fn boxed(mut program: Program) -> Program {
    program.variables.iter_mut().for_each(|own| own.limits.upper = own.limits.upper.min(1e10));
    program
}

/// Demands an objective a little better than the optimum.
fn overreaching(mut program: Program, optimum: f64) -> Program {
    let sign = program.sense.sign();
    let terms = program.objective.iter().enumerate().map(|(index, c)| Entry { index, value: sign * c });
    let upper = sign * (optimum - program.constant) - 0.01 * (1.0 + optimum.abs());
    program
        .rows
        .push(row(terms.filter(|term| term.value != 0.0).collect(), Limits { upper, ..Limits::FREE }));
    program
}

fn text_of(mut program: Program) -> String {
    program.integers.clear();
    program.rows.iter_mut().enumerate().for_each(|(i, row)| row.name = format!("r{i}"));
    program.variables.iter_mut().enumerate().for_each(|(j, own)| own.name = format!("x{j}"));
    write_mps(&program)
}

#[test]
fn every_public_file_gets_its_answer_by_default() {
    for (answer, text) in public_files() {
        let report =
            crate::testing::try_solve(&testing::request("lp", &text, "", &[]).with_method(None)).unwrap();
        assert_eq!(fault(&report, &answer.status, answer.value), None, "{}", answer.file);
        assert!(report.method == "mehrotra" || program(&text).variables.len() <= 3);
    }
}

#[test]
fn disguised_files_keep_their_answers() {
    let (mut random, mut faults) = (Random::new(1), Vec::new());
    for (answer, text) in public_files().into_iter().filter(|(answer, _)| answer.file != "milp.mps") {
        let (original, status) = (program(&text), answer.status.as_str());
        let mut cases = vec![
            ("shuffled", rescaled(original.clone(), 0.0, &mut random), status),
            ("rescaled", rescaled(original.clone(), 3.0, &mut random), status),
            ("padded", padded(original.clone()), status),
            ("freed", freed(original.clone()), status),
        ];
        if let Some(optimum) = answer.value {
            let impossible = overreaching(original.clone(), optimum);
            cases.extend([
                ("dual", dual(&original), status),
                ("rescaled dual", rescaled(dual(&padded(original.clone())), 2.0, &mut random), status),
                ("boxed", boxed(original), status),
                ("overreaching dual", dual(&impossible), "unbounded"),
                ("overreaching", impossible, "infeasible"),
            ]);
        }
        for (disguise, program, status) in cases {
            let text = text_of(program);
            let report = solve(&text, "mehrotra");
            let value = answer.value.filter(|_| status == "optimal");
            faults.extend(
                fault(&report, status, value).map(|fault| format!("{disguise} {}: {fault}", answer.file)),
            );
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn the_other_methods_get_small_files_right() {
    for (answer, text) in public_files().into_iter().filter(|(_, text)| program(text).rows.len() <= 110) {
        for method in ["dual-simplex", "pdhg"] {
            let report = solve(&text, method);
            if method != "pdhg" || !matches!(report.status, Status::Limit | Status::NotApplicable) {
                assert_eq!(fault(&report, &answer.status, answer.value), None, "{} by {method}", answer.file);
            }
        }
    }
}

#[test]
fn rows_that_presolve_removes_keep_their_multipliers() {
    for method in ["mehrotra", "pdhg", "dual-simplex"] {
        let report = solve(PENTAGON, method);
        for (name, dual) in [("c1", 0.0), ("c2", 1.0), ("c3", 1.0)] {
            assert_near(number(&report, "duals", name), dual, 1e-6);
        }
    }
}

#[test]
fn dual_simplex_needs_no_change_of_costs_for_a_diet() {
    // Protein and iron bind, at 13/3 of oats and 7/6 of beans.
    let report = solve(include_str!("../presets/diet.lp"), "dual-simplex");
    assert_near(report.objective.unwrap(), 53.0 / 3.0, 1e-9);
    assert!(report.claims.iter().all(|claim| claim.id == "dual-simplex-ascent" && claim.held >= 2));
}
