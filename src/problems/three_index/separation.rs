//! Exact searches for the most violated member of each class.
//!
//! The chapter only cites its routines for four of the classes, so these are ours.

use super::cube::{Cube, Indices, Triple, moved, triples};
use super::inequality::{Class, Inequality};
use super::{ROUNDING, TOLERANCE};

/// The member of a searched class that x violates most, if it violates any. x must satisfy the equations.
pub fn most_violated(x: &Cube, class: Class) -> Option<Inequality> {
    let mut lines = vec![[0.0; 3]; x.n * x.n];
    for (triple, value) in x.support() {
        (0..3).for_each(|axis| lines[line_of(x.n, triple, axis)][axis] += value);
    }
    let mut search = Search { x, lines, class, record: class.right_side() + TOLERANCE, found: None };
    match class {
        Class::Q(1) => search.triples(),
        Class::P(1) => search.pairs_of_triples(),
        Class::P(_) => search.blocks(),
        Class::Q(_) | Class::B => (0..3).for_each(|axis| search.squares(axis)),
    }
    search.found
}

/// The left side of the P inequality whose Q is the triple `q`.
pub fn block_and_triple(x: &Cube, d: Indices, q: Triple) -> f64 {
    d.block().map(|triple| x.at(triple)).sum::<f64>() + spokes(x, d, q)
}

/// The sum over the triples with one index in D and the other two from q.
fn spokes(x: &Cube, d: Indices, q: Triple) -> f64 {
    (0..3).map(|axis| d.on(axis).map(|index| x.at(moved(q, axis, index))).sum::<f64>()).sum()
}

/// Numbers the line that runs through `triple` along `axis`.
fn line_of(n: usize, triple: Triple, axis: usize) -> usize {
    triple[(axis + 1) % 3] * n + triple[(axis + 2) % 3]
}

fn pairs(n: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..n).flat_map(move |a| (a + 1..n).map(move |b| [a, b]))
}

/// The first place of the largest value, leaving one place out.
fn largest(values: &[f64], without: Option<usize>) -> Option<usize> {
    (0..values.len()).rev().filter(|&at| Some(at) != without).max_by(|&a, &b| values[a].total_cmp(&values[b]))
}

struct Search<'a> {
    x: &'a Cube,
    /// The sum of x over each line, for each axis.
    lines: Vec<[f64; 3]>,
    class: Class,
    /// The left side to beat.
    record: f64,
    found: Option<Inequality>,
}

impl Search<'_> {
    fn offer(&mut self, left_side: f64, d: Indices, q: Indices) {
        if left_side > self.record + ROUNDING {
            self.record = left_side;
            self.found = Some(Inequality { class: self.class, d, q });
        }
    }

    fn line(&self, triple: Triple, axis: usize) -> f64 {
        self.lines[line_of(self.x.n, triple, axis)][axis]
    }

    /// The sum over the three lines through q, which is the left side of its Q(1) inequality.
    fn cross(&self, q: Triple) -> f64 {
        (0..3).map(|axis| self.line(q, axis)).sum::<f64>() - 2.0 * self.x.at(q)
    }

    fn triples(&mut self) {
        for q in triples(self.x.n) {
            self.offer(self.cross(q), Indices::default(), Indices::of(&[q]));
        }
    }

    /// P(1) has four terms, and any of them can play s. If their sum exceeds 1, one exceeds 1/4.
    fn pairs_of_triples(&mut self) {
        for (s, value) in self.x.support().into_iter().filter(|&(_, value)| value > 0.25) {
            let d = Indices::of(&[s]);
            for t in triples(self.x.n).filter(|&t| d.meets(t) == 0) {
                self.offer(value + spokes(self.x, d, t), d, Indices::of(&[t]));
            }
        }
    }

    /// Q(2) and B have one index on axis `c` and two on each of `a` and `b`. Once those on `a` and `c` are
    /// chosen, each index on `b` adds a share of its own, so only the largest shares need be tried.
    fn squares(&mut self, c: usize) {
        let n = self.x.n;
        let [a, b] = [1, 2].map(|turn| (c + turn) % 3);
        let is_b = self.class == Class::B;
        let mut own = vec![0.0; n];
        let mut extra = vec![0.0; n];
        for [first, second, single] in triples(n).filter(|&[p, q, _]| p < q || (is_b && p > q)) {
            let cell = |on_a, on_b| moved(moved([single; 3], a, on_a), b, on_b);
            for index in 0..n {
                let (s, t) = (cell(first, index), cell(second, index));
                let (x_s, x_t) = (self.x.at(s), self.x.at(t));
                let share = self.line(s, c) + self.line(t, c) + self.line(s, a) - 2.0 * (x_s + x_t);
                (own[index], extra[index]) = match is_b {
                    true => (share + x_s, share - self.line(t, c) + x_t),
                    false => (share, share),
                };
            }
            let base = self.line(cell(first, 0), b) + self.line(cell(second, 0), b);
            let (top_own, top_extra) = (largest(&own, None), largest(&extra, None));
            let choices = [top_own.zip(largest(&extra, top_own)), largest(&own, top_extra).zip(top_extra)];
            for (u, v) in choices.into_iter().flatten() {
                let (s, both) =
                    (Indices::of(&[cell(first, u)]), Indices::of(&[cell(first, u), cell(second, v)]));
                let d = if is_b { s } else { Indices::default() };
                self.offer(base + own[u] + extra[v], d, both.minus(d));
            }
        }
    }

    /// The spokes of P(2) lie on the cross through q, so a block needs only the crosses that could lift it
    /// past the record. Where Q(1) holds, that leaves the blocks with x(D) > 1.
    fn blocks(&mut self) {
        let x = self.x;
        let n = x.n;
        let mut crosses: Vec<(Triple, f64)> = triples(n).map(|q| (q, self.cross(q))).collect();
        crosses.sort_by(|a, b| b.1.total_cmp(&a.1));
        for ([i, i2], [j, j2]) in pairs(n).flat_map(|rows| pairs(n).map(move |columns| (rows, columns))) {
            let layer = |k| x.sum(&[[i, j, k], [i, j2, k], [i2, j, k], [i2, j2, k]]);
            let layers: Vec<f64> = (0..n).map(layer).collect();
            if layers.iter().sum::<f64>() + crosses[0].1 <= self.record {
                continue;
            }
            for [k, k2] in pairs(n) {
                let (d, inside) = (Indices::of(&[[i, j, k], [i2, j2, k2]]), layers[k] + layers[k2]);
                for &(q, cross) in &crosses {
                    if inside + cross <= self.record {
                        break;
                    }
                    if d.meets(q) == 0 {
                        self.offer(inside + spokes(x, d, q), d, Indices::of(&[q]));
                    }
                }
            }
        }
    }
}
