//! Fewer points that draw the same picture.

/// In pixels.
const UNSEEN: f64 = 0.2;
/// Simplifying this many points at a time keeps the work linear.
const STRETCH: usize = 256;
const MAX_POINTS: usize = 8000;

/// The rows to keep of equally long columns: in each `bucket` rows, the last and each column's extremes.
pub(crate) fn extremes(columns: &[&[f64]], bucket: usize) -> Vec<usize> {
    let rows = columns.first().map_or(0, |column| column.len());
    let mut kept = Vec::from_iter((rows > 0).then_some(0));
    for start in (0..rows).step_by(bucket) {
        let end = rows.min(start + bucket);
        for column in columns {
            let (known, order) = ((start..end).filter(|&row| column[row].is_finite()), |a: &usize, b: &usize| {
                column[*a].total_cmp(&column[*b])
            });
            kept.extend(known.clone().min_by(order).into_iter().chain(known.max_by(order)));
        }
        kept.push(end - 1);
    }
    kept.sort_unstable();
    kept.dedup();
    kept
}

/// Drops the pixels that a straight line passes through anyway (Douglas and Peucker 1973). If too
/// many are left, it keeps the peaks.
pub(super) fn simplified(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let mut kept = vec![points[0]];
    for start in (0..points.len() - 1).step_by(STRETCH) {
        keep_corners(&points[start..points.len().min(start + STRETCH + 1)], &mut kept);
    }
    if kept.len() <= MAX_POINTS {
        return kept;
    }
    let (x, y): (Vec<f64>, Vec<f64>) = kept.iter().map(|point| (point[0], point[1])).unzip();
    extremes(&[&x, &y], kept.len().div_ceil(MAX_POINTS / 5)).into_iter().map(|row| kept[row]).collect()
}

/// Adds the corners of a stretch and its last point.
fn keep_corners(stretch: &[[f64; 2]], kept: &mut Vec<[f64; 2]>) {
    let (first, last) = (stretch[0], stretch[stretch.len() - 1]);
    let chord = [last[0] - first[0], last[1] - first[1]];
    let distance = |point: [f64; 2]| {
        let [x, y] = [point[0] - first[0], point[1] - first[1]];
        let along = ((x * chord[0] + y * chord[1]) / (chord[0].powi(2) + chord[1].powi(2) + 1e-12)).clamp(0.0, 1.0);
        ((x - along * chord[0]).powi(2) + (y - along * chord[1]).powi(2)).sqrt()
    };
    let farthest = (1..stretch.len() - 1).map(|at| (at, distance(stretch[at]))).max_by(|a, b| a.1.total_cmp(&b.1));
    match farthest.filter(|farthest| farthest.1 > UNSEEN) {
        Some((corner, _)) => {
            keep_corners(&stretch[..=corner], kept);
            keep_corners(&stretch[corner..], kept);
        }
        None => kept.push(last),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_trace_keeps_spikes_one_sample_wide() {
        let mut points: Vec<[f64; 2]> =
            (0..300_000).map(|row| [f64::from(row) / 600.0, 20.0 * f64::from(row).sin()]).collect();
        let spikes = [(1234, 90.0), (150_001, -70.0), (299_998, 45.0)];
        spikes.iter().for_each(|&(row, height)| points[row][1] = height);
        let kept = simplified(&points);
        assert!(kept.len() <= MAX_POINTS + 1);
        assert!(spikes.iter().all(|&(row, _)| kept.contains(&points[row])));
    }

    #[test]
    fn a_line_that_doubles_back_keeps_its_turn() {
        let points = [0.0, 5.0, 10.0, 7.0, 3.0].map(|at| [at, at]);
        assert_eq!(simplified(&points), [[0.0; 2], [10.0; 2], [3.0; 2]]);
    }
}
