//! Exact linear algebra on whole numbers.

use engine::Stop;

/// The span of the rows added so far, in echelon form.
#[derive(Default)]
pub struct Span {
    /// Each row with the place of its leading entry.
    rows: Vec<(usize, Vec<i64>)>,
}

impl Span {
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Whether the row raised the rank.
    pub fn add(&mut self, mut row: Vec<i64>) -> Result<bool, Stop> {
        for (lead, known) in &self.rows {
            if row[*lead] != 0 {
                row = combine(known[*lead], &row, row[*lead], known)?;
            }
        }
        let Some(lead) = row.iter().position(|&entry| entry != 0) else { return Ok(false) };
        self.rows.push((lead, row));
        Ok(true)
    }
}

/// a·x − b·y, divided by the greatest common divisor of its entries.
pub fn combine(a: i64, x: &[i64], b: i64, y: &[i64]) -> Result<Vec<i64>, Stop> {
    let entry = |(&x, &y): (&i64, &i64)| {
        a.checked_mul(x)?.checked_sub(b.checked_mul(y)?).filter(|sum| sum.unsigned_abs() < 1 << 40)
    };
    let overflow = || Stop::NotApplicable("The exact numbers grow too large. Use a smaller digraph.".into());
    let sum: Vec<i64> = x.iter().zip(y).map(entry).collect::<Option<_>>().ok_or_else(overflow)?;
    let divisor = sum.iter().fold(0, |divisor, entry| gcd(divisor, entry.abs())).max(1);
    Ok(sum.iter().map(|entry| entry / divisor).collect())
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
