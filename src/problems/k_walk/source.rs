//! Where a digraph stands in its text, and edits that leave the rest of the text as it was typed.

use math::geometry::Point;
use text::lines;
use text::splice::{Span, Splice};
use text::table::Style;

use super::digraph::{Arc, Digraph};
use super::formats::{place_in_comment, separates};

#[derive(Default)]
pub struct Source {
    pub text: String,
    pub format: Format,
    pub arcs: Vec<Weight>,
    /// In the order of [`Digraph::places`]: the x and y of each.
    pub places: Vec<[Span; 2]>,
    /// A byte of the first line that holds an arc or a place.
    pub first_row: Option<usize>,
}

#[derive(Default)]
pub enum Format {
    /// "tail head weight", with or without those headings.
    #[default]
    List,
    /// The columns of the tail, the head and the weight.
    Table { columns: [usize; 3], style: Style },
    /// The numbers in the line "p sp nodes arcs".
    Dimacs { nodes: Span, arcs: Span },
}

/// Where an arc's weight stands, or would stand.
pub struct Weight {
    pub span: Span,
    /// The separators that must come first, if the row ends before it.
    pub padding: String,
}

/// Each takes the `graph` that was read from the text, and returns the new text.
impl Source {
    pub fn reweighted(&self, arc: usize, weight: f64) -> String {
        let Weight { span, padding } = &self.arcs[arc];
        let mut splice = Splice::new(&self.text);
        splice.replace(span, &format!("{padding}{}", self.style().number(weight)));
        splice.finish()
    }

    pub fn with_arc(&self, graph: &Digraph, Arc { tail, head, weight }: Arc) -> String {
        let [tail, head] = [tail, head].map(|node| quoted(&graph.names[node]));
        let weight = self.style().number(weight);
        let line = match &self.format {
            Format::List => format!("{tail} {head} {weight}"),
            Format::Dimacs { .. } => format!("a {tail} {head} {weight}"),
            Format::Table { columns, style } => {
                let mut cells = vec![
                    if style.separator == ' ' { "-" } else { "" };
                    columns.iter().max().map_or(0, |last| last + 1)
                ];
                columns.iter().zip([&tail, &head, &weight]).for_each(|(&column, cell)| cells[column] = cell);
                cells.join(&style.separator.to_string())
            }
        };
        let mut splice = self.announcing(graph.names.len(), graph.arcs.len() + 1);
        splice.insert_line_below(self.arcs.last().map_or(self.text.len(), |last| last.span.end), &line);
        splice.finish()
    }

    pub fn without_arc(&self, graph: &Digraph, arc: usize) -> String {
        let mut splice = self.announcing(graph.names.len(), graph.arcs.len() - 1);
        // An edge list knows its nodes, and their order, only from the lines that name them.
        if !matches!(self.format, Format::Dimacs { .. }) {
            self.pin(&mut splice, graph, &graph.layout(), None);
        }
        splice.remove_line(self.arcs[arc].span.end);
        splice.finish()
    }

    pub fn moved(&self, graph: &Digraph, node: usize, to: Point) -> String {
        let mut splice = Splice::new(&self.text);
        let mut layout = graph.layout();
        layout[node] = to;
        self.pin(&mut splice, graph, &layout, None);
        for ([x, y], _) in self.places.iter().zip(&graph.places).filter(|(_, place)| place.0 == node) {
            splice.replace(x, &format!("{:.2}", to.x));
            splice.replace(y, &format!("{:.2}", to.y));
        }
        splice.finish()
    }

    pub fn with_node(&self, graph: &Digraph, name: &str, at: Point) -> String {
        let mut splice = self.announcing(graph.names.len() + 1, graph.arcs.len());
        self.pin(&mut splice, graph, &graph.layout(), None);
        match self.places.last() {
            Some([x, _]) => splice.insert_line_below(x.end, &self.place(name, at)),
            None => self.insert_first(&mut splice, &self.place(name, at)),
        }
        splice.finish()
    }

    pub fn without_node(&self, graph: &Digraph, node: usize) -> String {
        let mut splice = Splice::new(&self.text);
        self.pin(&mut splice, graph, &graph.layout(), Some(node));
        let arcs = self.arcs.iter().zip(&graph.arcs).filter(|(_, arc)| arc.tail == node || arc.head == node);
        arcs.for_each(|(weight, _)| splice.remove_line(weight.span.end));
        let places = self.places.iter().zip(&graph.places).filter(|(_, place)| place.0 == node);
        places.for_each(|([x, _], _)| splice.remove_line(x.end));
        let text = splice.finish();
        // DIMACS allows no gap among the numbers, and renumbering would rename the other nodes.
        if matches!(self.format, Format::Dimacs { .. }) { as_edge_list(&text) } else { text }
    }

    fn style(&self) -> Style {
        if let Format::Table { style, .. } = self.format { style } else { Style::default() }
    }

    fn announcing(&self, nodes: usize, arcs: usize) -> Splice<'_> {
        let mut splice = Splice::new(&self.text);
        if let Format::Dimacs { nodes: first, arcs: second } = &self.format {
            splice.replace(first, &nodes.to_string());
            splice.replace(second, &arcs.to_string());
        }
        splice
    }

    /// Writes down the place of every node that has none yet, but for the one that is `gone`.
    fn pin(&self, splice: &mut Splice, graph: &Digraph, layout: &[Point], gone: Option<usize>) {
        let is_loose =
            |node: &usize| Some(*node) != gone && graph.places.iter().all(|place| place.0 != *node);
        for node in (0..layout.len()).filter(is_loose) {
            self.insert_first(splice, &self.place(&graph.names[node], layout[node]));
        }
    }

    fn insert_first(&self, splice: &mut Splice, line: &str) {
        match self.first_row {
            Some(at) => splice.insert_line_above(at, line),
            None => splice.insert_line_below(self.text.len(), line),
        }
    }

    fn place(&self, name: &str, at: Point) -> String {
        let comment = if matches!(self.format, Format::Dimacs { .. }) { "c " } else { "" };
        format!("{comment}node {} {:.2} {:.2}", quoted(name), at.x, at.y)
    }
}

fn quoted(name: &str) -> String {
    if name.contains(separates) || name.contains('#') { format!("\"{name}\"") } else { name.into() }
}

/// A DIMACS file as an edge list, line by line.
fn as_edge_list(text: &str) -> String {
    let mut list = String::new();
    for line in lines(text) {
        let rest = line.text.trim_start().get(1..).unwrap_or_default();
        list += &match line.text.trim_start().chars().next() {
            Some('p' | 'P') => continue,
            Some('c' | 'C') if place_in_comment(line).is_none() => format!("#{rest}\n"),
            Some('a' | 'A' | 'c' | 'C') => format!("{}\n", rest.trim_start()),
            _ => format!("{}\n", line.text),
        };
    }
    format!("tail head weight\n{list}")
}
