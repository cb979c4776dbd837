use proptest::collection::vec;
use proptest::prelude::*;

use super::*;

const TEXT: &str = "# A note\nM = [[1, \"1/4\"], [3, 4.5]] # rows\nf = \"x + sqr(x)\"\n";

#[test]
fn fields_are_read_in_any_case_and_blamed_by_name_and_place() {
    let fields = Fields::read(TEXT, &["m", "f", "q"]).unwrap();
    assert_eq!(fields.get("m").unwrap().matrix(1, 5, 2).unwrap(), [[1.0, 0.25], [3.0, 4.5]]);
    let errors = [
        (
            fields.get("m").unwrap().matrix(1, 5, 3).err(),
            "Line 2, column 6: The field \"M\" needs 3 entries here, not 2.",
        ),
        (fields.get("f").unwrap().formula(&["x".into()]).err(), "Line 3, column 10: In the field \"f\""),
        (fields.get("q").err(), "Line 1, column 1: The field \"q\" is missing."),
        (Fields::read(TEXT, &["M"]).err(), "Line 3, column 6: The field \"f\" is not known."),
        (Fields::read("a = 1\nb = [1,, 2]", &["a"]).err(), "Line 2, column 8: This is not TOML"),
        (Fields::read(&format!("a = {}", "[".repeat(100_000)), &["a"]).err(), "Line 1"),
    ];
    for (error, start) in errors {
        assert!(error.as_ref().unwrap().to_string().starts_with(start), "{error:?}");
    }
}

#[test]
fn an_edit_keeps_the_rest_of_the_text() {
    assert_eq!(with_field(TEXT, "M/0/1", "7").unwrap(), TEXT.replace("\"1/4\"", "7"));
    assert_eq!(with_field(TEXT, "M/1", &list_of(&[0.1 + 0.2])).unwrap(), TEXT.replace("[3, 4.5]", "[0.3]"));
    assert_eq!(with_field(TEXT, "q", "2").unwrap(), TEXT.replace("M =", "q = 2\nM ="));
}

#[test]
fn an_edit_of_a_list_keeps_its_comments_and_fractions() {
    let text = "v = [\"1/4\", # first\n  2, 3] # all\n";
    for (values, expected) in [
        (&[0.25, 7.0, 3.0][..], "v = [\"1/4\", # first\n  7, 3] # all\n"),
        (&[0.25, 2.0, 3.0, 4.0], "v = [\"1/4\", # first\n  2, 3, 4] # all\n"),
        (&[0.25, 1.0, 2.0, 3.0], "v = [\"1/4\", # first\n  1, 2, 3] # all\n"),
        (&[0.25, 3.0], "v = [\"1/4\", # first\n  3] # all\n"),
        (&[0.25, 2.0], "v = [\"1/4\", # first\n  2] # all\n"),
    ] {
        assert_eq!(with_numbers(text, "v", values).unwrap(), expected);
    }
}

proptest! {
    #![proptest_config(testkit::seeded(500))]

    #[test]
    fn an_edited_list_reads_back(old in vec(0..3u8, 1..6), new in vec(0..3u8, 1..6), gap in 0..3usize) {
        let entries: Vec<String> = old.iter().map(|entry| format!("'{entry}/1'")).collect();
        let text = format!("v = [{}]", entries.join([",", " , ", ", # note\n  "][gap]));
        let values: Vec<f64> = new.into_iter().map(f64::from).collect();
        let edited = with_numbers(&text, "v", &values).unwrap();
        prop_assert_eq!(edited.matches("# note").count(), text.matches("# note").count());
        prop_assert_eq!(Fields::read(&edited, &["v"]).unwrap().get("v").unwrap().numbers(1, 6).unwrap(), values);
    }

    #[test]
    fn no_unknown_key_or_table_vanishes(name in "[r-z]{1,6}", form in 0..9usize, line in 0..4usize) {
        let strays = [
            "N = 1", "N.key = 1", "N = {}", "N = []", "[N]", "[[N]]", "[problem]\nN = 1", "problem.N = 1", "[M.N]",
        ];
        let stray = strays[form].replace('N', &name);
        let mut lines: Vec<&str> = TEXT.lines().collect();
        lines.insert(line, &stray);
        let text = lines.join("\n");
        let matrix = Fields::read(&text, &["M", "f"]).and_then(|fields| fields.get("M")?.matrix(2, 2, 2));
        prop_assert!(matrix.is_err());
    }
}

#[test]
fn a_named_problem_outweighs_the_keys() {
    assert!(declares(TEXT, "lcp", &["M", "f"]) && !declares(TEXT, "lcp", &["M", "q"]));
    assert!(!declares(&format!("problem = \"pit\"\n{TEXT}"), "lcp", &["M", "f"]));
}
