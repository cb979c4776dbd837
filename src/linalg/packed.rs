//! A sparse matrix in three flat arrays.

/// Its lines are its columns or its rows, as the owner sees fit.
pub struct Packed {
    /// Where each line starts, and where the last one ends.
    pub starts: Vec<usize>,
    pub indices: Vec<usize>,
    pub values: Vec<f64>,
}

impl Default for Packed {
    fn default() -> Self {
        Self::new()
    }
}

impl Packed {
    pub fn new() -> Self {
        Self { starts: vec![0], indices: Vec::new(), values: Vec::new() }
    }

    pub fn lines(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn push(&mut self, index: usize, value: f64) {
        self.indices.push(index);
        self.values.push(value);
    }

    pub fn end_line(&mut self) {
        self.starts.push(self.indices.len());
    }

    pub fn length(&self, line: usize) -> usize {
        self.starts[line + 1] - self.starts[line]
    }

    #[inline(always)]
    pub fn line(&self, line: usize) -> impl Iterator<Item = (&usize, &f64)> {
        let (start, end) = (self.starts[line], self.starts[line + 1]);
        self.indices[start..end].iter().zip(&self.values[start..end])
    }

    /// The same matrix by its `lines` crosswise lines, each in ascending order.
    pub fn transposed(&self, lines: usize) -> Self {
        let mut starts = vec![0; lines + 1];
        for &index in &self.indices {
            starts[index + 1] += 1;
        }
        for line in 0..lines {
            starts[line + 1] += starts[line];
        }
        let mut next = starts.clone();
        let (mut indices, mut values) = (vec![0; self.indices.len()], vec![0.0; self.indices.len()]);
        for line in 0..self.lines() {
            for (&index, &value) in self.line(line) {
                (indices[next[index]], values[next[index]]) = (line, value);
                next[index] += 1;
            }
        }
        Self { starts, indices, values }
    }

    /// The product of each line with `vector`.
    pub fn times(&self, vector: &[f64]) -> Vec<f64> {
        let mut product = vec![0.0; self.lines()];
        for (line, product) in product.iter_mut().enumerate() {
            let mut sum = 0.0;
            for (&index, value) in self.line(line) {
                sum += value * vector[index];
            }
            *product = sum;
        }
        product
    }
}
