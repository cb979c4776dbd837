//! The symbols and terms that a problem's screen uses, each with its meaning.

use scene::Key;
use serde::Serialize;
use tsify::Tsify;

use super::{Entry, Metric};

/// A letter such as "μ" or "aᵢⱼ", or a term such as "reduced cost". The page explains it wherever it occurs.
#[derive(Debug, Clone, Copy)]
pub struct Symbol {
    pub symbol: &'static str,
    /// A sentence or two for a reader who has never met it.
    pub meaning: &'static str,
    in_book: &'static str,
    metric: Option<&'static Metric>,
    key: Option<Key>,
    pub methods: &'static [&'static str],
}

impl Symbol {
    pub const fn new(symbol: &'static str, meaning: &'static str) -> Self {
        Self { symbol, meaning, in_book: "", metric: None, key: None, methods: &[] }
    }

    /// The book's letter, where that is another.
    pub const fn in_book(self, in_book: &'static str) -> Self {
        Self { in_book, ..self }
    }

    /// The metric that holds its current value. Pointing at the symbol lights that chart's line.
    pub const fn measured_by(self, metric: &'static Metric) -> Self {
        Self { metric: Some(metric), ..self }
    }

    /// The thing in the picture that it stands for.
    pub const fn shown_as(self, key: Key) -> Self {
        Self { key: Some(key), ..self }
    }

    /// It means this in these methods only, where it comes before a general entry.
    pub const fn only(self, methods: &'static [&'static str]) -> Self {
        Self { methods, ..self }
    }

    /// Its meaning, with the book's letter.
    pub(super) fn explanation(&self) -> String {
        match self.in_book {
            "" => self.meaning.into(),
            letter => format!("{} The book writes {letter}.", self.meaning),
        }
    }
}

/// A symbol as the page needs it.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct SymbolView {
    pub symbol: &'static str,
    pub meaning: String,
    /// The label of the metric that holds its value.
    pub metric: Option<&'static str>,
    /// The keys of what shows it, in the picture and in the charts.
    pub things: Vec<String>,
}

impl Entry {
    /// The symbols that hold for a method, its own first.
    pub fn glossary(&self, method: &str) -> Vec<SymbolView> {
        let all = || self.symbols.iter().copied().flatten();
        let own = || all().filter(|symbol| symbol.methods.contains(&method));
        let general =
            all().filter(|symbol| symbol.methods.is_empty() && own().all(|own| own.symbol != symbol.symbol));
        let view = |symbol: &Symbol| SymbolView {
            symbol: symbol.symbol,
            meaning: symbol.explanation(),
            metric: symbol.metric.map(|metric| metric.label),
            things: symbol
                .key
                .into_iter()
                .chain(symbol.metric.map(Metric::key))
                .map(|key| key.to_string())
                .collect(),
        };
        own().chain(general).map(view).collect()
    }
}
