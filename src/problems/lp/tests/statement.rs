use engine::{Atom, Problem};

use super::parse;

fn shown(text: &str) -> Vec<String> {
    let written = |atom: &Atom| match atom {
        Atom::Number(text) | Atom::Words(text) => text.clone(),
        Atom::Fraction(top, bottom) => format!("{top}/{bottom}"),
        Atom::Variable(name, subscript) if subscript.is_empty() => name.clone(),
        Atom::Variable(name, subscript) => format!("{name}[{subscript}]"),
        Atom::Operator(sign) => sign.to_string(),
    };
    let statement = parse(text).unwrap().statement().unwrap();
    let lines = statement.lines.iter().map(|line| {
        let formula: Vec<String> = line.formula.iter().map(written).collect();
        format!("{} | {} | {}", line.heading, formula.join(" "), line.remark)
    });
    lines.chain([statement.omitted.to_string()]).collect()
}

#[test]
fn the_statement_shows_fractions_as_typed_subscripts_and_default_bounds() {
    let text =
        "max x₁/3 - 0.25x_2 + red_wine - 1 \n x1 + 1/2 <= x2 (wood) \n -1 <= red_wine <= 2 \n x2 integer";
    assert_eq!(
        shown(text),
        [
            "maximise | 1/3 x[1] − 0.25 x[2] + red_wine − 1 | ",
            "subject to | x[1] − x[2] ≤ − 1/2 | wood",
            " | x[1] , x[2] ≥ 0 | by default",
            " | − 1 ≤ red_wine ≤ 2 | ",
            " | x[2] integer | ",
            "0",
        ]
    );
}

#[test]
fn the_statement_of_a_large_program_is_cut_short() {
    let sum: Vec<String> = (1..=100).map(|j| format!("x{j}")).collect();
    let lines =
        shown(&format!("max {0}\n{1}", sum.join(" + "), format!("{} <= 1\n", sum.join(" + ")).repeat(50)));
    assert!(lines[0].ends_with("x[10] + … 89 more terms … + x[100] | "), "{}", lines[0]);
    assert_eq!((lines.len(), lines[32].as_str()), (33, "20"));
}

#[test]
fn the_question_and_the_last_caption_follow_the_program() {
    let words = |text: &str| {
        let mut session = crate::testing::open(&crate::testing::request("lp", text, "simplex", &[])).unwrap();
        session.record(None, &[], None);
        format!(
            "{} {}",
            text::rich::plain(&session.overview().question),
            session.frame(usize::MAX, 0).caption
        )
    };
    for (text, question, answer) in [
        (
            "max x + 2y \n x + y <= 5",
            "3 constraints, which makes x + 2y greatest?",
            "maximum is 10, at x = 0, y = 5.",
        ),
        (
            "min x + 2y \n x + y = 5",
            "3 constraints, which makes x + 2y least?",
            "minimum is 5, at x = 5, y = 0.",
        ),
        (
            "max a + b + c + d + f + 2g \n a + b + c + d + f + g <= 1",
            "6 variables",
            "at g = 1, with all other variables 0.",
        ),
        (
            "min a + b + c + d + f + g \n a + b + c + d + f + g <= 1",
            "7 constraints",
            "minimum is 0, at the origin.",
        ),
    ] {
        let said = words(text);
        assert!(said.contains(question) && said.ends_with(answer), "{said}");
        assert_eq!(engine::Problem::maximises(&super::parse(text).unwrap()), text.starts_with("max"));
    }
}
