//! Edge lists and DIMACS shortest-path files.

mod table;

use std::collections::BTreeMap;

use math::geometry::{Point, point};
use text::table::{is_comment, is_error_value, is_number};
use text::{InputError, Word, count, lines, plain};

use self::table::Columns;
use super::digraph::{Arc, Digraph};
use super::source::{Format, Source, Weight};

const MAX_NODES: usize = 200_000;
const MAX_ARCS: usize = 500_000;
pub const MAX_WEIGHT: f64 = 1e12;

pub fn recognises(text: &str) -> bool {
    lines(text).take(200).any(is_problem_line) || Columns::find(text).is_some()
}

fn is_problem_line(line: Word) -> bool {
    line.opens_with("p sp") && line.words().nth(1).is_some_and(|kind| kind.is_any(&["sp"]))
}

/// A line of an edge list.
enum Entry<'a> {
    Arc { ends: [Word<'a>; 2], weight: Option<f64>, written: Weight },
    Place { name: Word<'a>, at: Point, words: [Word<'a>; 2] },
}

impl<'a> Entry<'a> {
    /// Reads the [`fields`] of a line of `text`, of which there must be some.
    fn of(text: &str, words: &[Word<'a>]) -> Result<Self, InputError> {
        match *words {
            [_, name, x, y] if is_place(words) => {
                Ok(Self::Place { name, at: point(number(x, "x")?, number(y, "y")?), words: [x, y] })
            }
            [tail, head] => {
                let end = head.span(text).end;
                let written = Weight { span: end..end, padding: " ".into() };
                Ok(Self::Arc { ends: [node_name(tail)?, node_name(head)?], weight: None, written })
            }
            [tail, head, weight] => Ok(Self::Arc {
                ends: [node_name(tail)?, node_name(head)?],
                weight: Some(number(weight, "weight")?),
                written: Weight { span: weight.span(text), padding: String::new() },
            }),
            _ => {
                let last = words[words.len() - 1].quoted();
                Err(words[0]
                    .error(format!("Expected \"tail head weight\" or \"node name x y\", but found {last}.")))
            }
        }
    }

    fn names(&self) -> &[Word<'a>] {
        match self {
            Self::Arc { ends, .. } => ends,
            Self::Place { name, .. } => std::slice::from_ref(name),
        }
    }
}

fn node_name(word: Word<'_>) -> Result<Word<'_>, InputError> {
    match is_error_value(word.text) {
        true => Err(word.error(format!("{} is a spreadsheet's error value, not a node.", word.quoted()))),
        false => Ok(word),
    }
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<(Digraph, Source), InputError> {
    if let Some(line) = lines(text).nth(MAX_ARCS + 1000) {
        return Err(line.error(format!("The limit is {}.", count(MAX_ARCS, "arc"))));
    }
    let (graph, source) = match lines(text).find(|&line| is_problem_line(line)) {
        Some(header) => read_dimacs(text, header, warnings)?,
        None => read_edges(text, warnings)?,
    };
    let empty =
        || InputError::at(1, 1, "There are no nodes. Write a line \"tail head weight\" for each arc.");
    (!graph.names.is_empty()).then_some((graph, source)).ok_or_else(empty)
}

pub fn separates(letter: char) -> bool {
    letter.is_whitespace() || ",;>→".contains(letter)
}

/// The words of a line, up to its comment. Quotation marks hold a name together, and `->` may join two.
///
/// No line of either format has more than four, so the fifth is the last that is looked for.
fn fields(line: Word<'_>) -> Vec<Word<'_>> {
    let (mut words, mut rest) = (Vec::new(), line.text);
    loop {
        // A # straight after a comma is a spreadsheet's error, such as #N/A.
        let opens_cell =
            rest.starts_with([',', ';']) && rest[1..].starts_with('#') && !rest[1..].starts_with("# ");
        rest = rest.trim_start_matches(separates);
        if rest.is_empty() || words.len() > 4 || (is_comment(rest) && !opens_cell) {
            return words;
        }
        let quoted = rest.strip_prefix('"').and_then(|inside| inside.split_once('"'));
        let ends = |&(at, letter): &(usize, char)| at > 0 && (separates(letter) || letter == '#');
        let (word, after) = quoted
            .unwrap_or_else(|| rest.split_at(rest.char_indices().find(ends).map_or(rest.len(), |end| end.0)));
        let word = if after.starts_with('>') { word.trim_end_matches('-') } else { word };
        words.extend((!word.is_empty()).then(|| line.part(word)));
        rest = after;
    }
}

fn is_place(row: &[Word]) -> bool {
    row.len() == 4 && row[0].is_any(&["node"])
}

fn number(word: Word, field: &str) -> Result<f64, InputError> {
    in_range(word, word.number().ok(), field)
}

fn in_range(word: Word, value: Option<f64>, field: &str) -> Result<f64, InputError> {
    value.filter(|value| value.abs() <= MAX_WEIGHT).ok_or_else(|| {
        word.error(format!("The {field} must be a number from −1e12 to 1e12, not {}.", word.quoted()))
    })
}

fn whole(word: Word, field: &str, max: usize) -> Result<usize, InputError> {
    let value = word.text.parse().ok().filter(|value| (1..=max).contains(value));
    value.ok_or_else(|| {
        word.error(format!("The {field} must be a whole number from 1 to {max}, not {}.", word.quoted()))
    })
}

/// The words of a DIMACS comment "c node 3 0.5 1", which is how such a file keeps the place of a node.
pub fn place_in_comment(line: Word<'_>) -> Option<[Word<'_>; 3]> {
    let words: Vec<Word> = line.words().take(6).collect();
    let [c, key, node, x, y] = words[..] else { return None };
    let is_numeric = node.text.parse::<usize>().is_ok() && number(x, "x").and(number(y, "y")).is_ok();
    (c.is_any(&["c"]) && key.is_any(&["node"]) && is_numeric).then_some([node, x, y])
}

fn read_dimacs(
    text: &str,
    header: Word,
    warnings: &mut Vec<String>,
) -> Result<(Digraph, Source), InputError> {
    let [_, _, nodes, promised] = fields(header)[..] else {
        return Err(header.error(format!("Expected \"p sp nodes arcs\", but found {}.", header.quoted())));
    };
    let (n, mut arcs) = (whole(nodes, "number of nodes", MAX_NODES)?, Vec::new());
    let format = Format::Dimacs { nodes: nodes.span(text), arcs: promised.span(text) };
    let mut source = Source { text: text.into(), format, ..Source::default() };
    let mut places = Vec::new();
    for line in lines(text).filter(|line| line.line != header.line) {
        if line.opens_with("c") {
            if let Some([node, x, y]) = place_in_comment(line)
                && let Ok(node) = whole(node, "node", n)
            {
                places.push((node - 1, point(x.number()?, y.number()?)));
                source.places.push([x.span(text), y.span(text)]);
            }
            continue;
        }
        match fields(line)[..] {
            [] => {}
            [a, tail, head, weight] if a.is_any(&["a"]) => {
                arcs.push(Arc {
                    tail: whole(tail, "tail", n)? - 1,
                    head: whole(head, "head", n)? - 1,
                    weight: number(weight, "weight")?,
                });
                source.arcs.push(Weight { span: weight.span(text), padding: String::new() });
            }
            _ => {
                return Err(
                    line.error(format!("Expected \"a tail head weight\", but found {}.", line.quoted()))
                );
            }
        }
    }
    source.first_row = source.arcs.first().map(|first| first.span.start);
    if promised.text.parse() != Ok(arcs.len()) {
        warnings.push(format!(
            "The header promises {} arcs, but the file has {}.",
            promised.quoted(),
            arcs.len()
        ));
    }
    Ok((Digraph { names: (1..=n).map(|node| node.to_string()).collect(), arcs, places }, source))
}

/// Nodes are in the order of their numbers if all have one, and else in the order in which they appear.
fn read_edges(text: &str, warnings: &mut Vec<String>) -> Result<(Digraph, Source), InputError> {
    let (entries, format) = match Columns::find(text) {
        Some(columns) => columns.read(text, warnings)?,
        None => (bare_entries(text, warnings)?, Format::List),
    };
    if let Some(bare) = entries.iter().find(|entry| matches!(entry, Entry::Arc { weight: None, .. })) {
        warnings.push(format!("Arcs without a weight, as on line {}, weigh 1.", bare.names()[0].line));
    }
    let (mut names, mut numbers) = (Vec::new(), BTreeMap::new());
    for word in entries.iter().flat_map(Entry::names) {
        if numbers.insert(word.text, 0).is_none() {
            names.push(word.text);
        }
    }
    if names.iter().all(|name| name.parse::<u32>().is_ok()) {
        names.sort_by_key(|name| name.parse::<u32>().ok());
    }
    numbers.extend(names.iter().copied().zip(0..));
    let node = |word: Word| numbers.get(word.text).copied().unwrap_or_default();
    let mut graph =
        Digraph { names: names.iter().map(|name| name.replace('"', "")).collect(), ..Digraph::default() };
    let first_row = entries.first().map(|first| first.names()[0].span(text).start);
    let mut source = Source { text: text.into(), format, first_row, ..Source::default() };
    for entry in entries {
        match entry {
            Entry::Place { name, at, words } => {
                graph.places.push((node(name), at));
                source.places.push(words.map(|word| word.span(text)));
            }
            Entry::Arc { ends: [tail, head], weight, written } => {
                graph.arcs.push(Arc { tail: node(tail), head: node(head), weight: weight.unwrap_or(1.0) });
                source.arcs.push(written);
            }
        }
    }
    Ok((graph, source))
}

/// The lines of a list that has no header.
fn bare_entries<'a>(text: &'a str, warnings: &mut Vec<String>) -> Result<Vec<Entry<'a>>, InputError> {
    let mut entries = Vec::new();
    for line in lines(text) {
        let words = fields(line);
        if !words.is_empty() {
            entries.push(Entry::of(text, &words)?);
        } else if let Some(rest) =
            line.text.strip_prefix('#').filter(|rest| rest.starts_with(char::is_alphanumeric))
            && matches!(rest.split(separates).filter(|word| !word.is_empty()).nth(2), Some(last) if is_number(line.part(last)))
        {
            line.leave_out("It starts with #, so it is a comment.", warnings);
        }
    }
    Ok(entries)
}

pub fn dimacs(graph: &Digraph) -> String {
    let mut text = format!("p sp {} {}\n", graph.names.len(), graph.arcs.len());
    for arc in &graph.arcs {
        text += &format!("a {} {} {}\n", arc.tail + 1, arc.head + 1, plain(arc.weight));
    }
    text
}
