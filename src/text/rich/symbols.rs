//! Finds the declared symbol or term that a part of a text stands for.

use super::{Kind, Span, spans};

/// Symbols, such as "μ" and "aᵢⱼ", and terms, such as "reduced cost". An entry is known by its place in the list.
pub struct Glossary<'a> {
    symbols: Vec<(usize, Span<'a>)>,
    terms: Vec<(usize, &'a str)>,
}

/// A span, and the entry that explains it.
#[derive(Debug, Clone, PartialEq)]
pub struct Explained<'a> {
    pub span: Span<'a>,
    pub entry: Option<usize>,
}

impl<'a> Glossary<'a> {
    /// An entry with a variable in it, such as "f(x)", stands for its first.
    pub fn new(entries: &[&'a str]) -> Self {
        let mut glossary = Self { symbols: Vec::new(), terms: Vec::new() };
        for (entry, &text) in entries.iter().enumerate() {
            let spans = spans(text);
            let has_words = spans.iter().any(|span| span.kind == Kind::Words);
            match spans.into_iter().find(|span| span.kind == Kind::Variable && !has_words) {
                Some(variable) => glossary.symbols.push((entry, variable)),
                None => glossary.terms.push((entry, text)),
            }
        }
        glossary
    }

    /// The spans of a text, each with its entry. A term is cut out of the words around it, where it first occurs.
    pub fn explain<'t>(&self, text: &'t str) -> Vec<Explained<'t>> {
        let mut explained = Vec::new();
        for mut span in spans(text) {
            while let Some((entry, start, end)) = self.next_term(&span, &explained) {
                let part = |text: &str| Span {
                    text: text.into(),
                    subscript: String::new(),
                    superscript: String::new(),
                    ..span
                };
                explained.push(Explained { span: part(&span.text[..start]), entry: None });
                explained.push(Explained { span: part(&span.text[start..end]), entry: Some(entry) });
                span.text.drain(..end);
            }
            explained.push(Explained { entry: self.symbol(&span), span });
        }
        explained.retain(|Explained { span, .. }| !span.text.is_empty() || span.has_scripts());
        explained
    }

    /// Of the entries with the variable's letter, the one whose scripts fit best. So "xⱼ" explains x₃, and "x" does too
    /// if nothing fits better. An entry with a superscript, such as "x*", explains only its like.
    fn symbol(&self, span: &Span) -> Option<usize> {
        let fit = |known: &Span| {
            let is_alike = known.subscript.is_empty() == span.subscript.is_empty();
            let is_index =
                known.subscript.chars().all(char::is_lowercase) && known.subscript.chars().count() <= 2;
            (
                known.subscript == span.subscript,
                is_alike && is_index,
                known.superscript == span.superscript,
                known.subscript.is_empty(),
            )
        };
        let may_explain = |known: &Span| {
            span.kind == Kind::Variable
                && known.text == span.text
                && (known.superscript.is_empty() || known.superscript == span.superscript)
        };
        let candidates = self.symbols.iter().rev().filter(|(_, known)| may_explain(known));
        candidates.max_by_key(|(_, known)| fit(known)).map(|&(entry, _)| entry)
    }

    /// The first term in a span's words that the text has not used yet, and of two in one place the longer.
    fn next_term(&self, span: &Span, before: &[Explained]) -> Option<(usize, usize, usize)> {
        if span.kind != Kind::Words || span.link.is_some() {
            return None;
        }
        let words = span.text.to_ascii_lowercase();
        let occurrence = |&(entry, term): &(usize, &str)| {
            let whole_word = |(start, found): (usize, &str)| {
                let end = start + found.len();
                let end = end + usize::from(words[end..].starts_with('s'));
                let is_whole = !words[..start].ends_with(char::is_alphanumeric)
                    && !words[end..].starts_with(char::is_alphanumeric);
                is_whole.then_some((entry, start, end))
            };
            words.match_indices(&term.to_ascii_lowercase()).find_map(whole_word)
        };
        let unused =
            self.terms.iter().filter(|(entry, _)| before.iter().all(|part| part.entry != Some(*entry)));
        unused.filter_map(occurrence).min_by_key(|&(_, start, end)| (start, usize::MAX - end))
    }
}
