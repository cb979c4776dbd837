//! What the four checkers share. No method uses it.

use engine::{Evidence, Outcome, Status, require};

use super::Letters;

/// The most table entries that a checker reads to find an optimum again: some tens of milliseconds.
pub const MAX_WORK: f64 = 1e7;

/// The solution of an outcome, in a problem that always has one.
pub fn solution<S>(outcome: &Outcome<S>) -> Result<&S, String> {
    let is_answer = matches!(outcome.status, Status::Solved | Status::Feasible | Status::Limit);
    require(is_answer, "the instance has a best solution.")?;
    outcome.solution.as_ref().ok_or_else(|| "there is no solution to check.".into())
}

/// Judges a valid solution of this `value`. `optimum` is `None` where it is too costly to find.
pub fn judge<S>(
    outcome: &Outcome<S>,
    value: usize,
    optimum: &dyn Fn() -> Option<usize>,
) -> Result<Evidence, String> {
    require(
        outcome.objective == Some(value as f64),
        &format!("its value is {value}, not the one reported."),
    )?;
    match (outcome.status == Status::Solved).then(optimum).flatten() {
        Some(optimum) if optimum != value => Err(format!("the optimum is {optimum}, not {value}.")),
        Some(_) => Ok(Evidence::Recomputed),
        None => Ok(Evidence::Valid),
    }
}

/// The value that one cell takes. It is given each string's last letter, if its prefix has one, and a way to look up
/// the cell in which a set of the prefixes is a letter shorter.
pub type Recurrence<'a> = &'a dyn Fn(&[Option<u8>], &dyn Fn(usize) -> usize) -> usize;

/// Fills a table with a cell for each choice of prefixes, and returns the last, unless that takes too long.
pub fn over_prefixes(strings: &[Letters], work_per_cell: f64, recurrence: Recurrence) -> Option<usize> {
    let cells: f64 = strings.iter().map(|string| string.len() as f64 + 1.0).product();
    if strings.len() > 16 || cells * work_per_cell > MAX_WORK {
        return None;
    }
    let mut strides = vec![1];
    strings.iter().enumerate().for_each(|(i, string)| strides.push(strides[i] * (string.len() + 1)));
    let mut table = vec![0];
    let mut lengths = vec![0; strings.len()];
    let mut last = vec![None; strings.len()];
    while let Some(axis) = (0..strings.len()).find(|&i| lengths[i] < strings[i].len()) {
        lengths[..axis].fill(0);
        last[..axis].fill(None);
        last[axis] = Some(strings[axis][lengths[axis]]);
        lengths[axis] += 1;
        let distance = |set: usize| (0..strings.len()).map(|i| (set >> i & 1) * strides[i]).sum::<usize>();
        table.push(recurrence(&last, &|set| table[table.len() - distance(set)]));
    }
    table.pop()
}
