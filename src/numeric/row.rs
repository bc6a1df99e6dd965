//! Weighted sums of a structure's unknowns.

/// Unknowns with their weights.
pub(crate) type Row = Vec<(usize, f64)>;

pub(crate) fn weighted(row: &[(usize, f64)], values: &[f64]) -> f64 {
    row.iter().map(|&(unknown, weight)| weight * values[unknown]).sum()
}

/// Zero if the row does not hold that unknown.
pub(crate) fn weight_of(row: &[(usize, f64)], wanted: usize) -> f64 {
    row.iter().filter(|&&(unknown, _)| unknown == wanted).map(|&(_, weight)| weight).sum()
}

/// The sum of rows, each times its factor.
pub(crate) fn combined<'r>(rows: impl IntoIterator<Item = (&'r Row, f64)>) -> Row {
    let mut terms = Row::new();
    for (row, factor) in rows {
        terms.extend(row.iter().map(|&(unknown, weight)| (unknown, weight * factor)));
    }
    terms.sort_by_key(|&(unknown, _)| unknown);

    let mut sum = Row::new();
    for of_one_unknown in terms.chunk_by(|(first, _), (second, _)| first == second) {
        let (unknown, _) = of_one_unknown[0];
        let weight = weight_of(of_one_unknown, unknown);
        if weight != 0.0 {
            sum.push((unknown, weight));
        }
    }
    sum
}

#[inline(always)]
pub(crate) fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(a, b)| a * b).sum()
}
