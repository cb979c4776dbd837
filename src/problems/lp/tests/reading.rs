use engine::Status;

use super::{number, parse, program, solve};
use crate::formats::{write_lp, write_mps};
use crate::walls::walls;

fn described(text: &str) -> Vec<String> {
    let program = program(text);
    walls(&program).iter().map(|wall| wall.describe(&program)).collect()
}

#[test]
fn students_notation_is_understood() {
    let cases: [(&str, &[&str]); 9] = [
        ("max 3x + 2y \n x + y + 1 ≤ 5", &["x + y ≤ 4", "x ≥ 0", "y ≥ 0"]),
        ("Maximise z = x \n 4 >= 2(x - y) + y/2", &["2x − 1.5y ≤ 4", "x ≥ 0", "y ≥ 0"]),
        ("min: x; c1: y + 3 <= 2x - 1; x, y free;", &["−2x + y ≤ −4"]),
        ("max x s.t. 1 <= x + y <= 3/2, x, y >= -1", &["x + y ≥ 1", "x + y ≤ 1.5", "x ≥ −1", "y ≥ −1"]),
        ("max x \n x <= y <= 2", &["x − y ≤ 0", "y ≤ 2", "x ≥ 0", "y ≥ 0"]),
        ("max x \n -x <= 2 \n x >= -2 \n x >= -2", &["x ≥ −2", "x ≥ −2", "x ≥ −2"]),
        ("max 2e \n 1e1 e <= 1/2 e + 19 # comment", &["9.5e ≤ 19", "e ≥ 0"]),
        (
            "MAX\n obj: x\n + y\nST\n c: x +\n y\n <= 2\nBOUNDS\n -inf <= x <= 1\n y <= 1e30\nEND",
            &["x + y ≤ 2", "x ≤ 1", "y ≥ 0"],
        ),
        ("max x(1,2) \n st \n x(1,2) >= -1 \n end", &["x(1,2) ≥ −1", "x(1,2) ≥ 0"]),
    ];
    for (text, expected) in cases {
        assert_eq!(described(text), expected, "{text}");
    }
}

#[test]
fn errors_name_their_place_and_cause() {
    let cases = [
        ("", (1, 1), "starts with max or min"),
        ("max 3", (1, 1), "no variables"),
        ("max x \n x <= NaN", (2, 7), "NaN"),
        ("max x \n 1e300 x <= 1", (2, 2), "coefficient"),
        ("max x \n x >= 1e300", (2, 2), "infinite"),
        ("max x \n x <= 1e999", (2, 7), "finite"),
        ("max x \n x y <= 1", (2, 4), "not linear"),
        ("max x \n x <= 2,5", (2, 7), "comma"),
        ("max x \n x/0 <= 1", (2, 4), "zero"),
        ("max x \n x + y", (2, 2), "needs <="),
        ("max x \n x + y <=", (2, 8), "missing"),
        ("max x \n x + y \n x <= 3", (2, 2), "needs <="),
        ("max x \n x + y 4 \n x <= 3", (2, 8), "Expected + or -"),
        ("max x \n é ≤ (1", (2, 6), "never closed"),
        ("NAME\nROWS\n N c\nCOLUMNS\n x d 1\nENDATA", (5, 4), "no row"),
        ("NAME\nROWS\n N c\nCOLUMNS\n x c 1", (5, 1), "cut short"),
    ];
    for (text, place, cause) in cases {
        let error = parse(text).err().unwrap_or_else(|| panic!("accepted: {text}"));
        assert!(
            (error.line, error.column) == (Some(place.0), Some(place.1)) && error.message.contains(cause),
            "{text}: {error}"
        );
    }
}

#[test]
fn degenerate_programs_get_answers() {
    let cases = [
        ("max 0x + 0y \n x + y <= 1", Status::Solved, Some(0.0)),
        ("max x \n 0x <= 0 \n 0x <= 1 \n x <= 2", Status::Solved, Some(2.0)),
        ("max x \n 0x <= -1", Status::Infeasible, None),
        ("max x \n x <= 1e300", Status::Unbounded, None),
        ("max x + y \n x, y free", Status::Unbounded, None),
        ("max x + 7 \n 3 <= x <= 2", Status::Infeasible, None),
        ("max x + y \n x <= 1e9 \n y <= 2e9", Status::Solved, Some(3e9)),
    ];
    for (text, status, objective) in cases {
        for method in ["self-dual-embedding", "simplex", "predictor-corrector"] {
            let report = solve(text, method);
            assert_eq!(
                (report.status, report.objective),
                (status, objective),
                "{method} on {text}: {}",
                report.message
            );
        }
    }
}

const FIXED_MPS: &str = "\
NAME          TWO WORDS
OBJSENSE
    MAX
ROWS
 N  GAIN
 E  ROW 1
 L  ROW 2
COLUMNS
    MARK      'MARKER'                 'INTORG'
    COL A     GAIN               2.0   ROW 1              1.0
    MARK      'MARKER'                 'INTEND'
    COL B     GAIN               1.0   ROW 1              1.0
    COL B     ROW 2              1.0
RHS
              GAIN              -10.   ROW 1              4.0
              ROW 2              9.0
RANGES
    R         ROW 1             -1.0   ROW 2             10.0
BOUNDS
 UP B         COL A              6.5
 MI B         COL B
ENDATA
";

/// Maximise 2a + b + 10 with 3 ≤ a + b ≤ 4, −1 ≤ b ≤ 9 and a ≤ 6.5: the optimum is a = 5, b = −1.
#[test]
fn mps_ranges_bounds_sense_and_constant_are_read_and_written() {
    let report = solve(FIXED_MPS, "simplex");
    assert_eq!((report.objective, number(&report, "values", "COL A")), (Some(19.0), 5.0));
    assert!(report.warnings[0].contains("relaxation"));
    let original = program(FIXED_MPS);
    for text in [FIXED_MPS.replace("OBJSENSE\n   ", "OBJSENSE"), write_lp(&original), write_mps(&original)] {
        let report = solve(&text, "simplex");
        assert_eq!((report.objective, report.warnings.len()), (Some(19.0), 1), "{text}");
    }
}

/// Both variables reach their limits, so the optimum is 2 + 5. Read as a heading, "bin" would make y binary.
#[test]
fn a_variable_named_like_a_heading_survives_being_written() {
    for name in ["bin", "Gen", "semi", "bound"] {
        let text =
            write_lp(&program(&format!("max 1 {name} + y \n {name} <= 2 \n y <= 5 \n general {name} y")));
        assert_eq!(
            (solve(&text, "simplex").objective, program(&text).integers.len()),
            (Some(7.0), 2),
            "{text}"
        );
    }
}

#[test]
fn a_variable_that_is_named_like_a_heading_stays_in_its_list_or_gets_a_warning() {
    let read = |name: &str| {
        let text = format!(
            "Maximize\n x + {name} + y\nSubject To\n c: 2 x + 2 {name} + 2 y <= 3\nGeneral\n x\n {name}\n y\nEnd\n"
        );
        let mut warnings = Vec::new();
        (crate::formats::read(&text, &mut warnings).unwrap().integers, warnings)
    };
    for name in ["sin", "sec", "sos1", "pwl", "pwlobj", "constraints", "restrictions", "end"] {
        assert_eq!(read(name), (vec![0, 1, 2], Vec::new()), "{name}");
    }
    for name in ["bin", "int"] {
        assert!(
            read(name).1.iter().any(|warning| warning.contains("on line 7 is read as a heading")),
            "{name}"
        );
    }
}
