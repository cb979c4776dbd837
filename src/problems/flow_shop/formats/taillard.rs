//! Taillard's benchmark files, of which the first two machines are read.

use text::table::{Style, is_comment};
use text::{InputError, Word, count, lines};

use super::{Cells, MAX_JOBS, Reading, time};
use crate::shop::{A, B, Shop};

/// Up to this many times, adding or removing a job also changes the lines of the machines that are not used.
const MAX_EDITED: f64 = 1e6;

pub fn is_heading(line: &Word) -> bool {
    line.opens_with("number of jobs")
}

/// Each instance is a heading, a line of sizes, another heading, and a line of times for each machine.
pub fn read(text: &str, wanted: usize, warnings: &mut Vec<String>) -> Result<Reading, InputError> {
    let is_filled = |line: &Word| !line.text.trim().is_empty() && !is_comment(line.text.trim_start());
    let headings: Vec<Word> = lines(text).filter(is_heading).collect();
    let is_data = |line: &Word| line.words().count() > 1 && line.words().all(|word| word.number().is_ok());
    if let Some(stray) = lines(text).take_while(|line| !is_heading(line)).find(is_data) {
        return Err(stray.error("These numbers have no heading \"number of jobs\" above them."));
    }
    for title in lines(text).take(headings[0].line - 1).filter(is_filled) {
        title.leave_out("", warnings);
    }
    let absent = || InputError::at(1, 1, format!("The file has only {}.", count(headings.len(), "instance")));
    let heading = *headings.get(wanted - 1).ok_or_else(absent)?;
    let body = lines(text).skip(heading.line).take_while(|line| !is_heading(line));
    let mut rows = body.filter(|line| is_filled(line) && !line.opens_with("processing"));
    let sizes = rows.next().ok_or_else(|| heading.error("The numbers of jobs and machines must follow."))?;
    let &[size, machines] = &sizes.words().take(2).map(Word::number).collect::<Result<Vec<_>, _>>()?[..]
    else {
        return Err(sizes.error("Expected the numbers of jobs and of machines."));
    };
    if !(1.0..=MAX_JOBS as f64).contains(&size) || size.fract() != 0.0 || machines < 2.0 {
        return Err(sizes.error(format!("Expected 1 to {} and at least 2 machines.", count(MAX_JOBS, "job"))));
    }
    let mut jobs = vec![[0.0; 2]; size as usize];
    let mut spans = vec![Vec::new(); jobs.len()];
    for stage in 0..machines as usize {
        let row = match rows.next() {
            None if stage <= B => return Err(sizes.error("Two lines of processing times must follow.")),
            None => break,
            Some(row) => row,
        };
        if row.words().count() != jobs.len() {
            if stage > B {
                row.leave_out("", warnings);
                continue;
            }
            return Err(row.error(format!("Expected {} on this line.", count(jobs.len(), "processing time"))));
        }
        for (job, word) in row.words().enumerate() {
            spans[job].extend((stage <= B || size * machines <= MAX_EDITED).then(|| word.span(text)));
            if stage <= B {
                jobs[job][stage] = time(word, word.number()?, stage)?;
            }
        }
    }
    warnings.push(format!(
        "Only the first two machines of {machines} are used, from instance {wanted} of {} in this Taillard file.",
        headings.len()
    ));
    // A seed and two bounds follow the sizes. They describe the whole instance, with all its machines.
    let extras = sizes.words().enumerate().filter(|(place, word)| *place >= 5 || word.number().is_err());
    extras.for_each(|(_, word)| word.leave_out("", warnings));
    rows.for_each(|row| row.leave_out("", warnings));
    let size = sizes.words().next().map(|size| size.span(text));
    let cells =
        Cells { jobs: spans, is_across: true, times: [A, B], name: None, size, style: Style::default() };
    let shop = Shop { machines: [1, 1], jobs };
    Ok(Reading { shop, names: Vec::new(), instances: headings.len(), cells: Some(cells) })
}
