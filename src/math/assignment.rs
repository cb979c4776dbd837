//! The assignment problem, by shortest augmenting paths with prices (the Hungarian method).

/// The column of each row in a cheapest assignment of `n` rows to `n` columns. Costs must be finite.
pub fn cheapest(n: usize, cost: &dyn Fn(usize, usize) -> f64) -> Vec<usize> {
    // Column n stands for the row that is being added, and row n for no row.
    let (mut row_price, mut column_price) = (vec![0.0; n], vec![0.0; n + 1]);
    let (mut owner, mut before) = (vec![n; n + 1], vec![n; n + 1]);
    for row in 0..n {
        let (mut slack, mut reached, mut column) = (vec![f64::INFINITY; n + 1], vec![false; n + 1], n);
        owner[n] = row;
        while owner[column] != n {
            reached[column] = true;
            let (from, mut nearest) = (owner[column], n);
            for to in (0..n).filter(|&to| !reached[to]) {
                let reduced = cost(from, to) - row_price[from] - column_price[to];
                if reduced < slack[to] {
                    (slack[to], before[to]) = (reduced, column);
                }
                if slack[to] < slack[nearest] {
                    nearest = to;
                }
            }
            let rise = slack[nearest];
            for to in 0..=n {
                if reached[to] {
                    row_price[owner[to]] += rise;
                    column_price[to] -= rise;
                } else {
                    slack[to] -= rise;
                }
            }
            column = nearest;
        }
        while column != n {
            owner[column] = owner[before[column]];
            column = before[column];
        }
    }
    let mut columns = vec![0; n];
    (0..n).for_each(|column| columns[owner[column]] = column);
    columns
}
