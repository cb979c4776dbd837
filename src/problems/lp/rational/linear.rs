//! Vectors and matrices of fractions. A matrix is a list of rows.

use super::Fraction;

pub type Vector = Vec<Fraction>;

pub fn dot(a: &[Fraction], b: &[Fraction]) -> Fraction {
    let mut sum = Fraction::zero();
    for (a, b) in a.iter().zip(b).filter(|(a, b)| a.sign() * b.sign() != 0) {
        sum = &sum + &(a * b);
    }
    sum
}

/// `a += factor * b`
pub fn add_scaled(a: &mut [Fraction], factor: &Fraction, b: &[Fraction]) {
    for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| factor.sign() * b.sign() != 0) {
        *a = &*a + &(factor * b);
    }
}

/// a − b
pub fn difference(a: &[Fraction], b: &[Fraction]) -> Vector {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

/// Each row times `vector`.
pub fn products(rows: &[Vector], vector: &[Fraction]) -> Vector {
    rows.iter().map(|row| dot(row, vector)).collect()
}

pub fn negated(vector: &[Fraction]) -> Vector {
    vector.iter().map(|entry| -entry).collect()
}

pub fn floats(vector: &[Fraction]) -> Vec<f64> {
    vector.iter().map(Fraction::float).collect()
}

pub fn is_zero(vector: &[Fraction]) -> bool {
    vector.iter().all(|entry| entry.sign() == 0)
}

/// The indices below `length` that pass a test.
pub fn indices(length: usize, test: &dyn Fn(usize) -> bool) -> Vec<usize> {
    (0..length).filter(|&index| test(index)).collect()
}

/// The indices of the positive entries.
pub fn support(vector: &[Fraction]) -> Vec<usize> {
    indices(vector.len(), &|index| vector[index].sign() > 0)
}

/// The least `a[i] / b[i]` over the indices `among` with `b[i] > 0`, and the first of them that attains it.
pub fn least_ratio(a: &[Fraction], b: &[Fraction], among: &[usize]) -> Option<(Fraction, usize)> {
    let mut least: Option<(Fraction, usize)> = None;
    for &index in among.iter().filter(|&&index| b[index].sign() > 0) {
        let ratio = &a[index] / &b[index];
        if least.as_ref().is_none_or(|(least, _)| (&ratio - least).sign() < 0) {
            least = Some((ratio, index));
        }
    }
    least
}

/// Makes `column` the unit vector of `row`.
pub fn pivot(rows: &mut [Vector], row: usize, column: usize) {
    let mut unit = vec![Fraction::zero(); rows[row].len()];
    add_scaled(&mut unit, &(&Fraction::one() / &rows[row][column]), &rows[row]);
    rows[row].clear();
    for other in rows.iter_mut().filter(|other| !other.is_empty()) {
        let factor = -&other[column];
        add_scaled(other, &factor, &unit);
    }
    rows[row] = unit;
}

/// Gauss-Jordan elimination on the first `height` rows, trying `columns` in turn. Returns each row's pivot column.
pub fn reduce(rows: &mut [Vector], height: usize, columns: &[usize]) -> Vec<Option<usize>> {
    let mut pivots = vec![None; height];
    for &column in columns {
        if let Some(row) = (0..height).find(|&row| pivots[row].is_none() && rows[row][column].sign() != 0) {
            pivot(rows, row, column);
            pivots[row] = Some(column);
        }
    }
    pivots
}

/// A basis of the null vectors that vanish outside `columns`: one for each free column of the echelon form.
pub fn null_space(rows: &[Vector], width: usize, columns: &[usize]) -> Vec<Vector> {
    let mut echelon = rows.to_vec();
    let pivots = reduce(&mut echelon, rows.len(), columns);
    let mut basis = Vec::new();
    for &free in columns.iter().filter(|&&column| !pivots.contains(&Some(column))) {
        let mut vector = vec![Fraction::zero(); width];
        vector[free] = Fraction::one();
        for (row, pivot) in echelon.iter().zip(&pivots) {
            pivot.iter().for_each(|&pivot| vector[pivot] = -&row[free]);
        }
        basis.push(vector);
    }
    basis
}

/// The first of `candidates` that is no multiple of `e` on the indices `among`, with the sign that gives it a
/// positive entry there. Returns its place, and the multiple of it that first takes an entry of `e` down to 0.
pub fn thinning(e: &[Fraction], candidates: &[Vector], among: &[usize]) -> Option<(usize, Fraction)> {
    let first = *among.iter().find(|&&index| e[index].sign() != 0)?;
    for (place, f) in candidates.iter().enumerate() {
        let mut rest = f.clone();
        add_scaled(&mut rest, &-&(&f[first] / &e[first]), e);
        if among.iter().any(|&index| rest[index].sign() != 0) {
            return match least_ratio(e, f, among) {
                Some((lambda, _)) => Some((place, lambda)),
                None => least_ratio(e, &negated(f), among).map(|(lambda, _)| (place, -&lambda)),
            };
        }
    }
    None
}

/// "(1/2, −1, 0)". A long vector is cut short.
pub fn written(vector: &[Fraction]) -> String {
    let entries: Vec<String> = vector.iter().take(12).map(Fraction::to_string).collect();
    format!("({}{})", entries.join(", "), if vector.len() > 12 { ", …" } else { "" })
}

/// "{1, 2, 4}", counting from 1.
pub fn listed(indices: &[usize]) -> String {
    let numbers: Vec<String> = indices.iter().map(|index| (index + 1).to_string()).collect();
    format!("{{{}}}", numbers.join(", "))
}
