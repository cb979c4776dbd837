//! Changes, adds and removes a job in the reader's own text.

use engine::Settings;
use text::fields::with_field;
use text::plain;
use text::splice::{Span, Splice};
use text::table::{Style, is_comment};

use super::{Cells, as_csv, read};
use crate::FlowShop;
use crate::shop::{A, B};

const KEYS: [&str; 2] = ["a", "b"];

#[derive(Clone, Copy)]
pub enum JobEdit {
    Change { job: usize, times: [f64; 2] },
    Add { times: [f64; 2] },
    Remove { job: usize },
}

pub fn rewritten(problem: &FlowShop, edit: JobEdit, settings: &Settings) -> Option<String> {
    let Some(cells) = &problem.cells else { return in_toml(problem, edit) };
    let mut jobs = problem.shop.jobs.clone();
    let mut names: Vec<String> = (0..jobs.len()).map(|job| problem.full_name(job)).collect();
    match edit {
        JobEdit::Change { job, times } => jobs[job] = times,
        JobEdit::Add { times } => {
            jobs.push(times);
            names.push(unused_name(problem));
        }
        JobEdit::Remove { job } => {
            jobs.remove(job);
            names.remove(job);
        }
    }
    let text = in_table(problem, cells, edit);
    if read(&text, settings, &mut Vec::new()).is_ok_and(|reading| are_alike(&reading.shop.jobs, &jobs)) {
        return Some(text);
    }
    // A table without headings is read by its shape, which the edit has changed.
    let comments = text.lines().filter(|line| is_comment(line)).flat_map(|line| [line, "\n"]);
    Some(comments.collect::<String>() + &as_csv(&jobs, &|job| Style::CSV.text(&names[job])))
}

/// Whether two lists of jobs would be written the same.
fn are_alike(these: &[[f64; 2]], those: &[[f64; 2]]) -> bool {
    let mut pairs = these.as_flattened().iter().zip(those.as_flattened());
    these.len() == those.len() && pairs.all(|(&a, &b)| a == b || plain(a) == plain(b))
}

/// The next number, behind the same letters as the last job's: J5 is followed by J6.
fn unused_name(problem: &FlowShop) -> String {
    let last = problem.full_name(problem.shop.jobs.len() - 1);
    let stem = last.trim_end_matches(|c: char| c.is_ascii_digit());
    let (stem, number) = match last[stem.len()..].parse::<u32>() {
        Ok(number) => (stem, u64::from(number)),
        Err(_) => ("J", problem.shop.jobs.len() as u64),
    };
    (number + 1..)
        .map(|number| format!("{stem}{number}"))
        .find(|name| !problem.names.contains(name))
        .unwrap_or(last.clone())
}

/// The stages at which a job's times differ from `times`.
fn changed(problem: &FlowShop, job: usize, times: [f64; 2]) -> impl Iterator<Item = usize> {
    [A, B].into_iter().filter(move |&stage| problem.shop.jobs[job][stage] != times[stage])
}

fn in_table(problem: &FlowShop, cells: &Cells, edit: JobEdit) -> String {
    let Cells { jobs, style, .. } = cells;
    let mut splice = Splice::new(&problem.text);
    let mut total = jobs.len();
    match edit {
        JobEdit::Change { job, times } => {
            for stage in changed(problem, job, times) {
                splice.replace(&jobs[job][cells.times[stage]], &style.number(times[stage]));
            }
        }
        JobEdit::Add { times } => {
            let last = &jobs[total - 1];
            let cell =
                |(field, span): (usize, &Span)| match cells.times.iter().position(|&time| time == field) {
                    Some(stage) => style.number(times[stage]),
                    None if cells.name == Some(field) => style.text(&unused_name(problem)),
                    None if style.separator == ' ' || cells.is_across => problem.text[span.clone()].into(),
                    None => String::new(),
                };
            let new: Vec<String> = last.iter().enumerate().map(cell).collect();
            if cells.is_across {
                last.iter()
                    .zip(new)
                    .for_each(|(span, cell)| splice.insert(span.end, &style.appended(0, 0, &cell)));
            } else {
                splice.insert_line_below(last[0].end, &new.join(&style.separator.to_string()));
            }
            total += 1;
        }
        JobEdit::Remove { job } if cells.is_across => {
            for (field, span) in jobs[job].iter().enumerate() {
                let gone = if job > 0 {
                    jobs[job - 1][field].end..span.end
                } else {
                    span.start..jobs[1][field].start
                };
                splice.replace(&gone, "");
            }
            total -= 1;
        }
        JobEdit::Remove { job } => {
            splice.remove_line(jobs[job][0].end);
            total -= 1;
        }
    }
    cells.size.iter().for_each(|span| splice.replace(span, &total.to_string()));
    splice.finish()
}

fn in_toml(problem: &FlowShop, edit: JobEdit) -> Option<String> {
    let text = &problem.text;
    // An entry stands where a mark would, if it took the entry's place.
    let entry = |stage: usize, job: usize| {
        let marked = with_field(text, &format!("{}/{job}", KEYS[stage]), "\0")?;
        let start = marked.bytes().zip(text.bytes()).position(|(new, old)| new != old)?;
        Some(start..start + text.len() + 1 - marked.len())
    };
    let mut splice = Splice::new(text);
    match edit {
        JobEdit::Change { job, times } => {
            for stage in changed(problem, job, times) {
                splice.replace(&entry(stage, job)?, &plain(times[stage]));
            }
        }
        JobEdit::Add { times } => {
            for stage in [A, B] {
                splice.insert(
                    entry(stage, problem.shop.jobs.len() - 1)?.end,
                    &format!(", {}", plain(times[stage])),
                );
            }
        }
        JobEdit::Remove { job } => {
            splice.remove_item(&entry(A, job)?);
            splice.remove_item(&entry(B, job)?);
        }
    }
    Some(splice.finish())
}
