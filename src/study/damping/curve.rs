//! The design curve, damping = a + C (mu - 1)/(pi mu), by least squares.

use super::moments::{Moments, standard_deviation};
use super::run::{Cell, Run};
use crate::numeric::rounded;
use crate::results::{Field, Measure, damping_curve};
use crate::solve::Status;
use crate::study::estimate::{Estimate, with_intervals};
use crate::table::Table;
use statrs::distribution::{ContinuousCDF, StudentsT};
use std::collections::BTreeMap;
use std::f64::consts::PI;

/// Records, and samples, are dealt into at most this many groups for the jackknife.
const GROUPS: usize = 64;
/// Points whose ductility terms have a smaller standard deviation than this determine no slope.
const LEAST_SPREAD: f64 = 1e-6;
/// If no run has a lower ductility than this, `a` is a guess.
const NEAR_YIELD: f64 = 2.0;
/// A larger share of runs with no ratio is worth a warning.
const MISSING_SHARE: f64 = 0.05;

/// What C multiplies.
pub(crate) fn ductility_term(ductility: f64) -> f64 {
    (ductility - 1.0) / (PI * ductility)
}

#[derive(Debug, Clone, Copy)]
struct Line {
    a: f64,
    c: f64,
}

impl Line {
    /// NaN if the points do not determine it.
    fn through(points: &Moments) -> Self {
        let is_determined = points.count >= 3.0 && points.xx > points.count * LEAST_SPREAD * LEAST_SPREAD;
        let c = if is_determined { points.xy / points.xx } else { f64::NAN };
        Self { a: points.mean_y - c * points.mean_x, c }
    }
}

/// What became of the runs. All but `extrapolated`, which are among those fitted, add up to the study's.
#[derive(Debug, Clone, Copy, Default)]
struct Counts {
    fitted: usize,
    extrapolated: usize,
    below_yield: usize,
    no_ratio: usize,
    collapsed: usize,
    not_converged: usize,
}

/// The points of one measure of damping. Its memory does not grow with the samples.
pub(super) struct Points {
    measure: &'static str,
    counts: Counts,
    least_ductility: f64,
    most_ductility: f64,
    by_cell: BTreeMap<Cell, Moments>,
    by_record: [Moments; GROUPS],
    by_sample: [Moments; GROUPS],
    within_data: Moments,
}

pub(super) struct Curve {
    measure: &'static str,
    a: Estimate,
    c: Estimate,
    residual_sd: f64,
    record_sd: f64,
    material_sd: f64,
    r_squared: f64,
    least_ductility: f64,
    most_ductility: f64,
    within_data: Line,
    counts: Counts,
}

impl Points {
    pub(super) fn of(measure: &'static str) -> Self {
        Self {
            measure,
            counts: Counts::default(),
            least_ductility: f64::NAN,
            most_ductility: f64::NAN,
            by_cell: BTreeMap::new(),
            by_record: [Moments::default(); GROUPS],
            by_sample: [Moments::default(); GROUPS],
            within_data: Moments::default(),
        }
    }

    pub(super) fn add(&mut self, run: &Run, ductility: f64, damping: f64) {
        match run.status {
            Status::Collapsed => self.counts.collapsed += 1,
            Status::NotConverged => self.counts.not_converged += 1,
            _ if ductility < 1.0 => self.counts.below_yield += 1,
            _ if !damping.is_finite() => self.counts.no_ratio += 1,
            _ => self.add_point(run, ductility, damping),
        }
    }

    fn add_point(&mut self, run: &Run, ductility: f64, damping: f64) {
        let term = ductility_term(ductility);
        self.counts.fitted += 1;
        self.least_ductility = self.least_ductility.min(ductility);
        self.most_ductility = self.most_ductility.max(ductility);
        self.by_cell.entry(run.cell).or_default().add(term, damping);
        self.by_record[run.cell.record % GROUPS].add(term, damping);
        self.by_sample[run.sample % GROUPS].add(term, damping);
        if run.status == Status::Extrapolated {
            self.counts.extrapolated += 1;
        } else {
            self.within_data.add(term, damping);
        }
    }

    pub(super) fn fit(&self) -> Curve {
        let all = Moments::pooled(&self.by_record);
        let line = Line::through(&all);
        let if_fitted = |value: f64| if line.c.is_nan() { f64::NAN } else { value };
        let cells = self.by_cell.len() as f64;
        let miss = |cell: &Moments| cell.mean_y - line.a - line.c * cell.mean_x;
        let between_cells: f64 = self.by_cell.values().map(|cell| miss(cell).powi(2)).sum();
        let within_cells: f64 = self.by_cell.values().map(|cell| cell.squares_about(line.c)).sum();
        Curve {
            measure: self.measure,
            a: self.estimate(line.a, |line| line.a),
            c: self.estimate(line.c, |line| line.c),
            residual_sd: if_fitted(standard_deviation(all.squares_about(line.c), all.count - 2.0)),
            record_sd: standard_deviation(between_cells, cells - 2.0),
            material_sd: if_fitted(standard_deviation(within_cells, all.count - cells)),
            r_squared: if_fitted(1.0 - all.squares_about(line.c) / all.yy),
            least_ductility: self.least_ductility,
            most_ductility: self.most_ductility,
            within_data: Line::through(&self.within_data),
            counts: self.counts,
        }
    }

    /// With its 95 % interval. The runs of one record are not independent, nor are those of one sample,
    /// so the variance is that of a jackknife over the records plus that of one over the samples.
    fn estimate(&self, value: f64, coefficient: fn(Line) -> f64) -> Estimate {
        let Some(of_records) = jackknife_margin(&self.by_record, coefficient) else {
            return Estimate { value, low: f64::NAN, high: f64::NAN };
        };
        let of_samples = jackknife_margin(&self.by_sample, coefficient).unwrap_or(0.0);
        Estimate::with_margin(value, libm::hypot(of_records, of_samples))
    }
}

/// Half the 95 % interval, from the fits that each leave one group out. `None` for fewer than two groups.
fn jackknife_margin(groups: &[Moments], coefficient: fn(Line) -> f64) -> Option<f64> {
    let groups: Vec<Moments> = groups.iter().copied().filter(|group| group.count > 0.0).collect();
    let count = groups.len() as f64;
    let student = StudentsT::new(0.0, 1.0, count - 1.0).ok()?;
    let mut fits = Moments::default();
    for left_out in 0..groups.len() {
        let others = Moments::pooled(groups[..left_out].iter().chain(&groups[left_out + 1..]));
        fits.add_value(coefficient(Line::through(&others)));
    }
    Some(student.inverse_cdf(0.975) * (fits.yy * (count - 1.0) / count).sqrt())
}

impl Curve {
    pub(super) fn warnings(&self) -> Vec<String> {
        let Counts { fitted, extrapolated, below_yield, no_ratio, .. } = self.counts;
        let measure = self.measure.replace('_', " ");
        if self.c.value.is_nan() {
            return vec![format!(
                "no design curve of {measure}: it takes three runs of different ductility, and {fitted} can be used \
                 ({below_yield} are below yield, and {no_ratio} have no ratio). Add intensities between yield and collapse."
            )];
        }
        let mut doubts = Vec::new();
        if extrapolated > 0 {
            doubts.push(format!(
                "{extrapolated} of its {fitted} runs went past the joint's data (a_within_data and C_within_data leave them out)"
            ));
        }
        if no_ratio as f64 > MISSING_SHARE * (fitted + no_ratio) as f64 {
            doubts.push(format!(
                "{no_ratio} of the {} runs past yield have no ratio and are left out",
                fitted + no_ratio
            ));
        }
        if self.least_ductility > NEAR_YIELD {
            doubts.push(format!(
                "no run has a ductility under {}, so a is extrapolated (add lower intensities)",
                rounded(self.least_ductility)
            ));
        }
        if self.c.high < 0.0 {
            doubts.push("damping falls as ductility grows, so C is negative".to_owned());
        } else if self.c.low < 0.0 {
            doubts.push(
                "the interval of C includes zero, so the runs do not show that damping rises with ductility".to_owned(),
            );
        }
        if doubts.is_empty() {
            return Vec::new();
        }
        vec![format!("in the design curve of {measure}, {}.", doubts.join("; "))]
    }
}

const OF_CURVE: &[Measure<Curve>] = &[
    Measure::new(damping_curve::RESIDUAL_SD, |curve| curve.residual_sd),
    Measure::new(damping_curve::RECORD_SD, |curve| curve.record_sd),
    Measure::new(damping_curve::MATERIAL_SD, |curve| curve.material_sd),
    Measure::new(damping_curve::R_SQUARED, |curve| curve.r_squared),
    Measure::new(damping_curve::LEAST_DUCTILITY, |curve| curve.least_ductility),
    Measure::new(damping_curve::MOST_DUCTILITY, |curve| curve.most_ductility),
    Measure::new(damping_curve::A_WITHIN_DATA, |curve| curve.within_data.a),
    Measure::new(damping_curve::C_WITHIN_DATA, |curve| curve.within_data.c),
    Measure::new(damping_curve::FITTED, |curve| curve.counts.fitted as f64),
    Measure::new(damping_curve::EXTRAPOLATED, |curve| curve.counts.extrapolated as f64),
    Measure::new(damping_curve::BELOW_YIELD, |curve| curve.counts.below_yield as f64),
    Measure::new(damping_curve::NO_RATIO, |curve| curve.counts.no_ratio as f64),
    Measure::new(damping_curve::COLLAPSED, |curve| curve.counts.collapsed as f64),
    Measure::new(damping_curve::NOT_CONVERGED, |curve| curve.counts.not_converged as f64),
];

pub(super) fn table(curves: &[Curve]) -> Table {
    let estimated = |field: Field, estimate: fn(&Curve) -> Estimate| {
        let estimates: Vec<Estimate> = curves.iter().map(estimate).collect();
        with_intervals(&field.unitless(Vec::new()), &estimates)
    };
    let names: Vec<&str> = curves.iter().map(|curve| curve.measure).collect();
    let mut columns = vec![damping_curve::MEASURE.each_flag(&names.join(" "))];
    columns.extend(estimated(damping_curve::A, |curve| curve.a));
    columns.extend(estimated(damping_curve::C, |curve| curve.c));
    for measure in OF_CURVE {
        columns.push(measure.field.unitless(curves.iter().map(measure.value).collect()));
    }
    Table { columns }
}

#[cfg(test)]
mod tests {
    use super::*;
    use chacha20::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    const DUCTILITIES: [f64; 5] = [1.0, 1.5, 2.0, 4.0, 8.0];
    /// 0.05 + 0.6 (mu - 1)/(pi mu) at those, worked out by hand.
    const DAMPINGS: [f64; 5] = [0.05, 0.113_661_977, 0.145_492_966, 0.193_239_449, 0.217_112_690];

    fn run(status: Status, level: usize, record: usize, sample: usize) -> Run {
        Run { status, cell: Cell { level, record }, sample, ..Run::default() }
    }

    /// Each record and each sample shifts all of its runs alike.
    fn shifted(of_records: &[f64], of_samples: &[f64]) -> Points {
        let mut points = Points::of("damping");
        for (sample, of_sample) in of_samples.iter().enumerate() {
            for (level, ductility) in DUCTILITIES.into_iter().enumerate() {
                for (record, of_record) in of_records.iter().enumerate() {
                    let damping = DAMPINGS[level] + of_record + of_sample;
                    points.add(&run(Status::Ok, level, record, sample), ductility, damping);
                }
            }
        }
        points
    }

    fn normals(random: &mut ChaCha8Rng, count: usize, sd: f64) -> Vec<f64> {
        (0..count).map(|_| sd * random.sample::<f64, _>(rand_distr::StandardNormal)).collect()
    }

    #[test]
    fn points_on_a_curve_return_it_whatever_is_left_out() {
        let mut points = shifted(&[0.0; 2], &[0.0]);
        points.add(&run(Status::Collapsed, 0, 2, 0), 30.0, 0.9);
        points.add(&run(Status::NotConverged, 1, 2, 0), 3.0, 0.9);
        points.add(&run(Status::Ok, 2, 2, 0), 0.99, 0.9);
        points.add(&run(Status::Ok, 3, 2, 0), 3.0, f64::NAN);
        let curve = points.fit();
        assert!((curve.a.value - 0.05).abs() < 1e-8 && (curve.c.value - 0.6).abs() < 1e-8 && curve.residual_sd < 1e-8);
        let Counts { fitted, below_yield, no_ratio, collapsed, not_converged, .. } = curve.counts;
        assert_eq!([fitted, below_yield, no_ratio, collapsed, not_converged], [10, 1, 1, 1, 1]);
        assert!(curve.material_sd.is_nan());

        points.add(&run(Status::Extrapolated, 4, 2, 0), 20.0, 0.9);
        let curve = points.fit();
        assert!(curve.c.value > 1.0 && (curve.within_data.c - 0.6).abs() < 1e-8);
        assert!(curve.warnings()[0].contains("1 of its 11 runs went past"));
    }

    #[test]
    fn the_scatter_of_records_and_of_samples_is_told_apart() {
        let curve = shifted(&[-0.03, 0.03], &[-0.01, 0.0, 0.01]).fit();
        // Ten cells miss the curve by 0.03, and two coefficients were fitted.
        assert!((curve.record_sd - 0.03 * (10.0_f64 / 8.0).sqrt()).abs() < 1e-8);
        assert!((curve.material_sd - 0.01).abs() < 1e-8);
        assert!((curve.residual_sd - ((30.0 * 9e-4 + 20.0 * 1e-4) / 28.0_f64).sqrt()).abs() < 1e-8);
    }

    #[test]
    fn intervals_cover_the_truth_though_runs_share_records_and_samples() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let covers = |_: &usize| {
            let Estimate { low, high, .. } =
                shifted(&normals(&mut random, 12, 0.03), &normals(&mut random, 8, 0.015)).fit().a;
            (low..=high).contains(&0.05)
        };
        let covered = (0..1000).filter(covers).count();
        assert!((935..=980).contains(&covered), "{covered}");
    }

    #[test]
    fn one_ductility_gives_no_curve() {
        let mut points = Points::of("damping");
        for record in 0..5 {
            points.add(&run(Status::Ok, 0, record, 0), 3.0, 0.1 * record as f64);
        }
        let curve = points.fit();
        assert!(
            curve.a.value.is_nan() && curve.residual_sd.is_nan() && curve.warnings()[0].starts_with("no design curve")
        );
    }
}
