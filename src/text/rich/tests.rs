use super::*;

/// Variables in ⟨⟩, the rest of a formula in «», fractions in ⟦⟧, and scripts as in TeX.
fn set(text: &str) -> String {
    let script = |sign: char, letters: &str| {
        if letters.is_empty() { String::new() } else { format!("{sign}{{{letters}}}") }
    };
    let written = |span: &Span| {
        let body = format!("{}{}{}", span.text, script('_', &span.subscript), script('^', &span.superscript));
        match span.kind {
            Kind::Words => body,
            Kind::Formula => format!("«{body}»"),
            Kind::Variable => format!("⟨{body}⟩"),
            Kind::Fraction => format!("⟦{body}⟧"),
        }
    };
    spans(text).iter().map(written).collect()
}

#[test]
fn mathematics_is_found_among_words() {
    for (text, expected) in [
        ("2x2 ≤ 12", "«2»⟨x_{2}⟩« ≤ 12»"),
        ("Raise x_1 to 4, then σₖ.", "Raise ⟨x_{1}⟩ to 4, then ⟨σ_{k}⟩."),
        ("Ax = b and cᵀx*", "⟨A⟩⟨x⟩« = »⟨b⟩ and ⟨c^{T}⟩⟨x^{∗}⟩"),
        ("C_max is 3/2 of p_{i+1}", "⟨C_{max}⟩ is ⟦3/2⟧ of ⟨p_{i+1}⟩"),
        ("a gap of 2.5e−7, or 1e9", "a gap of 2.5×10^{−7}, or 10^{9}"),
        ("A wall at a = 2 joins A and B", "A wall at ⟨a⟩« = 2» joins ⟨A⟩ and ⟨B⟩"),
        ("w ≤ √n, so 2^(1/p)", "⟨w⟩« ≤ √»⟨n⟩, so 2^{1/p}"),
    ] {
        assert_eq!(set(text), expected);
    }
}

#[test]
fn words_and_names_stay_as_they_are() {
    for text in [
        "Ye's rule isn't in 3D, as it is 12 km off",
        "x_total, row12, a1b2 and a_long_name",
        "1.5/2, 1/2.5 and 1/2/3",
        "<b>&amp;</b>x9z",
        "café 東京",
    ] {
        assert_eq!(spans(text).iter().map(|span| &*span.text).collect::<String>(), text);
    }
    assert_eq!(set("Ye's rule isn't in 3D, as it is 12 km off"), "Ye's rule isn't in 3D, as it is 12 km off");
    assert_eq!(set(&format!("{} or {}", verbatim("x_1"), math("by"))), "x_1 or ⟨b⟩⟨y⟩");
}

#[test]
fn links_nest_and_leave_the_plain_form_alone() {
    let text = format!("Past {}.", link(&"w3", &format!("wall {}", verbatim("G"))));
    assert_eq!(plain(&text), "Past wall G.");
    let parts: Vec<_> = spans(&text).into_iter().map(|span| (span.text, span.link)).collect();
    assert_eq!(parts, [("Past ".into(), None), ("wall G".into(), Some("w3")), (".".into(), None)]);
    for (cut, _) in text.char_indices() {
        assert!("Past wall G.".starts_with(&plain(&text[..cut])));
    }
}

#[test]
fn a_reader_cannot_type_a_mark() {
    assert_eq!(crate::tidy(&link(&"w3", &"wall")).unwrap(), "w3wall");
}

#[test]
fn a_symbol_gets_the_entry_that_fits_it_best() {
    let glossary = Glossary::new(&["x", "xⱼ", "x*", "x_B", "f(x)", "cost", "reduced cost"]);
    let entries = |text| {
        glossary
            .explain(text)
            .iter()
            .filter_map(|part| Some((part.span.text.clone(), part.entry?)))
            .collect::<Vec<_>>()
    };
    let places = |text| entries(text).into_iter().map(|(_, entry)| entry).collect::<Vec<_>>();
    assert_eq!(places("x, x₃, x*, x_B, x², f and y"), [0, 1, 2, 3, 0, 4]);
    assert_eq!(
        entries("Reduced costs are costly; a cost is a cost."),
        [("Reduced costs".into(), 6), ("cost".into(), 5)]
    );
}

proptest::proptest! {
    #![proptest_config(testkit::seeded(2000))]

    #[test]
    fn any_text_can_be_set(text in "[aAxe1/_^{}()*₁ᵀσé東 .,='\u{304}\u{fdd0}-\u{fdd2}−]{0,16}") {
        let letters = |text: &str| text.matches(['a', 'A', 'x', 'σ', 'é', '東']).count();
        let explained = Glossary::new(&["x", "ex"]).explain(&text);
        let shown: String = explained.iter().flat_map(|part| part.span.pieces()).map(|piece| piece.text).collect();
        proptest::prop_assert_eq!(letters(&shown), letters(&plain(&text)));
    }
}
