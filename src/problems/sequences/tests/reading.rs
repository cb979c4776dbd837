use engine::{Problem, Settings};
use math::geometry::point;
use scene::Action;
use testkit::Vary;

use crate::testing::{gesture, request};
use crate::{Alignment, Reversals, Subsequence, Superstring, formats, spell};

#[test]
fn errors_name_the_line_and_the_cause() {
    for (problem, text, line, cause) in [
        ("alignment", "AC\nAé", 2, "cannot be a letter"),
        ("alignment", "AC\nAG\ngap = -1", 3, "\"gap\""),
        ("alignment", "AC\ntree = (1, 1)\nAG", 2, "\"tree\""),
        ("alignment", "AC\ncolour = 1", 2, "not known"),
        ("subsequence", "# graph\nedges = 123", 2, "\"edges\""),
        ("reversals", "1 2\n2", 2, "once"),
    ] {
        let error =
            crate::testing::try_solve(&request(problem, text, "", &[]).with_method(None)).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(cause), "{error}");
    }
}

#[test]
fn edits_keep_comments_and_headers() {
    let (settings, at) = (Settings::default(), point(1.5, 0.0));
    let alignment = Alignment::parse("# mine\n>one\nAC\nG\n>two\nA-G\n", &settings, &mut Vec::new()).unwrap();
    let edited =
        |action| alignment.edit(&gesture("letter", 1, action, at, at), &settings).unwrap().text.unwrap();
    assert_eq!(edited(Action::Click), "# mine\n>one\nAG\nG\n>two\nA-G\n");
    assert_eq!(edited(Action::Command("Remove".into())), "# mine\n>one\nA\nG\n>two\nA-G\n");
    let dragged = alignment.edit(&gesture("letter", 0, Action::Drag, at, point(9.0, 0.0)), &settings);
    assert_eq!(dragged.unwrap().text.unwrap(), "# mine\n>one\nCG\nA\n>two\nA-G\n");
    let reversals = Reversals::parse("3, 4,\n# mine\n1, 2", &settings, &mut Vec::new()).unwrap();
    let change = reversals.edit(&gesture("genes", 0, Action::Drag, at, point(3.5, 0.0)), &settings);
    assert_eq!(change.unwrap().text.unwrap(), "1, 4,\n# mine\n3, 2");
}

#[test]
fn an_alignment_exports_as_fasta() {
    let mut session =
        crate::testing::open(&request("alignment", ">one x\nACG\n>two\nAG\n", "center-star", &[])).unwrap();
    session.record(None, &[], None);
    assert!(session.exports(0).iter().any(|export| export.text == ">one x\nACG\n>two\nA-G\n"));
}

#[test]
fn fields_may_have_any_case_but_letters_differ() {
    assert!(Alignment::recognises("  >one\n  AC\n  >two\n  AG"));
    let report = crate::testing::try_solve(&request(
        "alignment",
        "MISMATCH = 2\n>one\nAC\n>two\nAc",
        "pairwise-dp",
        &[],
    ))
    .unwrap();
    assert_eq!(report.objective, Some(2.0));
    assert!(report.warnings.iter().any(|warning| warning.contains("capitals")));
}

/// The strings between slashes, and the warnings.
fn read(text: &str) -> Result<(String, String), String> {
    let mut warnings = Vec::new();
    let (strings, _) =
        formats::read(text, "alignment", &["gap"], &mut warnings).map_err(|error| error.message)?;
    Ok((strings.list.iter().map(|string| spell(string)).collect::<Vec<_>>().join("/"), warnings.join(" ")))
}

const CLUSTAL: &str =
    "CLUSTAL W (1.83) multiple sequence alignment\n\none  AC-T 3\ntwo  ACGT 4\n     ** *\n\none  A\ntwo  -\n";

#[test]
fn strings_are_read_as_they_were_meant() {
    for (text, meant, remark) in [
        ("ATG, TGC, GCA\n", "ATG/TGC/GCA", "3 strings"),
        ("ATG TGC GCA\n", "ATG/TGC/GCA", "3 strings"),
        ("ATG,TGC,\nGCA\n", "ATG/TGC/GCA", "2 strings"),
        ("ate, half, lethal", "ate/half/lethal", "3 strings"),
        ("\"ATG\", \"TGC\"", "ATG/TGC", "2 strings"),
        ("A C G\nA G", "ACG/AG", "one string"),
        ("1 2 3 4\n2 4 1 3", "1234/2413", "one string"),
        ("MKVLAAGIVG LLL\nMKV", "MKVLAAGIVGLLL/MKV", "one string"),
        ("\"f(x), y\"\n(())", "f(x),y/(())", "one string"),
        ("problem = \"alignment\"\nthe cat\nthe hat", "thecat/thehat", "one string"),
        ("kitten\n0101\na.b", "kitten/0101/a.b", ""),
        (">a\nAC..GT\n>b\nACGT\n", "ACGT/ACGT", "gaps"),
        ("AC..GT\nACGT\n", "ACGT/ACGT", "gaps"),
        (">a\n1 acgtacgtac gt\n13 aa\n", "acgtacgtacgtaa", "Numbers"),
        ("@r1\nACGT\n+\n@#=>\n@r2\nACGA\n+r2\nIIII\n", "ACGT/ACGA", "FASTQ"),
        (CLUSTAL, "ACTA/ACGT", "Clustal"),
        (" 2 6\none  ACG\ntwo  A-G\n\nTTA\nTTC\n", "ACGTTA/AGTTC", "PHYLIP"),
        ("2 6\none ACG\nTTA\ntwo A-G\nTTC\n", "ACGTTA/AGTTC", "PHYLIP"),
        ("2 4\nH. sapiensACGT\nChimpanzeeACGA\n", "ACGT/ACGA", "PHYLIP"),
        ("gap = 1\ngap = 2\nA\nC", "A/C", "line 1 is left out"),
        ("problem = \"lp\"\nA\nC", "A/C", "\"lp\""),
    ] {
        let (strings, warnings) = read(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert!(strings == meant && warnings.contains(remark), "{text}: {strings} {warnings}");
    }
    assert!(Alignment::recognises(CLUSTAL) && !Alignment::recognises("2 3\nA 1\nB 2"));
}

#[test]
fn other_formats_are_refused_by_name() {
    for (text, name) in [
        ("@r1\nACGT\n+\nIII\n", "FASTQ"),
        ("CLUSTAL W\n\none AC GT\n", "Clustal"),
        ("2 9\none ACG\ntwo ACG\n", "PHYLIP"),
        ("# STOCKHOLM 1.0\none ACG\ntwo ACG\n//\n", "Stockholm"),
        ("#NEXUS\nbegin data;\n", "NEXUS"),
        ("LOCUS       X 4 bp\nORIGIN\n1 acgt\n//\n", "GenBank"),
    ] {
        assert!(read(text).unwrap_err().contains(name), "{text}");
    }
}

#[test]
fn texts_of_other_kinds_are_not_taken_for_strings() {
    for text in [
        "Dear reader, this is prose.\nIt has two lines.",
        "the quick brown fox",
        "Hello, world",
        "> quoted mail\nand my reply to it\n> more\nthanks",
        "max 3x + 2y\nx + y <= 4",
        "import os\nprint(1)",
        "main()\n{\n}",
        "(a|b)&c\n!a",
        "x,y\n0,0\n3,4",
        "name,city\nann,rome",
        "x\ty\n10\t20",
        "0 0\n3 4\n5 1",
        "p cnf 2 2\n1 2 0\n-1 0",
        "1 2 3 0\n2 3 4 0",
        "1 -2 0\n2 0",
        "POLYGON ((0 0, 1 0, 1 1, 0 1))",
        "{\"a\": [1, 2]}",
        "NAME t\nROWS\n N gain\nENDATA",
    ] {
        let settings = Settings::default();
        assert!(Alignment::parse(text, &settings, &mut Vec::new()).is_err(), "{text}");
        assert!(Subsequence::parse(text, &settings, &mut Vec::new()).is_err(), "{text}");
        assert!(Superstring::parse(text, &settings, &mut Vec::new()).is_err(), "{text}");
        assert!(Reversals::parse(text, &settings, &mut Vec::new()).is_err(), "{text}");
    }
}

#[test]
fn no_word_vanishes() {
    let texts = [
        "problem = \"alignment\" \n ACG \n AG",
        ">a\n ACG \n>b\n AG",
        "@a\n AC \n+\n II \n",
        "2 2 \n a AC \n b AG",
    ];
    for (kind, text) in texts.into_iter().chain(["problem = \"reversals\" \n 2 1"]).enumerate() {
        let words: Vec<&str> = text.split(' ').collect();
        for place in 0..=words.len() {
            let text = [&words[..place], &["zebra"], &words[place..]].concat().join(" ");
            let mut warnings = Vec::new();
            if kind == texts.len() {
                let is_read = Reversals::parse(&text, &Settings::default(), &mut warnings).is_ok();
                assert!(!is_read || warnings.concat().contains("zebra"), "{text}");
            } else if let Ok((strings, warnings)) = read(&text) {
                assert!((strings + &warnings).contains("zebra"), "{text}");
            }
        }
    }
}

#[test]
fn edits_leave_the_layout_alone_or_fall_back_on_fasta() {
    for (text, index, command, edited) in [
        (
            "AC\r\n# why\r\nG\r\ngap = 2\r\n",
            formats::MAX_LENGTH,
            "Remove",
            "AC\r\n# why\r\n\"\"\r\ngap = 2\r\n",
        ),
        ("ATG, TGC", 1, "Double", "ATTG, TGC"),
        (CLUSTAL, 0, "Remove", ">one\nCTA\n>two\nACGT\n"),
    ] {
        let (settings, at) = (Settings::default(), point(0.0, 0.0));
        let alignment = Alignment::parse(text, &settings, &mut Vec::new()).unwrap();
        let change =
            alignment.edit(&gesture("letter", index, Action::Command(command.into()), at, at), &settings);
        assert_eq!(change.unwrap().text.unwrap(), edited);
    }
}
