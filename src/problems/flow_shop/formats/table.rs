//! Tables of jobs: a row for each job, or a row for each machine with the jobs across the top.

use std::borrow::Cow;

use text::table::{LABELS, Row, Sheet, is_heading_among, is_number};
use text::{InputError, Word, count, lines};

use super::{Cells, MAX_JOBS, Reading, time};
use crate::shop::{A, B, Shop};

const JOBS: &[&str] = &["j", "job", "jobs", "task", "tasks", "order", "item", "auftrag"];
const MACHINES: &[&str] = &["m", "machine", "machines", "stage", "station", "maschine"];
/// With fewer jobs than this, a first row such as "3 2" is as likely to be a job as a size.
const FEWEST_ANNOUNCED: usize = 4;

/// A table, turned so that each job has one list of cells.
struct Jobs<'a> {
    cells: Vec<Cow<'a, [Word<'a>]>>,
    times: [usize; 2],
    name: Option<usize>,
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Reading, InputError> {
    if let Some(line) = lines(text).nth(MAX_JOBS + 100) {
        return Err(line.error(format!("The limit is {}.", count(MAX_JOBS, "job"))));
    }
    let mut sheet = Sheet::read_expecting(text, 2, &["a", "b", "m1", "m2"], warnings)?;
    if sheet.rows.is_empty() {
        return Err(InputError::at(
            1,
            1,
            "There are no jobs. Give a row for each, with its times at A and at B.",
        ));
    }
    let size = take_size(&mut sheet, warnings);
    let is_across = size.map_or_else(|| is_across(&sheet), |size| size.text != sheet.rows.len().to_string());
    let Jobs { cells, times, name } =
        if is_across { across(&sheet, warnings)? } else { down(&sheet, warnings)? };
    let mut jobs = Vec::new();
    for cells in &cells {
        let read = |stage: usize| time(cells[times[stage]], sheet.number(cells[times[stage]])?, stage);
        jobs.push([read(A)?, read(B)?]);
    }
    let name_in = |cells: &[Word]| Some(cells.get(name?)?.text.replace("\"\"", "\""));
    let names =
        cells.iter().map(|cells| name_in(cells).unwrap_or_default()).filter(|_| name.is_some()).collect();
    let spans = cells.iter().map(|cells| cells.iter().map(|cell| cell.span(text)).collect()).collect();
    let size = size.map(|size| size.span(text));
    let cells = Cells { jobs: spans, is_across, times, name, size, style: sheet.style() };
    Ok(Reading { shop: Shop { machines: [1, 1], jobs }, names, instances: 1, cells: Some(cells) })
}

/// Whether a cell is one of `words`, perhaps with a number or a letter behind it: "M1", "Stage A".
fn is_one_of(cell: Word, words: &[&str]) -> bool {
    is_heading_among(cell.part(cell.text.trim_end_matches(|c: char| c.is_ascii_digit())), words)
}

/// Takes off a first line that gives the numbers of jobs and machines, and returns the former.
fn take_size<'a>(sheet: &mut Sheet<'a>, warnings: &mut Vec<String>) -> Option<Word<'a>> {
    let ([first, body @ ..], None) = (&sheet.rows[..], &sheet.header) else { return None };
    let sizes: Vec<usize> = first.cells.iter().map(|cell| cell.text.parse().ok()).collect::<Option<_>>()?;
    let (rows, width) = (body.len(), body.first()?.cells.len());
    let place = match sizes[..] {
        [jobs] if jobs == rows => 0,
        [2, jobs] if jobs == width && rows == 2 => 1,
        [jobs, machines] if jobs == width && machines == rows => 0,
        [jobs, machines]
            if jobs == rows && [width, width.max(1) - 1, width / 2].contains(&machines) && machines >= 2 =>
        {
            0
        }
        [machines, jobs] if jobs == rows && machines == width => 1,
        _ => return None,
    };
    let (line, size) = (first.line.line, first.cells[place]);
    if sizes.len() == width && rows < FEWEST_ANNOUNCED {
        warnings.push(format!("Line {line} was read as a job. Remove it if it gives the number of jobs."));
        return None;
    }
    warnings.push(format!(
        "Line {line} was taken for the size of the table, with {} for the number of jobs. If it is a job, head the \
         columns a and b.",
        size.text
    ));
    sheet.rows.remove(0);
    Some(size)
}

/// The first row, if it numbers the jobs or the machines instead of holding times.
fn numbered_header<'s, 'a>(sheet: &'s Sheet<'a>) -> Option<&'s Row<'a>> {
    let ([first, second, ..], None) = (&sheet.rows[..], &sheet.header) else { return None };
    let corner = *first.cells.first()?;
    let is_corner = corner.text.is_empty() || corner.is_any(JOBS) || corner.is_any(MACHINES);
    (is_corner && second.cells.first().is_some_and(|cell| cell.text != corner.text)).then_some(first)
}

fn is_across(sheet: &Sheet) -> bool {
    let numbered = numbered_header(sheet);
    let rows = &sheet.rows[usize::from(numbered.is_some())..];
    let headings = sheet.header.as_ref().and_then(|header| header.cells.get(1..)).unwrap_or_default();
    let rows_are =
        |words| rows.iter().all(|row| row.cells.first().is_some_and(|&cell| is_one_of(cell, words)));
    let has_headings = |words| headings.iter().filter(|&&cell| is_one_of(cell, words)).count() >= 2;
    if rows.len() < 2 || rows_are(JOBS) || has_headings(MACHINES) {
        return false;
    } else if rows_are(MACHINES) || has_headings(JOBS) {
        return true;
    }
    let times = rows[0].numbers() - usize::from(sheet.counts_rows(0) && rows[0].numbers() > 0);
    let are_stages = rows
        .iter()
        .zip(["a", "b"])
        .all(|(row, stage)| row.cells.first().is_some_and(|cell| cell.is_any(&[stage])));
    // Headings such as "a, b, due, weight" are no list of jobs.
    let are_fields = sheet.column(&["a"]).and(sheet.column(&["b"])).is_some()
        && sheet.column(&["c"]).and(sheet.column(&["d"])).is_none();
    let fewest = if sheet.header.is_none() || are_stages { 3 } else { 4 };
    rows.len() == 2 && times >= fewest && !are_fields
}

fn across<'a>(sheet: &'a Sheet<'a>, warnings: &mut Vec<String>) -> Result<Jobs<'a>, InputError> {
    let numbered = numbered_header(sheet);
    let rows = &sheet.rows[usize::from(numbered.is_some())..];
    let [first, _, later @ ..] = rows else {
        return Err(sheet.rows[0].line.error("Two lines of times must follow, one for each stage."));
    };
    // Between spaces, "Machine 1" is two cells.
    let labels = match first.cells.first() {
        Some(cell) if sheet.separator == ' ' && cell.is_any(MACHINES) => 2,
        Some(&cell) => {
            usize::from(!is_number(cell) || numbered.is_some() || sheet.column(MACHINES) == Some(0))
        }
        None => 0,
    };
    let total = first.cells.len().saturating_sub(labels).max(1);
    if let Some(row) = rows.iter().find(|row| row.cells.len() != labels + total) {
        return Err(row.line.error(format!(
            "Expected {} on this line: {}.",
            count(total, "time"),
            row.line.quoted()
        )));
    }
    warnings.push("Each column was read as a job, with its times at A and B in the first two rows.".into());
    later.iter().for_each(|row| row.line.leave_out("The shop has two stages, and no third.", warnings));
    let header = numbered.or(sheet.header.as_ref());
    let names = header.filter(|header| (total..=total + labels).contains(&header.cells.len()));
    if let Some(header) = header.filter(|_| names.is_none()) {
        header.line.leave_out("It does not have one name for each job.", warnings);
    }
    let column =
        |job: usize| rows.iter().chain(names).map(|row| row.cells[row.cells.len() - total + job]).collect();
    let mut cells: Vec<Cow<[Word]>> = (0..total).map(column).collect();
    if let Some(sum) = cells.pop_if(|cells| total > 1 && cells[cells.len() - 1].is_any(&["total", "sum"])) {
        sum[rows.len()].leave_out("", warnings);
    }
    Ok(Jobs { cells, times: [A, B], name: names.map(|_| rows.len()) })
}

fn down<'a>(sheet: &'a Sheet<'a>, warnings: &mut Vec<String>) -> Result<Jobs<'a>, InputError> {
    let numbered = numbered_header(sheet);
    numbered.iter().for_each(|row| row.line.leave_out("It was taken for a header.", warnings));
    let rows = &sheet.rows[usize::from(numbered.is_some())..];
    let first = &rows[0].cells;
    let headed = headed_times(sheet);
    let is_time = |column: &usize| headed.is_some_and(|times| times.contains(column));
    let numeric: Vec<usize> = (0..first.len()).filter(|&column| is_number(first[column])).collect();
    let is_id = |column: &usize| {
        let ids = sheet.whole_numbers(*column).unwrap_or_default();
        let mut seen = vec![false; ids.len() + 1];
        let is_shuffled = ids.iter().all(|&id| id < seen.len() && !std::mem::replace(&mut seen[id], true));
        !ids.is_empty() && sheet.heading(*column).is_none() && (ids.is_sorted_by(|a, b| a < b) || is_shuffled)
    };
    let labelled =
        sheet.column(&[JOBS, LABELS].concat()).or(numbered.map(|_| 0)).filter(|column| !is_time(column));
    let counted =
        numeric.first().copied().filter(|column| numeric.len() > 2 && is_id(column) && !is_time(column));
    let worded =
        (0..first.len()).find(|column| first.len() > 2 && !is_number(first[*column]) && !is_time(column));
    let name = labelled.or(worded.filter(|&column| !first[column].is_any(JOBS))).or(counted);
    let mut free = (0..first.len().max(2))
        .filter(|&column| Some(column) != name && (column > 0 || first.len() < 3 || numeric.contains(&0)));
    // OR-Library puts the machine's number before each time.
    let is_machine = |machine: usize| {
        sheet
            .whole_numbers(2 * machine)
            .is_some_and(|numbers| numbers.iter().all(|&number| number == machine))
    };
    let (times, name) = match (headed, free.next().zip(free.next())) {
        (Some(times), _) => (times, name),
        _ if first.len() >= 4 && is_machine(A) && is_machine(B) => ([1, 3], None),
        (None, Some((a, b))) => ([a, b], name),
        (None, None) => {
            return Err(rows[0].line.error("Each job needs two times after its name, at A and at B."));
        }
    };
    if headed.is_none() && (sheet.width() > 2 || sheet.heading(0).is_some()) {
        let [a, b] = times.map(|column| sheet.name(column));
        warnings.push(format!("Columns {a} and {b} were taken for the times at A and B."));
    }
    if let Some(column) =
        name.filter(|&column| labelled.is_none() && (column > 0 || sheet.heading(column).is_some()))
    {
        warnings.push(format!("Column {} was taken for the names of the jobs.", sheet.name(column)));
    }
    for row in rows {
        row.cell(times[A], "time at stage A")?;
        row.cell(times[B], "time at stage B")?;
    }
    let warned = warnings.len();
    sheet.account_for(&[&times[..], name.as_slice()].concat(), warnings)?;
    if let Some(warning) = warnings.get_mut(warned) {
        warning.push_str(" The shop has two stages, and no third.");
    }
    Ok(Jobs { cells: rows.iter().map(|row| Cow::from(&row.cells)).collect(), times, name })
}

/// The columns headed a and b, or M1 and M2, or the like.
fn headed_times(sheet: &Sheet) -> Option<[usize; 2]> {
    let pair =
        |a, b| Some([sheet.column_mentioning(a)?, sheet.column_mentioning(b)?]).filter(|[a, b]| a != b);
    let lines_up = sheet.separator != ' ' || sheet.header.as_ref()?.cells.len() <= sheet.rows[0].cells.len();
    pair(&["a"], &["b"])
        .or_else(|| pair(&["m1", "1"], &["m2", "2"]).filter(|[a, _]| sheet.heading(*a).is_some()))
        .filter(|_| lines_up)
}
