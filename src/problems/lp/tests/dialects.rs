//! Programs as people type them and as their tools write them. Each is compared with the same program in plain form.

use engine::{Problem, Settings};
use proptest::prelude::*;

use super::{parse, program};
use crate::program::Program;
use crate::walls::walls;
use crate::{Lp, testing};

/// Everything that the optimum depends on, with the variables named by their places.
fn meaning(mut program: Program) -> String {
    program
        .variables
        .iter_mut()
        .enumerate()
        .for_each(|(index, variable)| variable.name = format!("v{index}"));
    let mut walls: Vec<String> = walls(&program).iter().map(|wall| wall.describe(&program)).collect();
    walls.sort();
    let Program { sense, objective, constant, integers, .. } = program;
    format!("{sense:?} {objective:?} + {constant}, {walls:?}, integers {integers:?}")
}

fn warnings(text: &str) -> String {
    let mut warnings = Vec::new();
    Lp::parse(text, &Settings::default(), &mut warnings).unwrap_or_else(|error| panic!("{error} in\n{text}"));
    warnings.join("\n")
}

/// A bar stands for a line feed.
#[track_caller]
fn assert_all_mean(plain: &str, texts: &[&str]) {
    let expected = meaning(program(&plain.replace('|', "\n")));
    let fault = |text: &&str| {
        let text = text.replace('|', "\n");
        match parse(&text).map(|lp| meaning(lp.program)) {
            Ok(read) if read == expected => {
                (!Lp::recognises(&text)).then(|| format!("not recognised: {text}"))
            }
            Ok(read) => Some(format!("{text} is read as {read}")),
            Err(error) => Some(format!("{text} is refused: {error}")),
        }
    };
    let faults: Vec<String> = texts.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "expected {expected}, but {faults:#?}");
}

const PLAIN: &str = "max 4a + 7b | a <= 5 | 3a + 2b <= 20";

#[test]
fn numbers_remarks_and_units_are_no_algebra() {
    assert_all_mean(
        PLAIN,
        &[
            "max 4x + 7y (1) | x <= 5   (2) | 3x + 2y <= 20 (3) | x, y >= 0 (4)",
            "max 4x + 7y | x <= 5, (2.1) | 3x + 2y <= 20. (2.2)",
            "max 4x + 7y | x <= 5 ... (i) | 3x + 2y <= 20 ----- (ii)",
            "max 4x + 7y | x <= 5 …(1a) | 3x + 2y <= 20 [1b]",
            "max 4x + 7y | x <= 5 (C1), 3x + 2y <= 20 (C2)",
            "max 4x + 7y | 1. x <= 5 | 2. 3x + 2y <= 20",
            "max 4x + 7y | 2. x <= 5 | 3. 3x + 2y <= 20 | 4. x, y >= 0",
            "max 4x + 7y | (1) x <= 5 | (2) 3x + 2y <= 20",
            "max 4x + 7y | s.t. (3) x <= 5 | (7) 3x + 2y <= 20",
            "max 4x + 7y | 1) x <= 5 | 2) 3x + 2y <= 20",
            "max 4x + 7y | 1: x <= 5 | 2: 3x + 2y <= 20",
            "max 4x + 7y | a) x <= 5 | b. 3x + 2y <= 20",
            "max 4x + 7y | (a) x <= 5 | [wood] 3x + 2y <= 20",
            "max 4x + 7y | (1)x <= 5 | (2)3x + 2y <= 20",
            "max 4x + 7y | 1\tx <= 5 | 2\t3x + 2y <= 20",
            "max 4x + 7y | x <= 5(1) | 3x + 2y <= 20(2)",
            "max 4x + 7y | x <= 5 -- labour | 3x + 2y <= 20 % wood",
            "max 4x + 7y | x <= 5 m² | 3x + 2y <= 20 h",
            "max 4x1 + 7x2 | x1 <= 5 | 3x1 + 2x2 <= 20 | x_j >= 0, j = 1, 2",
            r"max 4x_1 + 7x_2 | x_1 \le 5 \ x is scarce | 3x_1 + 2x_2 \le 20 | x_j \ge 0 \quad \forall j",
            "max 4x + 7y | • x <= 5 | • 3x + 2y <= 20",
            "max 4x + 7y | Constraint 1: x <= 5 | Machine time (hours): 3x + 2y <= 20 | Non-negativity: x, y >= 0",
            "max 4x + 7y (profit in $) | x <= 5 (demand for x) | 3x + 2y <= 20 (man-hours, per day)",
            "max 4x + 7y | x <= 5 (labour) (1) | 3x + 2y <= 20 [kg/day] | x, y >= 0 (non-negativity)",
            "max 4x + 7y dollars | x <= 5 hours | 3x + 2y <= 20 hours of labour (2)",
            "max $4x + $7y | x <= 5kg | 3x + 2y <= 20 €",
            "max 4x + 7y | x <= 5 kg/day, 3x + 2y <= 20 man-hours",
        ],
    );
}

#[test]
fn what_is_algebra_stays_algebra() {
    assert_all_mean(
        "max a + b | a + 5b <= 10",
        &["max x + y | x <= 5 (2 - y)", "max x + y | x <= 5 (2 - 1 y) \\ le grand"],
    );
    assert_all_mean(
        "max a + b | a - 5b <= 0",
        &[
            "max x + y | x <= 5 y",
            "max x + y | x <= 5 (y)",
            "max tables + chairs | tables <= 5 chairs",
            "max free + and | free <= 5 and",
            "max x + int | x <= 5 int",
        ],
    );
    assert_all_mean(
        "max a + b | 2a + 3b <= 10 | 4a <= 9",
        &[
            "max x + y | 2. x + 3. y <= 10 | 4. x <= 9",
            "max x + y | (2) x + (3) y <= 10 | (4) x <= 9",
            "max x + y | 2  x + 3  y <= 10 | 4  x <= 9",
            "max x + y | 2x + 3y <= 5(2) | (8/2) x <= 9",
            "\\min cost flow | \\ note: x \\le 3 | max x + y \\left over | 2x + 3y <= 10 \\times are in hours | 4x <= 9 \\in stock",
            "max x_1 + x1 | 2x_1 + 3x1 <= 10 | 4x_1 <= 9",
        ],
    );
}

#[test]
fn headings_and_spellings_vary() {
    assert_all_mean(
        PLAIN,
        &[
            "Max. Z = 4x1 + 7x2 | S.t. | x1 <= 5 | 3x1 + 2x2 <= 20.",
            "Maximize | Z = 4x1 + 7x2 | subject to the constraints | x1 <= 5 | 3x1 + 2x2 <= 20 | and x1, x2 >= 0",
            "Maximise profit P = 4x + 7y, subject to the following constraints: | x <= 5 and 3x + 2y <= 20 | where x and y are non-negative",
            "Objective function: max f(x, y) = 4x + 7y | Constraints: | x <= 5 | 3x + 2y <= 20 | all variables >= 0",
            "max 4x + 7y s. t. x <= 5, 3x + 2y <= 20, with x >= 0, y >= 0",
            "max 4x + 7y st x <= 5; 3x + 2y <= 20",
            "max the total profit: 4x + 7y. | under the constraints | x <= 5 | 3x + 2y <= 20 | all variables are nonnegative",
            "max 4x₁ + 7x₂ | x1 <= 5 | 3x_1 + 2x_{2} <= 20",
            "max 4x_{1,1} + 7x_{a} | x_{1, 1} <= 5 | 3x_{1,1} + 2x_a <= 20",
        ],
    );
    assert_all_mean("max a | -a + b <= 4", &["max x | ST -x + y <= 4"]);
    assert_all_mean("max a | 0.5a <= 2.75", &["max x | ½x <= 2¾", "max x | x ÷ 2 <= 2 ¾"]);
}

#[test]
fn latex_is_read() {
    assert_all_mean(
        PLAIN,
        &[
            r"\begin{align*} | \max \quad & 4x_1 + 7x_2 \\ | \text{s.t.} \quad & x_1 \le 5 \\ | & 3x_1 + 2x_2 \leq 20 \\ | & x_1, x_2 \ge 0 | \end{align*}",
            r"\[ \begin{array}{rrcl} \text{maximize} & 4x &+& 7y \\ \mbox{subject to} & x &\leq& 5 \\[2pt] & 3x + 2y &\leqslant& 20 \end{array} \]",
            r"$$\max_{x,y}\ z = 4\,x + 7 \cdot y \quad \text{s.t.}\ x \le \frac{10}{2},\; 3x + 2y \le 20$$",
            r"\begin{align} | \max\; & 4x \nonumber \\ | & + 7y \label{goal} \\ | & x \le 5 \tag{1} \\ % wood | & 2\left(\tfrac32 x + y\right) \le 20 && \text{(labour)} | \end{align}",
            r"max 4x + 7 \times y | 5 \geq x \ at most | 3x + 2y <= 20",
            r"\max 4\lambda_1 + 7\lambda_{2} | \lambda_1 \le 5 | 3\lambda_1 + 2\lambda_2 \le 20 | \lambda_1, \lambda_2 \in \mathbb{R}_{\ge 0}",
            r"\begin{aligned} | & \underset{x}{\text{maximize}} & & 4x + 7y \\ | & \text{subject to} & & x \leq 5, \; 3x + 2y \leq 20. | \end{aligned}",
            r"$\max 4x + 7y$ | $x \le 5 \text{ hours}$ | $3x + 2y \le 20$",
        ],
    );
}

#[test]
fn signs_and_integers_are_declared_in_words() {
    let each = |endings: &[&str], plain: &str| {
        let texts: Vec<String> =
            endings.iter().map(|ending| format!("min x1 + x2 | x1 + x2 >= -3 | {ending}")).collect();
        let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
        assert_all_mean(&format!("min a + b | a + b >= -3 | bounds | {plain} | end"), &texts);
    };
    each(
        &[
            "x2 unrestricted in sign",
            "x1 >= 0, x2 is free.",
            "x1 >= 0 and x2 urs",
            "free: x2",
            "x2 is a free variable",
            "x2 ∈ ℝ",
            r"x_2 \in \mathbb{R}",
            "x2 may be negative",
            "x1 nonnegative x2 unconstrained",
            "x2 >= -inf",
            r"x_2 \text{ free}",
        ],
        "b free",
    );
    each(&["x1 >= 0, x2 <= 0", "x2 nonpositive", "x2 is non-positive", "0 >= x2"], "-inf <= b <= 0");
    each(&["0 <= x1, x2 <= 3", "3 >= x1, x2 >= 0", "x1, ..., x2 <= 3"], "a <= 3 | b <= 3");
    each(
        &[
            "x1, x2 >= 0 and integer",
            "x1, x2 >= 0, integers",
            "x1, x2 >= 0 | integer",
            "x1 and x2 must be integers",
            "int x1, x2",
            "x1, x2 are nonnegative integers",
            "x1, x2 ∈ Z+",
            r"x_1, x_2 \in \mathbb{Z}_{+}",
            "all variables integer",
            "integer x1, x2 >= 0",
            "x1, x2 >= 0 (integer)",
            "x1 >= 0, x2 >= 0, x1, x2 integer",
            "integer variables: x1, x2",
        ],
        "general a b",
    );
    each(
        &[
            "x1, x2 binary",
            "x1, x2 ∈ {0,1}",
            r"x_1, x_2 \in \{0, 1\}",
            "x1 in {0, 1}, x2 in {0, 1}",
            "bin x1 x2",
            "x1, x2 = 0 or 1",
        ],
        "binary a b",
    );
}

#[test]
fn files_of_other_solvers_are_read() {
    let mps = "NAME t|ROWS| N gain| L c1| L c2|COLUMNS| x gain 4 c1 1| x c2 3| y gain 7 c2 2|RHS| r c1 5 c2 20|ENDATA";
    assert_all_mean(
        PLAIN,
        &[
            &format!("*SENSE:Maximize|{mps}"),
            &mps.replace("NAME t", "NAME LINDO GENERATED MPS FILE( MAX)"),
            &mps.replace("ROWS", "OBJSENSE MAX|OBJNAME|    gain|ROWS| N other"),
            r"\* plan *\|Maximize|OBJ: 4 x_(1,_'a') + 7 y|Subject To|_C1: x_(1,_'a') <= 5|_C2: 3 x_(1,_'a') + 2 y <= 20|End",
            r"\* Problem: p *\|Maximize| obj: + 4 ~x_1 + 7 y(New~Town)|Subject To| c1: + ~x_1 <= 5| c2: + 3 ~x_1 + 2 y(New~Town) <= 20|End",
            "max| obj: +4 x +7 y|st| c1: +1 x <= +5| c2: +3 x +2 y <= +20| c3: >= -1|bounds|bin|gen|semi|end",
            "/* Objective| function */|max: +4 x +7 y; // profit|/* Constraints */|c1: +3 x +2 y <= 30;|c1: <= 20;|x <= 5;",
            "! a plan|TITLE My plan|MAX 4 X + 7 Y|SUBJECT TO| 2) 3 X + 2 Y < 20 ! wood|END|SUB X 5",
        ],
    );
    assert_all_mean(
        "max a + b + 2 | a + b <= 9 | a free | b >= 1 | b integer",
        &[
            r"Maximize| obj: + x + y|\* constant term = 2 *\|Subject To| c1: x + y <= 9|Bounds| x <= 3| x free| y >= 1|Generals| y|End",
            "max: x + y + 2;|x + y <= 9;|x >= -1e30;|int y;|y >= 1;",
            "MAX X + Y + 2|ST|X + Y < 9|END|FREE X|SLB Y 1|GIN Y",
        ],
    );
    assert_all_mean("min a | a >= -5 | end", &["min: x; c1: x >= -5;"]);
    assert_all_mean("min a | a <= 0 | end", &["min: x; x <= 0;"]);
    assert_all_mean(
        "min 2a | a >= 3 | a <= 9 | end",
        &[
            "NAME          T|ROWS| N  COST| G  NEED| L  CAP|COLUMNS|    U         COST               2.0   NEED               1.0|\
         \x20             CAP                1.0|RHS|    RHS       NEED               3.0|              CAP                9.0|ENDATA",
        ],
    );
}

const MPS: &str =
    "NAME t\nROWS\n N gain\n L cap\nCOLUMNS\n u gain -1 cap 1\nRHS\n r cap 4\nBOUNDS\n UP b u 3\nENDATA\n";

#[test]
fn likely_slips_are_warned_of() {
    let cases = [
        ("max 4X1 + 7x2 \n x1 + x2 <= 5", "X1 and x1 differ only in case"),
        ("max xy \n x + y <= 4", "in no constraint: xy"),
        ("max x \n x <= 5 y", "right side, but read as a variable: y"),
        ("max x \n x <= 5 hours", "\"hours\""),
        ("max x \n 2. x <= 5", "factor, not as the number of its row: \"2.\""),
        ("max x \n x <= 5 \n z free", "read as a variable: z"),
        ("max x \n x <= -2", "\"x free\" lifts that"),
        ("max z = x \n x + z <= 2", "z names the objective"),
        ("min: x; c2: x >= -5;", "c2 allows x below 0"),
        (&MPS.replace("RHS\n", " u gain -1\nRHS\n"), "more than once"),
        (&MPS.replace("UP b u", "UP b w"), "\"w\" has a bound"),
    ];
    for (text, warning) in cases {
        assert!(warnings(text).contains(warning), "{text}: {}", warnings(text));
    }
    assert_eq!(warnings(&PLAIN.replace('|', "\n")), "");
}

#[test]
fn what_is_not_supported_is_refused_by_its_name() {
    let lp = |section: &str| format!("max x\nst\n c1: x <= 4\n{section}\nend");
    let cases = [
        (lp("semi-continuous\n x"), "semi-continuous"),
        (lp("SOS\n s1: S1:: x:1"), "\"SOS\""),
        (lp("Lazy Constraints\n c2: x <= 3"), "Lazy Constraints"),
        (lp("General Constraints\n g: x = MAX ( y , z )"), "General Constraints"),
        (lp("Scenarios\n c2: x <= 3"), "Scenarios"),
        (lp("c2: y = 1 -> x <= 3"), "Indicator"),
        (lp("c2: [ x ^ 2 ] <= 3"), "quadratic"),
        (lp("c2: x <= 3 million"), "million"),
        (lp("c2: x \\le \\sum_j y_j"), "\\sum"),
        ("max: x; x <= 4;\nsec x;".into(), "\"sec\""),
        (MPS.replace("RHS\n", " s 'MARKER' 'SOSORG'\nRHS\n"), "SOSORG"),
        (MPS.replace("ENDATA", "QSECTION gain\n u u 1\nENDATA"), "QSECTION"),
        (MPS.replace("UP b", "SC b"), "SC"),
    ];
    for (text, name) in cases {
        let error = parse(&text).err().unwrap_or_else(|| panic!("accepted: {text}"));
        assert!(error.message.contains(name), "{text}: {error}");
    }
}

const HOSTS: [&str; 6] = [
    "max 4 x + 7 y \n x <= 5 \n 3 x + 2 y <= 20 \n y free \n x integer",
    "Maximize \n obj: 4 x + 7 y \n Subject To \n c1: 3 x + 2 y <= 20 \n Bounds \n x <= 5 \n Generals \n y \n End \n",
    "max: 4 x + 7 y ; \n c1: 3 x + 2 y <= 20 ; \n int y ; \n",
    "MAX 4 X + 7 Y \n ST \n 2) 3 X + 2 Y < 20 \n END \n SUB X 5 \n GIN Y \n",
    "\\begin{align} \n \\max & 4 x + 7 y \\\\ \n & 3 x + 2 y \\le 20 \n \\end{align} \n",
    "NAME\nOBJSENSE \n MAX \nROWS \n N gain \n L cap \nCOLUMNS \n u gain 1 cap 1 \nRHS \n r cap 4 \nBOUNDS \n UP b u 3 \nENDATA \n ",
];

proptest! {
    #![proptest_config(testing::seeded(3000))]

    /// A word put anywhere is refused, warned of, or becomes the name of a variable or a row.
    #[test]
    fn no_word_vanishes(
        host in prop::sample::select(&HOSTS[..]),
        place: prop::sample::Index,
        shape in prop::sample::select(&["_", "(_)", "[_]", "\n_\n", "\n_:\n", "_ _", "(_ 2)", "\n_ 3\n", "3 _", ", _"][..]),
    ) {
        let spaces: Vec<usize> = host.match_indices(' ').map(|(at, _)| at).collect();
        let (before, after) = host.split_at(*place.get(&spaces));
        let text = format!("{before} {}{after}", shape.replace('_', "quux"));
        let Ok(Lp { program, .. }) = parse(&text) else { return Ok(()) };
        let names = program.variables.iter().map(|variable| &variable.name).chain(program.rows.iter().map(|row| &row.name));
        let is_used = names.into_iter().any(|name| name.contains("quux"));
        let names_objective = text.split_once("quux").is_some_and(|(before, after)| {
            !before.contains('4') && after.split('4').next().is_some_and(|rest| rest.contains(':'))
        });
        prop_assert!(is_used || names_objective || warnings(&text).contains("quux"), "{}", text);
    }
}
