use super::*;

#[test]
fn a_very_long_row_is_refused() {
    assert!(last_two(&"1,".repeat(30_000)).unwrap_err().message.contains("20,000 cells"));
}

fn last_two(text: &str) -> Result<Vec<f64>, InputError> {
    let sheet = Sheet::read(text, 2, &mut Vec::new())?;
    let cells = sheet.rows.iter().flat_map(|row| &row.cells[row.cells.len() - 2..]);
    cells.map(|&cell| sheet.number(cell)).collect()
}

#[test]
fn one_table_is_read_however_it_was_saved() {
    for text in [
        "1.5 2\n-3 1200.25",
        "1,5 2\n-3 1200,25",
        "# note\n(1.5, 2),\n\n(-3, 1200.25)",
        "x;y\n1,5;2;;\n;;\n-3;1.200,25",
        "Survey 2024\n\nname\tx\ty\nSite 1\t1.5\t2\nSite 2\t-3\t1,200.25",
        "1.5\t2\n-3 1200.25\n",
        "\"name\",\"x\",\"y\"\n\"Ash, \"\"Old\"\"\",\"1,5\",2\nElm,-3,\"1 200,25\"",
    ] {
        assert_eq!(last_two(text), Ok(vec![1.5, 2.0, -3.0, 1200.25]), "{text}");
    }
}

#[test]
fn doubt_is_reported_with_its_place() {
    for (text, line, cause) in [
        ("1;2\n1,234;5", 2, "could be"),
        ("1,5;2\n1.5;5", 2, "decimal commas"),
        ("1,2\n#N/A,4\n5,6\n7,8", 2, "#N/A"),
        ("1 2x\n3 4", 1, "Expected a number"),
        ("a,1,2\n\"b,3,4\nc,5,6\nd,7,8", 2, "not closed"),
    ] {
        let error = last_two(text).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(cause), "{text}: {error}");
    }
    let mut warnings = Vec::new();
    Sheet::read("My towns\nx,y\n1,2", 2, &mut warnings).unwrap();
    assert_eq!(warnings, ["Line 1 was taken for a title: \"My towns\"."]);
}

#[test]
fn a_row_of_units_does_not_hide_the_header() {
    for units in ["m,m", "(m),[km]", "-,-"] {
        let (text, mut warnings) = (format!("y,x\n{units}\n1,2"), Vec::new());
        assert_eq!(Sheet::read(&text, 2, &mut warnings).unwrap().column(&["x"]), Some(1), "{units}");
        assert!(warnings[0].starts_with("Line 2 was taken for units"), "{units}");
    }
}

#[test]
fn a_total_is_left_out_with_a_warning() {
    let mut warnings = Vec::new();
    let sheet = Sheet::read("name,x,y\nAsh,1,2\nElm,3,4\nTOTAL,4,6", 2, &mut warnings).unwrap();
    assert_eq!(sheet.rows.len(), 2);
    assert_eq!(warnings, ["Line 4 was taken for a total and left out: \"TOTAL,4,6\"."]);
}

#[test]
fn error_values_of_any_language_are_refused_by_name() {
    for value in ["#SPILL!", "#NV", "#WERT!", "#¡DIV/0!", "#¿NOMBRE?", "#N/D", "#Н/Д", "#ЗНАЧ!", "#YOK"]
    {
        for rows in ["0;0\n{};1\n3;4", "{};{}\n3;4", "0 0\n{} 1", "0\t0\n1\t{}"] {
            let error = last_two(&rows.replace("{}", value)).unwrap_err();
            assert!(error.message.contains(value), "{rows}: {error}");
        }
    }
    assert_eq!(last_two("#NOTE! Keep this\n#TODO\n1 2"), Ok(vec![1.0, 2.0]));
}

#[test]
fn a_row_behind_a_hash_is_read_or_reported() {
    let read = |text| {
        let mut warnings = Vec::new();
        (Sheet::read(text, 2, &mut warnings).unwrap().rows.len(), warnings.len())
    };
    assert_eq!(read("name,x,y\n#1,3,0\n#2,3,4\nA,3,8"), (3, 0));
    assert_eq!(read("name,x,y\n#1,3,0\n#2,3,4"), (2, 0));
    assert_eq!(read("name,x,y\n#B,3,0\nA,3,8"), (1, 1));
    assert_eq!(read("0 0\n#3 4\n# 5 6\n#### 7\n1 1"), (2, 2));
    assert_eq!(read("# Table 1\n0 0 # home"), (1, 0));
}
