use math::geometry::{Point, point, rect};
use paint::{Drawing, Format, Path, Sheet};
use scene::{Role, Scene};
use text::rich;

use super::Markup::{Latex, Markdown};
use super::outline::{Outline, outlines};
use super::program::{Atom, ProgramLine};
use super::*;

#[test]
fn mathematics_stands_between_dollar_signs() {
    for (text, expected) in [
        ("Raise x_1 until 2x₂ ≤ 10,000.", r"Raise $x_{1}$ until $2x_{2} \le 10{,}000$."),
        ("at x = 45/7, y = −2", r"at $x = \frac{45}{7}$, $y = -2$"),
        ("f(x, y) and σk", r"$f(x, y)$ and $\sigma k$"),
        ("23/5 ÷ 3/20 = 92/3", r"$\frac{23}{5} \div \frac{3}{20} = \frac{92}{3}$"),
        ("a gap of 2.5e−7 or −3", r"a gap of $2.5\times 10^{-7}$ or $-3$"),
        ("C_max ≥ cᵀx*", r"$C_{\mathrm{max}} \ge c^{\mathrm{T}}x^{\ast}$"),
        ("w ≤ √n log(n)", r"$w \le \sqrt{n}$ $\log(n)$"),
        ("x\u{304} ∈ {0, 1}", r"$\bar{x} \in \lbrace 0, 1\rbrace$"),
        ("cost + x", "cost ${}+ x$"),
        ("x = 3 4 5", "$x = 3$ $4$ $5$"),
    ] {
        assert_eq!([Latex.rich(text), Markdown.rich(text)], [expected; 2]);
    }
}

#[test]
fn names_stay_text() {
    assert_eq!(Latex.rich(r"Then a_b%&\x enters"), r"Then a\_b\%\&\textbackslash{}x enters");
    assert_eq!(Markdown.rich(r"Then a_b%&\x enters"), r"Then a\_b%\&\\x enters");
    assert_eq!(Latex.rich(&rich::link(&"k", &r"\input{x}")), r"\textbackslash{}input\{x\}");
    assert_eq!(Markdown.words("<img>|[go](to)"), r"\<img\>\|\[go\](to)");
    assert_eq!(Latex.words("Łódź--Köln"), r#"\L{}\'{o}d\'{z}-{}-K\"{o}ln"#);
    assert_eq!(Latex.words("東"), r"{\fboxsep=.6pt\fbox{\tiny 6771}}");
}

fn tableau() -> Table {
    let cells = |row: &[&str]| row.iter().map(|&cell| cell.to_owned()).collect();
    Table {
        title: "Tableau".into(),
        head: cells(&["basis", "x₁", "value"]),
        rows: vec![cells(&["[row]", "1/2", "4"]), cells(&["z", "−3"])],
        marked: vec![(0, 1)],
        ruled_rows: vec![1],
        ruled_columns: vec![2],
        cut: false,
    }
}

#[test]
fn a_table_keeps_its_rules_and_its_pivot() {
    let latex = tableau().write(Latex);
    let body = r"\begin{tabular}{lr|r}
\hline
basis & $x_{1}$ & value \\
\hline
{}[row] & \fbox{$\frac{1}{2}$} & 4 \\
\hline
$z$ & $-3$ &  \\
\hline
\end{tabular}";
    assert!(latex.contains(body), "{latex}");
    let markdown = r"**Tableau**

| basis | $x_{1}$ | value |
| :-- | --: | --: |
| \[row\] | **$\frac{1}{2}$** | 4 |
| $z$ | $-3$ |  |
";
    assert_eq!(tableau().write(Markdown), markdown);
}

#[test]
fn a_program_sets_letters_as_mathematics_and_longer_names_as_text() {
    let sign = |sign: &str| Atom::Operator(sign.into());
    let formula = vec![
        sign("−"),
        Atom::Variable("x".into(), "1".into()),
        sign("+"),
        Atom::Number("2".into()),
        Atom::Variable("red_wine".into(), String::new()),
        sign("≥"),
        sign("−"),
        Atom::Fraction("1".into(), "3".into()),
    ];
    let lines = vec![ProgramLine { heading: "subject to".into(), formula, remark: "r&d".into() }];
    let latex = Program { lines, omitted: 2 }.write(Latex);
    assert!(latex.contains(r"subject to & $-x_{1} + 2$~red\_wine $\ge -\frac{1}{3}$ & (r\&d) \\"), "{latex}");
    assert!(latex.contains("and 2 more lines"));
}

#[test]
fn a_ring_is_cut_to_the_picture() {
    let huge = Path::ring([point(-1e6, 5.0), point(1e6, 5.0), point(0.0, -1e6)]);
    let [Outline::Ring(corners)] = &outlines(&huge, rect(0.0, 0.0, 10.0, 10.0))[..] else { panic!() };
    let is_kept = |&one: &Point| corners.iter().any(|&other| one.distance(other) < 1e-6);
    assert!(corners.len() == 4 && rect(0.0, 0.0, 10.0, 5.0).corners().iter().all(is_kept), "{corners:?}");
}

#[test]
fn a_line_keeps_only_the_corners_at_which_it_turns() {
    let line =
        Path::line([(1.0, 1.0), (2.0, 2.0), (3.0, 3.0), (2.0, 2.0), (2.0, 18.0)].map(|(x, y)| point(x, y)));
    let kept = [(1.0, 1.0), (3.0, 3.0), (2.0, 2.0), (2.0, 10.0)].map(|(x, y)| point(x, y));
    assert_eq!(outlines(&line, rect(0.0, 0.0, 10.0, 10.0)), [Outline::Line(kept.into())]);
}

fn as_tikz(scene: Scene) -> Result<String, InputError> {
    let mut drawing = Drawing::default();
    drawing.format = Format::Tikz;
    picture_file(&Sheet::new(scene.into(), &[], &drawing)?, "Two\nlines")
}

#[test]
fn colours_have_names_and_a_ramp_mixes_two() {
    let mut scene = Scene::new(rect(0.0, 0.0, 1.0, 1.0));
    scene.line([point(0.0, 0.0), point(1.0, 1.0)], Role::Series(1));
    scene.rect(scene.bounds, Role::Shade(0.8)).fill(1.0);
    let tikz = as_tikz(scene).unwrap();
    for part in
        ["% Two?lines\n", r"{optiSeries2}{HTML}{D55E00}", "draw=optiSeries2", "fill=optiShade3!60!optiShade2"]
    {
        assert!(tikz.contains(part), "{part} in {tikz}");
    }
}

#[test]
fn a_picture_past_the_limit_is_refused() {
    let mut scene = Scene::new(rect(0.0, 0.0, 1.0, 1.0));
    scene.dots(vec![point(0.5, 0.5); 9000], Role::Ink);
    assert!(as_tikz(scene).unwrap_err().message.contains("limit for TikZ"));
}

proptest::proptest! {
    #![proptest_config(testkit::seeded(3000))]

    #[test]
    fn any_text_becomes_balanced_ascii(text in "[axe1/_^{}()*₁ᵀσé東 .,='\u{304}\u{fdd0}-\u{fdd2}−√$%#&~\\\\\n-]{0,16}") {
        let code = Latex.rich(&text);
        let unescaped = [r"\{", r"\}", r"\%", r"\#", r"\&"].iter().fold(code.clone(), |code, sign| code.replace(sign, "."));
        proptest::prop_assert!(code.is_ascii() && !unescaped.contains(['%', '#', '&', '\n']), "{}", code);
        proptest::prop_assert!(code.matches('$').count().is_multiple_of(2) && !code.contains("$$"), "{}", code);
        proptest::prop_assert_eq!(unescaped.matches('{').count(), unescaped.matches('}').count());
    }
}
