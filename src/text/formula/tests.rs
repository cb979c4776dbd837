use math::interval::Interval;
use math::random::Random;
use proptest::prelude::*;
use testkit::{assert_near, seeded};

use super::functions::FUNCTIONS;
use super::{ConvexProgram, Formula, Mistake, Proof, Sum};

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
                Some((name, _)) => format!("{name}({a})"),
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

/// Any formula at all: with gaps, poles, corners and jumps.
fn wild_formula() -> impl Strategy<Value = String> {
    let leaves = vec!["x", "x", "y", "0.3", "2", "(x - 1)", "(2y - x)", "x^2", "(1 - y^2)"];
    prop::sample::select(leaves).prop_map(String::from).prop_recursive(3, 10, 2, |inner| {
        let shapes = vec![
            "(A + B)",
            "(A + B)",
            "(A - B)",
            "(A * B)",
            "(A / B)",
            "(A)^B",
            "(A)^2",
            "(A)^3",
            "(A)^-2",
            "(A)^1.5",
            "(A)^(1/3)",
            "max(A, B)",
            "min(A, B)",
            "(A < B)",
            "if(A >= 0.5, B, A)",
            "(-A)",
            "(A * ln(A))",
            "F(A)",
            "F(A)",
            "F(A)",
            "F(A)",
            "F(A)",
            "exp(A)",
            "abs(A)",
        ];
        (inner.clone(), inner, prop::sample::select(shapes), prop::sample::select(FUNCTIONS))
            .prop_map(|(a, b, shape, (name, _))| shape.replace('F', name).replace('A', &a).replace('B', &b))
    })
}

fn spaced(range: Interval, count: u32) -> impl Iterator<Item = f64> {
    (0..=count).map(move |i| (range.low + range.width() * f64::from(i) / f64::from(count)).min(range.high))
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn enclosures_hold_every_sample(source in wild_formula(), x in -3.0..3.0, y in -3.0..3.0, power in -12..2) {
        let formula = parse(&source).unwrap();
        let side = Interval::around(x, 2f64.powi(power));
        let enclosure = formula.enclose(&[side, Interval::point(y)], Some(0));
        let holds = |bounds: Interval, sample: f64| {
            !sample.is_finite() || (bounds + Interval::around(0.0, 1e-7 * (1.0 + sample.abs()))).contains(sample)
        };
        for x in spaced(side, 20) {
            let at = [x, y];
            prop_assert!(holds(enclosure.value, formula.value(&at)), "{enclosure:?} at {x}");
            if !enclosure.may_have_gaps && enclosure.value.magnitude() < 1e100 {
                prop_assert!(!formula.value(&at).is_nan() || source.contains("exp"), "a gap at {x}");
                let quotient = (formula.value(&at) - formula.value(&[side.low, y])) / (x - side.low);
                let rounding = Interval::around(0.0, 1e-6 * enclosure.value.magnitude());
                prop_assert!(holds(enclosure.slope + rounding, quotient), "{enclosure:?} at {x}");
                prop_assert!(holds(enclosure.bend, formula.hessian(&at)[0][0]), "{enclosure:?} at {x}");
            }
        }
    }

    #[test]
    fn no_chord_passes_under_what_is_called_convex(source in wild_formula(), is_positive: bool) {
        let formula = parse(&source).unwrap();
        if formula.is_convex(&[if is_positive { Interval::NONNEGATIVE } else { Interval::WHOLE }; 2]) {
            let mut random = Random::new(1);
            for _ in 0..200 {
                let [p, q] = [(); 2].map(|()| [(); 2].map(|()| random.between(if is_positive { 0.0 } else { -3.0 }, 3.0)));
                let ends = [formula.value(&p), formula.value(&q)];
                let middle = formula.value(&[0, 1].map(|i| (p[i] + q[i]) / 2.0));
                let chord = (ends[0] + ends[1]) / 2.0 + 1e-9 * (1.0 + ends[0].abs() + ends[1].abs());
                prop_assert!(!chord.is_finite() || middle <= chord, "between {p:?} and {q:?}");
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_bound_is_proved_only_above_the_samples(source in wild_formula(), x in -3.0..3.0, margin in -0.01..0.1) {
        let formula = parse(&source).unwrap();
        let sum = Sum { terms: vec![(1.0, &formula)], fixed: &[x] };
        let range = Interval::new(0.1, 0.9);
        let highest = spaced(range, 500).map(|t| sum.value(t)).fold(f64::MIN, f64::max);
        let ceiling = highest + margin * (1.0 + highest.abs());
        match sum.stays_below(range, ceiling) {
            Proof::Holds => prop_assert!(highest <= ceiling),
            Proof::FailsAt(t) => prop_assert!(sum.value(t) > ceiling || !sum.value(t).is_finite()),
            Proof::Unsettled => {}
        }
    }

    #[test]
    fn a_spike_of_any_width_is_found(at in 0.0..100.0f64, power in 0..9i32, kind in 0..4usize) {
        let distance = format!("1e{power}*(x - {at})");
        let spike = ["exp(-(D)^2)", "max(0, 1 - abs(D))", "if(abs(D) < 1, 1, 0)", "1/(1 + (D)^2)"][kind];
        let formula = Formula::parse(&format!("sin(x)/9 + {}", spike.replace('D', &distance)), &["x"]).unwrap();
        let sum = Sum { terms: vec![(1.0, &formula)], fixed: &[] };
        let range = Interval::new(0.0, 100.0);
        prop_assert!(matches!(sum.stays_below(range, 0.8), Proof::FailsAt(t) if (t - at).abs() < 10f64.powi(-power)));
        prop_assert_eq!(sum.stays_below(range, 1.12), Proof::Holds);
        let mut nodes: Vec<f64> = spaced(range, 512).collect();
        nodes.extend(sum.missing_nodes(&nodes));
        prop_assert!(nodes.iter().any(|&t| sum.value(t) > 0.8));
    }
}

#[test]
fn tight_bounds_are_proved_at_the_edge_of_a_domain_and_where_terms_cancel() {
    for (source, ceiling) in [
        ("sqrt(1 - x^2) + sqrt(x)/1e9", 1.0 + 1e-8),
        ("sqrt(x - x^2)", 0.5 + 1e-8),
        ("sin(x)^2 + cos(x)^2", 1.0 + 1e-8),
        ("if(x < 0.3, x, 0.3 - x)", 0.3 + 1e-8),
        ("x^x", 1.0 + 1e-8),
    ] {
        let formula = Formula::parse(source, &["x"]).unwrap();
        let sum = Sum { terms: vec![(1.0, &formula)], fixed: &[] };
        assert_eq!(sum.stays_below(Interval::new(0.0, 1.0), ceiling), Proof::Holds, "{source}");
    }
}

#[test]
fn convexity_is_read_from_the_usual_spellings() {
    let is_convex = |source: &str| parse(source).unwrap().is_convex(&[Interval::WHOLE; 2]);
    for source in [
        "exp(x) + x^2 + x*y + y*y - 3x",
        "x^2 + 0.2x y + 0.01y^2",
        "100(y - 2x)^4 + abs(x - y)/3 + max(x, y, 0)^2",
        "sqrt((x - 0.1)^2 + (y - 0.3)^2) + (1 + x^2)^0.5",
        "ln(exp(x) + 2exp(x - y) + 1) + 2^y",
        "x ln(x) + y*log(y/2) - sqrt(x + y) - ln(1 - x^2 - y^2)",
        "x^4 + x^3 + x^2 + cosh(y)",
        "x^2 + sin(x) + y^2 + cos(y)",
        "x^4/4 + x^2 + ln(1 + x^2)/9",
        "(x^2 + y^2)^2 + exp(x^2) + abs(y)^1.5 - min(x, -y^2)",
        "x*x*x*x",
    ] {
        assert!(is_convex(source), "{source}");
    }
    for source in [
        "x^2 - x^3/100",
        "x^2 - 1e-12y^2",
        "x^2 + 2.000001x y + y^2",
        "x^2 - 100exp(-1e8(x - 37)^2)",
        "min(x^2 + 1, (x - 10)^2 - 1)",
        "x + 1/x",
        "x^2 - abs(x)",
        "x^2 + min(x, 0.3)",
        "(x^2 - 1)^1.5",
        "-ln(x^2)",
        "sqrt(x^2 - 1)",
        "x^2 + if(x > 99, -1e6, 0)",
        "x^2 + 0*ln(x^2 - 1)",
    ] {
        assert!(!is_convex(source), "{source}");
    }
    assert!(parse("x^3 + y^5").unwrap().is_convex(&[Interval::NONNEGATIVE; 2]));
}

#[test]
fn a_small_gradient_does_not_pass_for_a_minimum() {
    for (source, x, is_least) in [
        ("1e-12x + 0y", [1.0, 1.0], false),
        ("1e-20(x - 1e6)^2 + y^2", [1.0, 0.0], false),
        ("exp(x) + y^2", [-30.0, 0.0], false),
        ("abs(x + y) + 1e-9x", [1.0, -1.0], false),
        ("9abs(x - y) + abs(x + y)", [1.0, 1.0], false),
        ("-1e-12ln(x) + y^2", [1.0, 0.0], false),
        ("(x + y - 2)^2", [2.0, 1e-10], true),
        ("x^4 + y^2", [3e-4, 0.0], true),
        ("x - ln(x) + cosh(y)", [1.0, 0.0], true),
    ] {
        let program =
            ConvexProgram { objective: &parse(source).unwrap(), constraints: &[], nonnegative: false };
        assert_eq!(program.better_point(&x, &[]).is_none(), is_least, "{source}");
    }
}
