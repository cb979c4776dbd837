//! Edge lists and DIMACS shortest-path files.

use std::collections::BTreeMap;

use math::geometry::point;
use text::table::{Row, Sheet, content, headings, is_number};
use text::{InputError, Word, count, lines, plain};

use super::digraph::{Arc, Digraph};

const MAX_NODES: usize = 200_000;
const MAX_ARCS: usize = 500_000;
pub const MAX_WEIGHT: f64 = 1e12;

const TAILS: &[&str] = &["tail", "from", "source", "src", "origin"];
const HEADS: &[&str] = &["head", "to", "target", "dst", "dest", "destination"];
const WEIGHTS: &[&str] = &["weight", "cost", "length", "distance", "w"];

pub fn recognises(text: &str) -> bool {
    lines(text).take(200).any(is_problem_line) || Columns::find(text).is_some()
}

fn is_problem_line(line: Word) -> bool {
    line.opens_with("p sp") && line.words().nth(1).is_some_and(|kind| kind.is_any(&["sp"]))
}

/// Where the header of an edge list puts the ends of the arcs.
struct Columns<'a> {
    header: Word<'a>,
    ends: [usize; 2],
}

impl<'a> Columns<'a> {
    fn find(text: &'a str) -> Option<Self> {
        content(text).take(20).enumerate().find_map(|(above, header)| {
            let cells = headings(header);
            let column = |names| cells.iter().position(|cell| cell.is_any(names));
            let ends = [column(TAILS)?, column(HEADS)?];
            // "source target" below other arcs is an arc, and "Roads from Ash to Elm" is a title.
            let is_prose = ends != [0, 1] && cells.len() > 3 && !header.text.contains([',', ';', '\t']);
            let is_arc = cells.iter().any(|&cell| is_number(cell)) || (above > 0 && cells.len() == 2);
            (!is_prose && !is_arc).then_some(Self { header, ends })
        })
    }

    /// The rows of `sheet`, each as a tail, a head and perhaps a weight, or as the place of a node.
    fn rows(&self, sheet: &Sheet<'a>, warnings: &mut Vec<String>) -> Result<Vec<Vec<Word<'a>>>, InputError> {
        // Between spaces, a heading such as "weight (km)" is still one column.
        let width = if sheet.separator == ' ' { 3 } else { headings(self.header).len().max(3) };
        let weight = sheet
            .column(WEIGHTS)
            .filter(|&column| column < width)
            .or((0..3).find(|column| width == 3 && !self.ends.contains(column)));
        let weight = weight.ok_or_else(|| self.header.error("Head the column of the weights \"weight\"."))?;
        if width > 3 {
            warnings.push(format!(
                "Column {} holds the weights. Other numbers and notes are not used.",
                weight + 1
            ));
        }
        let read = |row: &Row<'a>| {
            let mut row = Row { line: row.line, cells: row.cells.clone() };
            if sheet.separator == ' ' || row.cells.len() == 1 {
                row.cells = fields(row.line);
            }
            if is_place(&row.cells) {
                return Ok(row.cells);
            }
            row.fits(width)?;
            let ends = [row.cell(self.ends[0], "tail")?, row.cell(self.ends[1], "head")?];
            let weight = row.cell(weight, "weight").ok().filter(|cell| !cell.text.starts_with("# "));
            Ok(ends.into_iter().chain(weight).collect())
        };
        sheet.rows.iter().map(read).collect()
    }
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Digraph, InputError> {
    if let Some(line) = lines(text).nth(MAX_ARCS + 1000) {
        return Err(line.error(format!("The limit is {}.", count(MAX_ARCS, "arc"))));
    }
    let graph = match lines(text).find(|&line| is_problem_line(line)) {
        Some(header) => read_dimacs(text, header, warnings)?,
        None => read_edges(text, warnings)?,
    };
    let empty =
        || InputError::at(1, 1, "There are no nodes. Write a line \"tail head weight\" for each arc.");
    Some(graph).filter(|graph| !graph.names.is_empty()).ok_or_else(empty)
}

fn separates(letter: char) -> bool {
    letter.is_whitespace() || ",;>→".contains(letter)
}

/// The words of a line, up to its comment. Quotation marks hold a name together, and `->` may join two.
///
/// No line of either format has more than four, so the fifth is the last that is looked for.
fn fields(line: Word<'_>) -> Vec<Word<'_>> {
    let (mut words, mut rest) = (Vec::new(), line.text);
    loop {
        // A # straight after a comma is a spreadsheet's error, such as #N/A.
        let opens_cell = rest.starts_with([',', ';']) && rest[1..].starts_with('#');
        rest = rest.trim_start_matches(separates);
        if rest.is_empty() || words.len() > 4 || (rest.starts_with('#') && !opens_cell) {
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

fn read_dimacs(text: &str, header: Word, warnings: &mut Vec<String>) -> Result<Digraph, InputError> {
    let [_, _, nodes, promised] = fields(header)[..] else {
        return Err(header.error("Expected \"p sp nodes arcs\"."));
    };
    let (n, mut arcs) = (whole(nodes, "number of nodes", MAX_NODES)?, Vec::new());
    for line in lines(text).filter(|line| line.line != header.line && !line.opens_with("c")) {
        match fields(line)[..] {
            [] => {}
            [a, tail, head, weight] if a.is_any(&["a"]) => arcs.push(Arc {
                tail: whole(tail, "tail", n)? - 1,
                head: whole(head, "head", n)? - 1,
                weight: number(weight, "weight")?,
            }),
            _ => {
                return Err(
                    line.error(format!("Expected \"a tail head weight\", but found {}.", line.quoted()))
                );
            }
        }
    }
    if promised.text.parse() != Ok(arcs.len()) {
        warnings.push(format!(
            "The header promises {} arcs, but the file has {}.",
            promised.quoted(),
            arcs.len()
        ));
    }
    Ok(Digraph { names: (1..=n).map(|node| node.to_string()).collect(), arcs, ..Digraph::default() })
}

/// Nodes are in the order of their numbers if all have one, and else in the order in which they appear.
fn read_edges(text: &str, warnings: &mut Vec<String>) -> Result<Digraph, InputError> {
    let (rows, sheet) = match Columns::find(text) {
        Some(columns) => {
            let sheet = Sheet::under(text, columns.header, warnings)?;
            (columns.rows(&sheet, warnings)?, Some(sheet))
        }
        None => (lines(text).map(fields).filter(|row| !row.is_empty()).collect(), None),
    };
    let weight_of = |word: Word| match &sheet {
        Some(sheet) if sheet.separator != ' ' && is_number(word) => {
            in_range(word, Some(sheet.number(word)?), "weight")
        }
        _ => number(word, "weight"),
    };
    if let Some(bare) = rows.iter().find(|row| row.len() == 2) {
        warnings.push(format!("Arcs without a weight, as on line {}, weigh 1.", bare[0].line));
    }
    let (mut names, mut numbers) = (Vec::new(), BTreeMap::new());
    for word in rows.iter().flat_map(|row| if is_place(row) { &row[1..2] } else { &row[..row.len().min(2)] })
    {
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
    graph.comments =
        text.lines().filter(|line| line.starts_with('#')).flat_map(|line| [line, "\n"]).collect();
    for row in &rows {
        match row[..] {
            [_, name, x, y] if is_place(row) => {
                graph.places.push((node(name), point(number(x, "x")?, number(y, "y")?)))
            }
            [tail, head] => graph.arcs.push(Arc { tail: node(tail), head: node(head), weight: 1.0 }),
            [tail, head, weight] => {
                graph.arcs.push(Arc { tail: node(tail), head: node(head), weight: weight_of(weight)? })
            }
            _ => return Err(row[0].error("Expected \"tail head weight\" or \"node name x y\".")),
        }
    }
    Ok(graph)
}

/// An edge list that gives every node its place.
pub fn write(graph: &Digraph) -> String {
    let mut text = graph.comments.clone() + "tail head weight\n";
    let quoted = |name: &String| match name.contains(separates) || name.contains('#') {
        true => format!("\"{name}\""),
        false => name.clone(),
    };
    let names: Vec<String> = graph.names.iter().map(quoted).collect();
    for (name, at) in names.iter().zip(graph.layout()) {
        text += &format!("node {name} {:.2} {:.2}\n", at.x, at.y);
    }
    for arc in &graph.arcs {
        text += &format!("{} {} {}\n", names[arc.tail], names[arc.head], plain(arc.weight));
    }
    text
}

pub fn dimacs(graph: &Digraph) -> String {
    let mut text = format!("p sp {} {}\n", graph.names.len(), graph.arcs.len());
    for arc in &graph.arcs {
        text += &format!("a {} {} {}\n", arc.tail + 1, arc.head + 1, plain(arc.weight));
    }
    text
}
