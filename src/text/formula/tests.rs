use proptest::prelude::*;
use testkit::{assert_near, seeded};

use super::functions::FUNCTIONS;
use super::{Formula, Mistake};

fn parse(source: &str) -> Result<Formula, Mistake> {
    Formula::parse(source, &["x1|x", "x2|y"])
}

#[test]
fn formulas_read_as_they_do_on_paper() {
    for (source, value) in [
        ("-x^2", -9.0),
        ("2^-y", 0.25),
        ("2**3**y", 512.0),
        ("2x - y - 1", 3.0),
        ("1/2x", 1.5),
        ("x/y/2", 0.75),
        ("x(y + 1)(x1 - x2)", 9.0),
        ("x² y + 2e1 - 1E-1", 37.9),
        ("2e^0 + 2exp(0) + COS(2pi)", 5.0),
        ("(-y)^x", -8.0),
        ("min(x, y, 5) + max(x, y) + floor(-0.5) + sign(0) + abs(-y)", 6.0),
        ("(x > y) + (x == 3) + (x != 3) + (y ≤ 1)", 2.0),
        ("if(x < y, ln(-1), if(y = 2, 7, 1/0)) + 1", 8.0),
    ] {
        assert_near(parse(source).unwrap().value(&[3.0, 2.0]), value, 1e-12);
    }
}

#[test]
fn mistakes_have_a_place_and_advice() {
    for (source, offset, words) in [
        ("x + sqr(y)", 4, "Did you mean \"sqrt\"?"),
        ("2 xy", 2, "variables here are x1, x"),
        ("x + ", 4, "the formula ends"),
        ("(x + 1", 6, "Expected \")\""),
        ("1 2", 2, "an operator"),
        ("sin x", 4, "Expected \"(\""),
        ("1e999", 0, "finite"),
        (&"(".repeat(5000), 100, "nested"),
    ] {
        let mistake = parse(source).unwrap_err();
        assert!(mistake.offset == offset && mistake.message.contains(words), "{source:.20}: {mistake:?}");
    }
}

#[test]
fn a_missing_value_is_never_hidden() {
    for source in ["max(ln(x), 1)", "if(sqrt(x) > 0, 1, 2)", "1/y"] {
        assert!(!parse(source).unwrap().value(&[-1.0, 0.0]).is_finite(), "{source}");
    }
    assert_eq!(parse("x^2 + y^1 + x^0").unwrap().hessian(&[0.0, 0.0]), [[2.0, 0.0], [0.0, 0.0]]);
}

/// Every value stays between 0 and 1, where each function is smooth.
fn smooth_formula() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(vec!["x", "y", "0.3", "(x y)"]).prop_map(String::from);
    leaf.prop_recursive(3, 12, 2, |inner| {
        (inner.clone(), inner, 0..FUNCTIONS.len() + 6).prop_map(|(a, b, kind)| {
            let raw = match FUNCTIONS.get(kind) {
                Some(function) => format!("{}({a})", function.name),
                None => format!("{a} {} {b}", ["+", "-", "*", "/", "^", "^3 *"][kind - FUNCTIONS.len()]),
            };
            format!("(0.5 + atan({raw}) / 4)")
        })
    })
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn derivatives_match_finite_differences(source in smooth_formula(), x in 0.3..0.8, y in 0.3..0.8) {
        const H: f64 = 1e-4;
        let formula = parse(&source).unwrap();
        let moved = |steps: &[(usize, f64)]| {
            let mut at = [x, y];
            steps.iter().for_each(|&(index, by)| at[index] += by);
            formula.value(&at)
        };
        let (gradient, hessian) = (formula.gradient(&[x, y]), formula.hessian(&[x, y]));
        for (i, j) in [(0, 0), (0, 1), (1, 1)] {
            assert_near(gradient[i], (moved(&[(i, H)]) - moved(&[(i, -H)])) / (2.0 * H), 1e-6);
            let corner = |a: f64, b: f64| a * b * moved(&[(i, a * H), (j, b * H)]);
            let sum = corner(1.0, 1.0) + corner(1.0, -1.0) + corner(-1.0, 1.0) + corner(-1.0, -1.0);
            assert_near(hessian[i][j], sum / (4.0 * H * H), 1e-5);
        }
    }
}
