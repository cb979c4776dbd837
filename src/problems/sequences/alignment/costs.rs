//! The cost of each pair of letters, and the edit distance that it defines.

use engine::Stop;
use text::{InputError, Word};

use crate::formats::{self, Setting};
use crate::{GAP, Letters};

pub struct Costs {
    table: Vec<[u32; 128]>,
    /// The gap, then the letters of the strings and of the table.
    pub symbols: Letters,
    /// Whether matches are free and the triangle inequality holds, gap included.
    pub are_metric: bool,
    pub are_unit: bool,
    pub mismatch: u32,
    pub gap: u32,
    /// Whether some pair of letters has a cost of its own.
    pub has_exceptions: bool,
}

fn whole(field: &str, word: Word) -> Result<u32, InputError> {
    let complaint = || word.error(format!("The field \"{field}\" needs a whole number from 0 to 100."));
    word.text.parse().ok().filter(|&cost| cost <= 100).ok_or_else(complaint)
}

impl Costs {
    pub fn read(strings: &[Letters], fields: &[Setting]) -> Result<Self, InputError> {
        let find =
            |name| fields.iter().rfind(|field| field.name == name).map_or(Ok(1), |f| whole(name, f.value));
        let (mismatch, gap) = (find("mismatch")?, find("gap")?);
        let mut table = vec![[mismatch; 128]; 128];
        table[usize::from(GAP)].fill(gap);
        for (letter, row) in table.iter_mut().enumerate() {
            row[usize::from(GAP)] = gap;
            row[letter] = 0;
        }
        let mut symbols = [vec![GAP], formats::alphabet(strings)].concat();
        for field in fields.iter().filter(|field| field.name == "cost") {
            let complaint =
                || field.value.error("The field \"cost\" needs two letters and a number, as in A G 1.");
            let [x, y, cost] = field.value.words().take(4).collect::<Vec<_>>()[..] else {
                return Err(complaint());
            };
            let (&[x], &[y]) = (x.text.as_bytes(), y.text.as_bytes()) else { return Err(complaint()) };
            if [x, y] == [GAP; 2] {
                return Err(complaint());
            }
            for (a, b) in [(x, y), (y, x)] {
                table[usize::from(a)][usize::from(b)] = whole("cost", cost)?;
                symbols.extend(Some(a).filter(|a| !symbols.contains(a)));
            }
        }
        let has_exceptions = fields.iter().any(|field| field.name == "cost");
        let mut costs =
            Self { table, symbols, are_metric: true, are_unit: true, mismatch, gap, has_exceptions };
        for &x in &costs.symbols {
            for &y in &costs.symbols {
                let (direct, detour) = (costs.of(x, y), |&z: &u8| costs.of(x, z) + costs.of(z, y));
                costs.are_metric &= costs.of(x, x) == 0 && costs.symbols.iter().all(|z| direct <= detour(z));
                costs.are_unit &= direct == u32::from(x != y);
            }
        }
        Ok(costs)
    }

    #[inline]
    pub fn of(&self, x: u8, y: u8) -> u32 {
        self.table[usize::from(x)][usize::from(y)]
    }

    /// The cost of one column, summed over all pairs of its entries.
    pub fn column(&self, column: &[u8]) -> u32 {
        let mut sum = 0;
        for (i, &x) in column.iter().enumerate() {
            column[..i].iter().for_each(|&y| sum += self.of(x, y));
        }
        sum
    }

    /// The cost of two rows of one alignment.
    pub fn induced(&self, x: &[u8], y: &[u8]) -> usize {
        x.iter().zip(y).map(|(&a, &b)| self.of(a, b) as usize).sum()
    }

    pub fn distances(&self, strings: &[Letters]) -> Vec<Vec<usize>> {
        self.distances_until(strings, &mut || Ok(())).unwrap_or_default()
    }

    /// Calls `pulse` before each pair of strings, and stops if that says so.
    pub fn distances_until(
        &self,
        strings: &[Letters],
        pulse: &mut dyn FnMut() -> Result<(), Stop>,
    ) -> Result<Vec<Vec<usize>>, Stop> {
        let mut distances = vec![vec![0; strings.len()]; strings.len()];
        for (i, x) in strings.iter().enumerate() {
            for (j, y) in strings[..i].iter().enumerate() {
                pulse()?;
                distances[i][j] = self.distance(x, y);
                distances[j][i] = distances[i][j];
            }
        }
        Ok(distances)
    }

    pub fn distance(&self, x: &[u8], y: &[u8]) -> usize {
        if self.are_unit {
            return unit_distance(x, y);
        }
        let mut row = self.first_row(y);
        let mut moves = vec![Move::Both; y.len()];
        x.iter().for_each(|&letter| self.next_row(&mut row, letter, y, &mut moves));
        row[y.len()] as usize
    }

    pub fn first_row(&self, y: &[u8]) -> Vec<u32> {
        let mut row = vec![0];
        y.iter().enumerate().for_each(|(j, &letter)| row.push(row[j] + self.of(GAP, letter)));
        row
    }

    /// Turns a row of the table into the next, for one more `letter` of x, and notes the move into each cell.
    pub fn next_row(&self, row: &mut [u32], letter: u8, y: &[u8], moves: &mut [Move]) {
        let (against, gaps) = (&self.table[usize::from(letter)], &self.table[usize::from(GAP)]);
        let (deletion, mut diagonal) = (against[usize::from(GAP)], row[0]);
        row[0] += deletion;
        let mut left = row[0];
        for j in 0..y.len() {
            let other = usize::from(y[j]);
            let above = row[j + 1];
            (moves[j], left) =
                Move::cheapest([diagonal + against[other], above + deletion, left + gaps[other]]);
            row[j + 1] = left;
            diagonal = above;
        }
    }
}

/// Which strings a column takes a letter from: both, x alone or y alone.
#[derive(Clone, Copy, PartialEq)]
pub enum Move {
    Both,
    Down,
    Across,
}

impl Move {
    pub const ALL: [Self; 3] = [Self::Both, Self::Down, Self::Across];

    /// The cell from which it leads to this one.
    pub fn origin(self, [i, j]: [usize; 2]) -> [usize; 2] {
        match self {
            Self::Both => [i - 1, j - 1],
            Self::Down => [i - 1, j],
            Self::Across => [i, j - 1],
        }
    }

    /// The first of the three moves with the least of these totals, and that total.
    #[inline]
    fn cheapest([both, down, across]: [u32; 3]) -> (Self, u32) {
        let least = both.min(down).min(across);
        (
            if least == both {
                Self::Both
            } else if least == down {
                Self::Down
            } else {
                Self::Across
            },
            least,
        )
    }
}

/// Myers's bit-parallel method. It works on the differences between neighbouring cells, 64 rows at a time.
fn unit_distance(x: &[u8], y: &[u8]) -> usize {
    let mut across = vec![1_i8; y.len()];
    for block in x.chunks(64) {
        let mut matches = [0_u64; 128];
        block.iter().enumerate().for_each(|(bit, &letter)| matches[usize::from(letter)] |= 1 << bit);
        let (mut rises, mut falls, last) = (u64::MAX, 0, block.len() - 1);
        for (carry, &letter) in across.iter_mut().zip(y) {
            let (up, down) = (u64::from(*carry > 0), u64::from(*carry < 0));
            let equal = matches[usize::from(letter)];
            let (vertical, start) = (equal | falls, equal | down);
            let horizontal = ((start & rises).wrapping_add(rises) ^ rises) | start;
            let (plus, minus) = (falls | !(horizontal | rises), rises & horizontal);
            *carry = (plus >> last & 1) as i8 - (minus >> last & 1) as i8;
            let (plus, minus) = (plus << 1 | up, minus << 1 | down);
            (rises, falls) = (minus | !(vertical | plus), plus & vertical);
        }
    }
    x.len().saturating_add_signed(across.iter().map(|&change| isize::from(change)).sum())
}
