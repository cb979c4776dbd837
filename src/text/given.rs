//! A solution that somebody hands in: JSON as `solve` returns it, or the rows of words that a short program prints.

use super::json::Json;
use super::{InputError, Word, count, lines};

const MOST_WORDS: usize = 1_000_000;

pub struct Given<'a> {
    /// Where it begins, to be blamed for what it lacks.
    start: Option<Word<'a>>,
    content: Content<'a>,
}

enum Content<'a> {
    Json(Json<'a>),
    /// Without blank lines and comments.
    Rows(Vec<Vec<Word<'a>>>),
}

impl<'a> Given<'a> {
    /// A whole report stands for its `solution`.
    pub fn read(text: &'a str) -> Result<Self, InputError> {
        let text = text.trim_start_matches('\u{feff}');
        let start = lines(text).find(|line| !line.text.trim().is_empty());
        if text.trim_start().starts_with(['{', '[']) {
            let mut json = Json::read(text)?;
            let inner = json.members().position(|[name, _]| name.word.text == "solution");
            if let Some(place) = inner {
                json = json.items.swap_remove(2 * place + 1);
            }
            return Ok(Self { start, content: Content::Json(json) });
        }
        let mut rows = Vec::new();
        let mut total = 0;
        for line in lines(text).filter(|line| !line.text.trim_start().starts_with('#')) {
            let row: Vec<Word> = cells(line).take(MOST_WORDS + 1).collect();
            total += row.len();
            if total > MOST_WORDS {
                return Err(line.error(format!("A solution may have {}.", count(MOST_WORDS, "word"))));
            }
            rows.extend((!row.is_empty()).then_some(row));
        }
        Ok(Self { start, content: Content::Rows(rows) })
    }

    pub fn is_blank(&self) -> bool {
        self.start.is_none()
    }

    /// Whether it is a JSON object in which this field holds something.
    pub fn has(&self, field: &str) -> bool {
        let is_filled = |value: &Json| !value.items.is_empty() || !value.word.is_any(&["[", "{", "null"]);
        matches!(&self.content, Content::Json(json) if json.get(field).is_some_and(is_filled))
    }

    /// The rows of a text that is not JSON.
    pub fn rows(&self) -> Option<&[Vec<Word<'a>>]> {
        if let Content::Rows(rows) = &self.content { Some(rows) } else { None }
    }

    /// A fault of the whole.
    pub fn error(&self, message: impl Into<String>) -> InputError {
        InputError::at(self.start.map_or(1, |start| start.line), 1, message)
    }

    /// A JSON list stands for any field, and any JSON for the field "".
    fn value<'b>(&self, json: &'b Json<'a>, field: &str) -> Result<&'b Json<'a>, InputError> {
        if json.is_list() || field.is_empty() {
            return Ok(json);
        }
        json.get(field).ok_or_else(|| self.error(format!("The solution has no field \"{field}\".")))
    }

    /// All the words of a field in turn, however they are nested, and with the names in any object.
    pub fn words(&self, field: &str) -> Result<Vec<Word<'a>>, InputError> {
        match &self.content {
            Content::Json(json) => Ok(leaves(self.value(json, field)?)),
            Content::Rows(rows) => Ok(rows.concat()),
        }
    }

    /// The same for each item of a list.
    pub fn groups(&self, field: &str) -> Result<Vec<Vec<Word<'a>>>, InputError> {
        match &self.content {
            Content::Json(json) => Ok(self.list(json, field)?.iter().map(leaves).collect()),
            Content::Rows(rows) => Ok(rows.clone()),
        }
    }

    fn list<'b>(&self, json: &'b Json<'a>, field: &str) -> Result<&'b [Json<'a>], InputError> {
        let value = self.value(json, field)?;
        if value.is_list() {
            Ok(&value.items)
        } else {
            Err(value.word.error(format!("\"{field}\" must be a list.")))
        }
    }

    /// A list of records with these `columns`: JSON lists or objects, or rows under an optional heading.
    pub fn records(&self, field: &str, columns: &[&str]) -> Result<Vec<Vec<Word<'a>>>, InputError> {
        let complete = |at: Word, words: Vec<Word<'a>>| match words.len() == columns.len() {
            true => Ok(words),
            false => {
                Err(at.error(format!("Expected {}: {}.", count(columns.len(), "value"), columns.join(", "))))
            }
        };
        match &self.content {
            Content::Json(json) => {
                let record = |item: &Json<'a>| match item.members().next() {
                    Some(_) => columns.iter().filter_map(|column| Some(item.get(column)?.word)).collect(),
                    None => leaves(item),
                };
                self.list(json, field)?.iter().map(|item| complete(item.word, record(item))).collect()
            }
            Content::Rows(rows) => {
                let is_heading = |row: &Vec<Word>| row.iter().all(|word| word.number().is_err());
                let headings = usize::from(rows.len() > 1 && is_heading(&rows[0]));
                rows[headings..].iter().map(|row| complete(row[0], row.clone())).collect()
            }
        }
    }

    /// Records that hold numbers of at most `largest` in size, one after the other.
    pub fn numbers(&self, field: &str, columns: &[&str], largest: f64) -> Result<Vec<f64>, InputError> {
        self.records(field, columns)?.concat().into_iter().map(|word| word.number_within(largest)).collect()
    }
}

/// A line with commas, semicolons or tabs is split at those alone, so that a name may hold a space.
fn cells(line: Word<'_>) -> impl Iterator<Item = Word<'_>> {
    const STRONG: [char; 3] = [',', ';', '\t'];
    let is_table = line.text.contains(STRONG);
    let pieces =
        line.text.split(move |c: char| STRONG.contains(&c) || c == '=' || (!is_table && c.is_whitespace()));
    let bare = pieces.map(|piece| piece.trim().trim_end_matches(':').trim_matches(['"', '(', ')']).trim());
    bare.filter(|piece| !piece.is_empty()).map(move |piece| line.part(piece))
}

fn leaves<'a>(json: &Json<'a>) -> Vec<Word<'a>> {
    let is_container = json.word.is_any(&["[", "{"]);
    if is_container { json.items.iter().flat_map(leaves).collect() } else { vec![json.word] }
}

#[cfg(test)]
mod tests {
    use super::Given;

    fn points(text: &str) -> Result<Vec<f64>, String> {
        Given::read(text)
            .and_then(|given| given.numbers("sites", &["x", "y"], 100.0))
            .map_err(|e| e.to_string())
    }

    #[test]
    fn the_same_points_are_read_however_a_program_prints_them() {
        for text in [
            r#"{"sites": [[1, 2], [3, 4.5]]}"#,
            r#"{"status": "solved", "solution": {"sites": [{"y": 2, "x": 1}, {"x": 3, "y": 4.5}]}}"#,
            "[[1, 2], [3, 4.5]]",
            "\u{feff}x,y\r\n1,2\r\n3,4.5\r\n",
            "# sites\n1 2\n\n(3, 4.5)\n",
        ] {
            assert_eq!(points(text), Ok(vec![1.0, 2.0, 3.0, 4.5]), "{text}");
        }
    }

    #[test]
    fn a_fault_is_named_with_its_place() {
        for (text, message) in [
            ("1 2\n3\n", "Line 2, column 1: Expected 2 values: x, y."),
            ("1 2\n3 four\n", "Line 2, column 3: Expected a number, but found \"four\"."),
            ("1 200", "Line 1, column 3: \"200\" is beyond the limit of ±100."),
            ("{\"site\": []}", "Line 1, column 1: The solution has no field \"sites\"."),
            ("{\"sites\": 4}", "Line 1, column 11: \"sites\" must be a list."),
        ] {
            assert_eq!(points(text), Err(message.into()));
        }
    }
}
