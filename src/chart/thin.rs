//! Fewer points that draw the same picture.

use super::point::Point;

/// A distance too small to see, in pixels.
const UNSEEN: f64 = 0.2;
/// Simplifying this many points at a time keeps the work linear.
const STRETCH: usize = 256;
const MAX_POINTS: usize = 8000;
/// The last row, and the least and the greatest of x and of y.
const KEPT_OF_A_BUCKET: usize = 5;

/// The rows to keep of equally long columns: the first, and in each `bucket` rows the last and each column's extremes.
pub(crate) fn extremes(columns: &[&[f64]], bucket: usize) -> Vec<usize> {
    let rows = columns.first().map_or(0, |column| column.len());
    if rows == 0 {
        return Vec::new();
    }
    let mut kept = vec![0];
    for start in (0..rows).step_by(bucket) {
        let end = rows.min(start + bucket);
        for column in columns {
            let finite_rows = (start..end).filter(|&row| column[row].is_finite());
            let by_value = |a: &usize, b: &usize| column[*a].total_cmp(&column[*b]);
            kept.extend(finite_rows.clone().min_by(by_value));
            kept.extend(finite_rows.max_by(by_value));
        }
        kept.push(end - 1);
    }
    kept.sort_unstable();
    kept.dedup();
    kept
}

/// Drops the pixels that a straight line passes through anyway (Douglas and Peucker 1973). If too
/// many are left, it keeps the peaks.
pub(super) fn simplified(points: &[Point]) -> Vec<Point> {
    let mut kept = vec![points[0]];
    for start in (0..points.len() - 1).step_by(STRETCH) {
        let end = points.len().min(start + STRETCH + 1);
        keep_corners(&points[start..end], &mut kept);
    }
    if kept.len() <= MAX_POINTS {
        return kept;
    }
    let x: Vec<f64> = kept.iter().map(|point| point.x).collect();
    let y: Vec<f64> = kept.iter().map(|point| point.y).collect();
    let bucket = kept.len().div_ceil(MAX_POINTS / KEPT_OF_A_BUCKET);
    extremes(&[&x, &y], bucket).into_iter().map(|row| kept[row]).collect()
}

/// Adds the corners of a stretch and its last point.
fn keep_corners(stretch: &[Point], kept: &mut Vec<Point>) {
    let last = stretch.len() - 1;
    let mut corner = 0;
    let mut largest_distance = 0.0;
    for index in 1..last {
        let distance = distance_to_segment(stretch[index], stretch[0], stretch[last]);
        if distance >= largest_distance {
            corner = index;
            largest_distance = distance;
        }
    }
    if largest_distance > UNSEEN {
        keep_corners(&stretch[..=corner], kept);
        keep_corners(&stretch[corner..], kept);
    } else {
        kept.push(stretch[last]);
    }
}

fn distance_to_segment(point: Point, start: Point, end: Point) -> f64 {
    let chord = Point::new(end.x - start.x, end.y - start.y);
    let x = point.x - start.x;
    let y = point.y - start.y;
    // The small term keeps a segment of no length from dividing by zero.
    let squared_length = chord.x.powi(2) + chord.y.powi(2) + 1e-12;
    let along = ((x * chord.x + y * chord.y) / squared_length).clamp(0.0, 1.0);
    ((x - along * chord.x).powi(2) + (y - along * chord.y).powi(2)).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_trace_keeps_spikes_one_sample_wide() {
        let mut points: Vec<Point> =
            (0..300_000).map(|row| Point::new(f64::from(row) / 600.0, 20.0 * f64::from(row).sin())).collect();
        let spikes = [(1234, 90.0), (150_001, -70.0), (299_998, 45.0)];
        for (row, height) in spikes {
            points[row].y = height;
        }
        let kept = simplified(&points);
        assert!(kept.len() <= MAX_POINTS + 1);
        assert!(spikes.iter().all(|&(row, _)| kept.contains(&points[row])));
    }

    #[test]
    fn a_line_that_doubles_back_keeps_its_turn() {
        let on_diagonal = |at: f64| Point::new(at, at);
        let points = [0.0, 5.0, 10.0, 7.0, 3.0].map(on_diagonal);
        assert_eq!(simplified(&points), [0.0, 10.0, 3.0].map(on_diagonal));
    }
}
