//! A box of blocks, and the slope rule on it. A surface is the depth of every column, section by section.

#[derive(Debug, Clone, Copy)]
pub struct Ground {
    pub sections: usize,
    /// Columns in each section.
    pub columns: usize,
    pub levels: usize,
}

impl Ground {
    /// The number of columns in all.
    pub fn area(self) -> usize {
        self.sections * self.columns
    }

    /// Level 0 is the top one.
    pub fn block(self, column: usize, level: usize) -> usize {
        column * self.levels + level
    }

    /// A column's section, and its place within that section.
    pub fn place(self, column: usize) -> (usize, usize) {
        (column / self.columns, column % self.columns)
    }

    /// The greatest depth that leaves room for a slope up to the rim. A lone section has no rim in front or behind.
    pub fn cap(self, column: usize) -> usize {
        let (i, j) = self.place(column);
        let across = if self.sections == 1 { self.levels } else { (i + 1).min(self.sections - i) };
        self.levels.min(across).min(j + 1).min(self.columns - j)
    }

    pub fn neighbours(self, column: usize) -> impl Iterator<Item = usize> {
        let (i, j) = self.place(column);
        let sides = [
            (j > 0).then(|| column - 1),
            (j + 1 < self.columns).then_some(column + 1),
            (i > 0).then(|| column - self.columns),
            (i + 1 < self.sections).then_some(column + self.columns),
        ];
        sides.into_iter().flatten()
    }

    /// The columns of the cone that frees `block`, each with its depth.
    pub fn cone(self, block: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
        let ((i, j), level) = (self.place(block / self.levels), block % self.levels);
        (i.saturating_sub(level)..self.sections.min(i + level + 1)).flat_map(move |row| {
            let reach = level - row.abs_diff(i);
            let places = j.saturating_sub(reach)..self.columns.min(j + reach + 1);
            places.map(move |place| (row * self.columns + place, reach + 1 - place.abs_diff(j)))
        })
    }

    /// The neighbouring columns whose depths differ by more than 1.
    pub fn cliffs(self, depths: &[usize]) -> Vec<[usize; 2]> {
        let pairs = (0..self.area()).flat_map(|a| self.neighbours(a).map(move |b| [a, b]));
        pairs.filter(|&[a, b]| depths[a] > depths[b] + 1).collect()
    }

    pub fn mined(self, depths: &[usize]) -> Vec<bool> {
        depths.iter().flat_map(|&depth| (0..self.levels).map(move |level| level < depth)).collect()
    }

    pub fn depths(self, mined: &[bool]) -> Vec<usize> {
        mined.chunks(self.levels).map(|column| column.iter().filter(|&&mined| mined).count()).collect()
    }
}
