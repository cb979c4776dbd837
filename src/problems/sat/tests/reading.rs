use engine::{Problem, Status};

use super::{clauses, count_models, methods, model, parse, solve};
use crate::Sat;

#[test]
fn dimacs_is_read_as_it_is_found() {
    let comment = format!("c {}\n", "long ".repeat(50_000));
    for body in ["1 -2 0\n2 3 0\n%\n0\n", " 1\n-2\n0 2\t3", "1 -2 1 0\nc aside\n+2 3 0 c end"] {
        let text = format!("{comment}p cnf 3  2\n{body}");
        assert_eq!(clauses(&parse(&text).unwrap()), [[1, -2], [2, 3]]);
        assert!(solve(&text, "cdcl", &[]).warnings.is_empty() && Sat::recognises(&text));
    }
    assert_eq!(clauses(&parse("1 -1 2 0 2 0").unwrap()), [[2]]);
}

#[test]
fn a_wrong_or_missing_header_warns_and_drops_nothing() {
    for (header, warnings) in [("", 1), ("p cnf", 1), ("p cnf 1 1", 2), ("p cnf 3 2000000000", 1)] {
        let report = solve(&format!("{header}\n1 0\n-2 0\n3 0\n"), "cdcl", &[]);
        assert_eq!((model(&report), report.warnings.len()), (vec![1, -2, 3], warnings), "{header}");
    }
}

#[test]
fn an_empty_clause_is_false_and_an_empty_formula_true() {
    for method in methods() {
        assert_eq!(solve("p cnf 2 2\n1 2 0\n0\n", method, &[]).status, Status::Infeasible, "{method}");
        for text in ["p cnf 0 0", "p cnf 3 0"] {
            assert_eq!(solve(text, method, &[]).status, Status::Solved, "{method}");
        }
    }
}

#[test]
fn faults_are_named_with_their_place() {
    let nested = "(".repeat(100_000);
    let exploding = (0..40).map(|i| format!("a{i} & b{i}")).collect::<Vec<_>>().join(" | ");
    for (text, line, column, cause) in [
        ("c big\np cnf 2000000000 1\n1 0", 2, 7, "limit"),
        ("p cnf 2 1\n1 -2000000000 0", 2, 3, "limit"),
        ("p cnf 2 1\n1 x 0", 2, 3, "literal"),
        ("p wcnf 2 1\n5 1 0", 1, 1, "header"),
        ("(a | b) &\n(c | & d)", 2, 6, "name"),
        ("a | (b & c", 1, 5, "never closed"),
        ("a b", 1, 3, "end of the line"),
        ("a + b", 1, 3, "no meaning"),
        ("", 1, 1, "no formula"),
        (&nested, 1, 102, "nested"),
        (&exploding, 1, 1, "too many"),
    ] {
        let error = parse(text).err().unwrap();
        assert!(
            (error.line, error.column) == (Some(line), Some(column)) && error.message.contains(cause),
            "{error}"
        );
    }
}

#[test]
fn written_formulas_keep_their_names_and_their_models() {
    let report = solve("(c | !p) & (p | rain_2) # why\nnot rain_2", "cdcl", &[]);
    assert_eq!(report.solution, serde_json::json!({ "model": [1, 2, -3], "names": ["c", "p", "rain_2"] }));
    for (text, models) in [
        ("(a | !b) & (b | c)", 4),
        ("a | b & c", 5),
        ("a -> b -> c", 7),
        ("a xor b xor c", 4),
        ("¬(a ↔ b) ∧ c", 2),
        ("!(a & (b | !c))", 5),
        ("a |\n b\n| c", 7),
        ("a & true & (b | false) & (c | !c)", 2),
    ] {
        assert_eq!(count_models(&clauses(&parse(text).unwrap()), 3), models, "{text}");
    }
}

#[test]
fn exports_read_back() {
    let sat = parse("(a | !b) & (b | c)").unwrap();
    assert_eq!(clauses(&parse(&sat.exports(None)[0].text).unwrap()), [[1, -2], [2, 3]]);
}

#[test]
fn a_missing_or_stray_zero_is_read_as_meant_and_reported() {
    for (text, meant, remark) in [
        ("p cnf 2 3\n1 2\n-1\n-2\n", vec![vec![1, 2], vec![-1], vec![-2]], "Line 2 has no closing 0"),
        ("1 2\n-1\n-2\n", vec![vec![1, 2], vec![-1], vec![-2]], "Line 1 has no closing 0"),
        ("p cnf 2 3\n1 2 0\n-1\n-2 0\n", vec![vec![1, 2], vec![-1], vec![-2]], "Line 3 has no closing 0"),
        ("p cnf 2 2\n1 2\n-1\n0\n", vec![vec![1, 2], vec![-1]], "Line 2 has no closing 0"),
        ("p cnf 2 1\n1\n2\n", vec![vec![1, 2]], "runs on"),
        ("1\n2 0\n-1 0\n", vec![vec![1, 2], vec![-1]], "runs on"),
        ("p cnf 2 2\n1 2 0\n-1 0\n0\n", vec![vec![1, 2], vec![-1]], "line 4 would be an empty clause"),
        ("p cnf 2 2\n1 2 0 0\n-1 0\n", vec![vec![1, 2], vec![-1]], "line 2 would be an empty clause"),
        ("1 0\n0\n", vec![vec![1], vec![]], "line 2 is an empty clause"),
    ] {
        assert_eq!(clauses(&parse(text).unwrap()), meant, "{text}");
        assert!(solve(text, "cdcl", &[]).warnings.iter().any(|warning| warning.contains(remark)), "{text}");
    }
}

#[test]
fn no_word_vanishes() {
    for text in ["p cnf 3 2 \n 1 -2 0 \n 2 3 0 \n % \n 0", "( a | b ) \n ! a", "study table-1"] {
        let words: Vec<&str> = text.split(' ').collect();
        for place in 0..=words.len() {
            let text = [&words[..place], &["zebra"], &words[place..]].concat().join(" ");
            let mut warnings = Vec::new();
            let Ok(sat) = Sat::parse(&text, &engine::Settings::default(), &mut warnings) else { continue };
            assert!(warnings.iter().chain(&sat.formula.names).any(|note| note.contains("zebra")), "{text}");
        }
    }
}

#[test]
fn the_export_keeps_comments() {
    let sat = parse("c mine\np cnf 1 1\n# also\n1 0\n").unwrap();
    assert_eq!(sat.exports(None)[0].text, "c mine\nc also\np cnf 1 1\n1 0\n");
}
