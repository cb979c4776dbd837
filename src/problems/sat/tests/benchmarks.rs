//! The public SATLIB and DIMACS files, with verdicts from CaDiCaL.

use engine::Status;

use super::{clauses, count_models, methods, parse, solve};
use crate::assignment::Assignment;
use crate::testing::{answers, data_folder, read};

#[test]
fn cdcl_gives_every_verdict_and_no_method_contradicts_it() {
    let Some(folder) = data_folder("sat") else { return };
    for answer in answers(&folder) {
        let text = read(&folder.join(&answer.file));
        let verdict = if answer.status == "SAT" { Status::Solved } else { Status::Infeasible };
        assert_eq!(solve(&text, "cdcl", &[]).status, verdict, "{}", answer.file);
        for method in methods() {
            let steps = if method.starts_with("newton") || method == "bfgs" { "6" } else { "150" };
            let status = solve(&text, method, &[("max-steps", steps), ("early", "false")]).status;
            assert!(
                [verdict, Status::Limit, Status::NotApplicable].contains(&status),
                "{method} on {}",
                answer.file
            );
        }
    }
}

#[test]
fn the_uf20_files_have_the_models_that_minisat_counts() {
    let Some(folder) = data_folder("sat") else { return };
    for (number, models, false_when_all_true) in [(1, 8, 11), (2, 29, 13), (3, 1, 7), (4, 3, 14), (5, 2, 12)]
    {
        let sat = parse(&read(&folder.join(format!("uf20-0{number}.cnf")))).unwrap();
        assert_eq!(count_models(&clauses(&sat), 20), models);
        assert_eq!(Assignment::new(&sat.formula, vec![true; 20]).false_count(), false_when_all_true);
    }
}

#[test]
fn on_the_pigeonhole_formula_the_hybrids_build_the_tree_of_dpll() {
    let Some(folder) = data_folder("sat") else { return };
    for method in ["dpll", "sat1-11", "sat1-14", "sat14-11", "sat14-13", "sat14-15"] {
        let report = solve(&read(&folder.join("hole6.cnf")), method, &[]);
        assert!(report.status == Status::Infeasible && report.message.contains("1,438 nodes"), "{report:?}");
    }
}
