//! Small operations on vectors that several parts of this problem need.

use linalg::sparse::Entry;
use math::vector::{dot, zip};

/// A last step squares the error, so an entry that it shrinks to this share is on its way to 0.
const VANISHED: f64 = 1e-3;

/// Each row times `vector`.
pub fn products(rows: &[Vec<f64>], vector: &[f64]) -> Vec<f64> {
    rows.iter().map(|row| dot(row, vector)).collect()
}

pub fn dense(entries: &[Entry], length: usize) -> Vec<f64> {
    let mut vector = vec![0.0; length];
    entries.iter().for_each(|entry| vector[entry.index] = entry.value);
    vector
}

pub fn unit(length: usize, axis: usize) -> Vec<f64> {
    dense(&[Entry { index: axis, value: 1.0 }], length)
}

/// a − b
pub fn difference(a: &[f64], mut b: Vec<f64>) -> Vec<f64> {
    debug_assert_eq!(a.len(), b.len());
    b.iter_mut().zip(a).for_each(|(b, a)| *b = a - *b);
    b
}

/// The `end` of a step from `near`, with the entries that have all but vanished set to 0.
pub fn snapped(end: &[f64], near: &[f64]) -> Vec<f64> {
    zip(end, near, |end, near| if end.abs() < VANISHED * near.abs() { 0.0 } else { end })
}

/// A size that is safe to divide by.
pub fn or_one(size: f64) -> f64 {
    if size > 0.0 { size } else { 1.0 }
}

/// To three digits of `scale`.
pub fn rounded(value: f64, scale: f64) -> f64 {
    let unit = 10f64.powf(scale.log10().floor() - 2.0);
    (value / unit).round() * unit
}
