//! How pdflatex sets a single letter, with its default fonts and `amssymb`.
//!
//! Commands that would take a letter from the text companion font, such as `\$`, are avoided: a small installation has
//! that font only as a bitmap.

/// Signs between two operands, each followed by its command.
const OPERATORS: &str = r"++ == << >> −- ±\pm ∓\mp ×\times ÷\div ·\cdot ⋅\cdot ∙\cdot ∗\ast ≠\ne ≈\approx ≤\le ≥\ge ≦\le ≧\ge
    ⩽\le ⩾\ge ≪\ll ≫\gg ≡\equiv ∼\sim ∝\propto ∈\in ∉\notin ⊂\subset ⊃\supset ⊆\subseteq ⊇\supseteq ⊥\perp ∣\mid ∧\wedge
    ∨\vee ∩\cap ∪\cup ∖\setminus ⊕\oplus ⊗\otimes ←\leftarrow →\to ↔\leftrightarrow ↦\mapsto ⇒\Rightarrow ⇐\Leftarrow
    ⇔\Leftrightarrow";

/// The other letters and signs of mathematics.
const SYMBOLS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa
    λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
    Α\mathrm{A} Β\mathrm{B} Γ\Gamma Δ\Delta Ε\mathrm{E} Ζ\mathrm{Z} Η\mathrm{H} Θ\Theta Ι\mathrm{I} Κ\mathrm{K} Λ\Lambda
    Μ\mathrm{M} Ν\mathrm{N} Ξ\Xi Ο\mathrm{O} Π\Pi Ρ\mathrm{P} Σ\Sigma Τ\mathrm{T} Υ\Upsilon Φ\Phi Χ\mathrm{X} Ψ\Psi Ω\Omega
    ℓ\ell ℕ\mathbb{N} ℚ\mathbb{Q} ℝ\mathbb{R} ℤ\mathbb{Z} ∞\infty ∑\sum ∏\prod ∫\int ∇\nabla ∂\partial ¬\neg ∅\emptyset
    ∀\forall ∃\exists √\surd ∠\angle ‖\Vert ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ⟨\langle ⟩\rangle ⟦[\![ ⟧]\!] ′{'} ″{''}
    °{{}^\circ} ⋯\cdots ↑{\uparrow} ↓{\downarrow} •{\bullet} ‣{\bullet} ▪{\bullet} ◦{\circ} †{\dagger} ‡{\ddagger} ✓\checkmark
    ✗{\times} ⁄/ ∕/ ¼\frac14 ½\frac12 ¾\frac34 ⅓\frac13 ⅔\frac23 ⅛\frac18";

/// ASCII that is written differently in a formula.
const IN_FORMULAS: &str = r"{\lbrace }\rbrace |\vert *\ast -- …\ldots";

const IN_WORDS: &str = r##"#\# %\% &\& _\_ {\{ }\} \\textbackslash{} ^\textasciicircum{} ~\textasciitilde{} $$\mathdollar$ <\textless{}
    >\textgreater{} |\textbar{} "\texttt{\char34} `\`{} –\textendash{} —\textemdash{} ‘{`} ’{'} “{``} ”{''} ‚, „{,}{,} …\dots{}
    «$\ll$ »$\gg$ ‹$\langle$ ›$\rangle$ ¡\textexclamdown{} ¿\textquestiondown{} £$\mathsterling$ €EUR ¥$\yen$ §$\mathsection$
    ¶$\mathparagraph$ ®$\circledR$ ©(c) ™\textsuperscript{TM} ª\textsuperscript{a} º\textsuperscript{o} ß\ss{} æ\ae{} Æ\AE{}
    œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{}"##;

struct Accent {
    /// Its combining form.
    mark: char,
    in_words: &'static str,
    in_formulas: &'static str,
    /// Each accented letter, followed by its base.
    letters: &'static str,
}

const fn accent(
    mark: char,
    in_words: &'static str,
    in_formulas: &'static str,
    letters: &'static str,
) -> Accent {
    Accent { mark, in_words, in_formulas, letters }
}

const ACCENTS: [Accent; 12] = [
    accent('\u{300}', "`", "grave", "ÀAÈEÌIÒOÙUàaèeìiòoùu"),
    accent('\u{301}', "'", "acute", "ÁAÉEÍIÓOÚUÝYáaéeíióoúuýyĆCćcĹLĺlŃNńnŔRŕrŚSśsŹZźz"),
    accent('\u{302}', "^", "hat", "ÂAÊEÎIÔOÛUâaêeîiôoûuĈCĉcĜGĝgĤHĥhĴJĵjŜSŝsŴWŵwŶYŷy"),
    accent('\u{303}', "~", "tilde", "ÃAÑNÕOãañnõoĨIĩiŨUũu"),
    accent('\u{304}', "=", "bar", "ĀAāaĒEēeĪIīiŌOōoŪUūu"),
    accent('\u{306}', "u", "breve", "ĂAăaĔEĕeĞGğgĬIĭiŎOŏoŬUŭu"),
    accent('\u{307}', ".", "dot", "ĊCċcĖEėeĠGġgİIŻZżz"),
    accent('\u{308}', "\"", "ddot", "ÄAËEÏIÖOÜUäaëeïiöoüuÿyŸY"),
    accent('\u{30a}', "r", "mathring", "ÅAåaŮUůu"),
    accent('\u{30b}', "H", "", "ŐOőoŰUűu"),
    accent('\u{30c}', "v", "check", "ČCčcĎDďdĚEěeĽLľlŇNňnŘRřrŠSšsŤTťtŽZžz"),
    accent('\u{327}', "c", "", "ÇCçcĢGģgĶKķkĻLļlŅNņnŖRŗrŞSşsŢTţtȘSșsȚTțt"),
];

/// The command of a letter in one of the tables above.
fn look_up(table: &'static str, letter: char) -> Option<&'static str> {
    table.split_ascii_whitespace().find_map(|entry| entry.strip_prefix(letter))
}

pub fn is_operator(letter: char) -> bool {
    letter == '-' || look_up(OPERATORS, letter).is_some()
}

/// A letter in mathematics mode, if it can be set there.
pub fn in_formula(letter: char) -> Option<String> {
    if letter.is_ascii_alphanumeric() || "()[],./!".contains(letter) {
        return Some(letter.into());
    }
    [IN_FORMULAS, OPERATORS, SYMBOLS].into_iter().find_map(|table| look_up(table, letter)).map(Into::into)
}

/// Whether a letter can be set in mathematics mode alone.
pub fn needs_formula(letter: char) -> bool {
    !letter.is_ascii() && letter != '…' && in_formula(letter).is_some()
}

/// A letter in text mode. One that the fonts lack becomes a box with its code point, so names still differ.
pub fn in_words(letter: char) -> String {
    let accented = |accent: &Accent| {
        let base = accent.letters.split_once(letter)?.1.chars().next()?;
        Some(with_accent(accent, &base.to_string(), false))
    };
    match look_up(IN_WORDS, letter) {
        Some(command) => command.into(),
        None if letter == '\u{a0}' => "~".into(),
        None if letter.is_whitespace() || letter.is_control() => " ".into(),
        None if letter.is_ascii() => letter.into(),
        None => ACCENTS
            .iter()
            .find_map(accented)
            .unwrap_or_else(|| format!(r"{{\fboxsep=.6pt\fbox{{\tiny {:04X}}}}}", u32::from(letter))),
    }
}

/// A base with the accent of a combining `mark`, if that is one that can be set.
pub fn combined(base: &str, mark: char, is_formula: bool) -> Option<String> {
    let accent = ACCENTS.iter().find(|accent| accent.mark == mark)?;
    let can_carry = if is_formula { !accent.in_formulas.is_empty() } else { base.len() == 1 };
    can_carry.then(|| with_accent(accent, base, is_formula))
}

fn with_accent(accent: &Accent, base: &str, is_formula: bool) -> String {
    format!("\\{}{{{base}}}", if is_formula { accent.in_formulas } else { accent.in_words })
}

/// A text that cannot leave its line of a comment.
pub fn comment(text: &str) -> String {
    const LONGEST: usize = 500;
    let in_ascii = |letter| match letter {
        ' '..='~' => letter,
        '−' | '–' => '-',
        _ => '?',
    };
    text.chars().take(LONGEST).map(in_ascii).collect()
}
