//! The formats that list a polygon's vertices. Each vertex remembers its place in the text.

use std::iter::Peekable;

use math::geometry::{Point, point};
use text::{InputError, Word, count, lines};

use super::is_comment;

const MAX_VERTICES: usize = 20_000;
const MAX_COORDINATE: f64 = 1e12;

#[derive(Clone, Copy)]
pub struct Vertex<'a> {
    pub at: Point,
    pub word: Word<'a>,
}

/// Rings, to be filled together by the even-odd rule.
pub type Polygon<'a> = Vec<Vec<Vertex<'a>>>;

pub type Tokens<'a> = Peekable<Box<dyn Iterator<Item = Word<'a>> + 'a>>;

/// Punctuation marks, quoted strings, and the words between them.
pub fn tokens(text: &str) -> Tokens<'_> {
    let all = lines(text).filter(|line| !is_comment(line)).flat_map(split);
    (Box::new(all) as Box<dyn Iterator<Item = Word>>).peekable()
}

fn split(line: Word<'_>) -> impl Iterator<Item = Word<'_>> {
    let is_mark = |letter: char| "()[]{},:;\"".contains(letter);
    let mut rest = line.text;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let mut is_escaped = true;
        let closes = |letter: char| {
            let closes = letter == '"' && !is_escaped;
            is_escaped = letter == '\\' && !is_escaped;
            closes
        };
        let length = match rest.chars().next()? {
            '"' => rest.find(closes).map(|end| end + 1),
            letter if is_mark(letter) => Some(1),
            _ => rest.find(|letter: char| letter.is_whitespace() || is_mark(letter)),
        };
        let token;
        (token, rest) = rest.split_at(length.unwrap_or(rest.len()));
        Some(line.part(token))
    })
}

/// Reads WKT's and GeoJSON's nested lists, which differ only in their brackets.
pub struct Reader<'a> {
    pub tokens: Tokens<'a>,
    brackets: [&'static str; 2],
    last_line: usize,
    vertices: usize,
    has_heights: bool,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, brackets: [&'static str; 2]) -> Self {
        Self {
            tokens: tokens(text),
            brackets,
            last_line: text.lines().count().max(1),
            vertices: 0,
            has_heights: false,
        }
    }

    /// What was read but not used.
    pub fn warning(&self) -> Option<String> {
        self.has_heights.then(|| "The heights or measures after x and y are left out.".into())
    }

    pub fn next(&mut self) -> Result<Word<'a>, InputError> {
        self.tokens
            .next()
            .ok_or_else(|| InputError::at(self.last_line, 1, "The text ends before the polygon does."))
    }

    pub fn accept(&mut self, wanted: &str) -> bool {
        self.tokens.next_if(|token| token.text.eq_ignore_ascii_case(wanted)).is_some()
    }

    fn expect(&mut self, wanted: &str) -> Result<(), InputError> {
        match self.next()? {
            token if token.text == wanted => Ok(()),
            token => Err(token.error(format!("Expected \"{wanted}\", but found {}.", token.quoted()))),
        }
    }

    /// Reads lists nested `depth` deep around vertices: 1 is a ring, 2 a polygon, 3 several polygons.
    pub fn list(&mut self, depth: usize, polygons: &mut Vec<Polygon<'a>>) -> Result<(), InputError> {
        match (depth, polygons.last_mut()) {
            (0, Some(polygon)) => {
                let vertex = self.position()?;
                polygon.last_mut().into_iter().for_each(|ring| ring.push(vertex));
                return Ok(());
            }
            (1, Some(polygon)) => polygon.push(Vec::new()),
            (2, _) => polygons.push(Vec::new()),
            _ => {}
        }
        if self.accept("empty") {
            return Ok(());
        }
        self.expect(self.brackets[0])?;
        if self.accept(self.brackets[1]) {
            return Ok(());
        }
        self.list(depth - 1, polygons)?;
        while self.accept(",") {
            self.list(depth - 1, polygons)?;
        }
        self.expect(self.brackets[1])
    }

    /// A height or a measure after x and y is ignored.
    fn position(&mut self) -> Result<Vertex<'a>, InputError> {
        let is_json = self.brackets[0] == "[";
        if is_json {
            self.expect("[")?;
        }
        let x = self.next()?;
        if is_json {
            self.expect(",")?;
        }
        let vertex = vertex(x, self.next()?, &mut self.vertices)?;
        for _ in 0..2 {
            if is_json {
                self.accept(",");
            }
            self.has_heights |= self.tokens.next_if(|token| token.text.parse::<f64>().is_ok()).is_some();
        }
        if is_json {
            self.expect("]")?;
        }
        Ok(vertex)
    }
}

fn vertex<'a>(x: Word<'a>, y: Word<'a>, so_far: &mut usize) -> Result<Vertex<'a>, InputError> {
    // Adding zero turns −0 into 0.
    let at = point(x.number()? + 0.0, y.number()? + 0.0);
    *so_far += 1;
    if *so_far > MAX_VERTICES {
        return Err(
            x.error(format!("A polygon may have at most {}.", count(MAX_VERTICES, "vertex|vertices")))
        );
    }
    if at.x.abs().max(at.y.abs()) > MAX_COORDINATE {
        return Err(x.error("Coordinates must lie between -1e12 and 1e12."));
    }
    Ok(Vertex { at, word: x })
}

pub fn is_srid(token: &Word) -> bool {
    token.text.to_lowercase().starts_with("srid=")
}

/// Reads the name of a WKT geometry, and returns how deep its lists nest.
pub fn wkt_keyword(tokens: &mut Tokens) -> Result<usize, InputError> {
    if tokens.next_if(is_srid).is_some() {
        tokens.next_if(|token| token.text == ";");
    }
    let keyword = tokens.next().ok_or_else(|| InputError::at(1, 1, "Expected POLYGON or MULTIPOLYGON."))?;
    tokens.next_if(|token| ["z", "m", "zm"].contains(&token.text.to_lowercase().as_str()));
    match keyword.text.to_lowercase().as_str() {
        "polygon" => Ok(2),
        "multipolygon" => Ok(3),
        _ => Err(keyword.error(format!(
            "Expected POLYGON, MULTIPOLYGON, a row of # and ., or a vertex, but found {}.",
            keyword.quoted()
        ))),
    }
}

pub fn wkt<'a>(text: &'a str, warnings: &mut Vec<String>) -> Result<Vec<Polygon<'a>>, InputError> {
    let (mut reader, mut polygons) = (Reader::new(text, ["(", ")"]), Vec::new());
    while reader.tokens.peek().is_some() {
        let depth = wkt_keyword(&mut reader.tokens)?;
        reader.list(depth, &mut polygons)?;
        reader.accept(";");
    }
    warnings.extend(reader.warning());
    Ok(polygons)
}

/// A comment or the names of the columns, in a list of vertices.
pub fn is_heading(line: &Word) -> bool {
    line.text.trim_start().starts_with(['#', 'x', 'X'])
}

/// Pairs `x y`, usually one to a line. A blank line starts another ring.
pub fn vertices<'a>(text: &'a str, warnings: &mut Vec<String>) -> Result<Polygon<'a>, InputError> {
    let (mut rings, mut ring, mut so_far) = (Vec::new(), Vec::new(), 0);
    let says_more = |line: &Word| {
        !line
            .text
            .chars()
            .filter(|sign| sign.is_alphanumeric())
            .map(|sign| sign.to_ascii_lowercase())
            .eq(['x', 'y'])
    };
    let mut headings =
        lines(text).filter(|line| is_heading(line) && !line.text.trim_start().starts_with('#'));
    warnings.extend(headings.find(says_more).map(|line| {
        format!(
            "Line {}, {}, is taken for a heading, like any line that starts with x.",
            line.line,
            line.quoted()
        )
    }));
    for line in lines(text).filter(|line| !is_comment(line) && !is_heading(line)) {
        if line.text.trim().is_empty() && !ring.is_empty() {
            rings.push(std::mem::take(&mut ring));
        }
        let mut numbers = split(line).filter(|token| !["(", ")", ",", ";"].contains(&token.text));
        while let Some(x) = numbers.next() {
            let y = numbers.next().ok_or_else(|| x.error("A vertex needs two numbers, x and y."))?;
            ring.push(vertex(x, y, &mut so_far)?);
        }
    }
    rings.push(ring);
    Ok(rings)
}
