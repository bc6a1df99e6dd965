//! The tables of a damping study.

use super::field::{flags, integer, quantity, ratio};
use super::{Family, Field, Pattern, runs};
use crate::units::Dimension::Length;

tables! {
    /// The columns that [`damping_by_intensity`] and [`damping_by_slip`] share. A row is of a group of runs.
    mod damping_groups {
        TABLE: Pattern = Pattern("damping/by_{}");
        PEAK_SLIP = quantity("peak_slip", Length, "geometric mean of the peak slips");
        DUCTILITY = ratio("ductility", "that slip over the yield slip");
        FINISHED = integer("finished", "runs that finished");
        EXTRAPOLATED = integer("extrapolated", "those that went past the joint's data");

        MATCHED_DAMPING = ratio(runs::MATCHED_DAMPING.name, "mean of the runs that have this ratio");
        MATCHED_RUNS = integer("matched_runs", "runs that have this ratio");
        MATCHED_SD = ratio("matched_sd", "standard deviation over those runs");
        MATCHED_RECORD_SD = ratio("matched_record_sd", "standard deviation of the records' means");
        MATCHED_MATERIAL_SD = ratio("matched_material_sd", "that of the samples about their record's mean");

        EFFECTIVE_DAMPING = ratio(runs::EFFECTIVE_DAMPING.name, MATCHED_DAMPING.description);
        EFFECTIVE_RUNS = integer("effective_runs", MATCHED_RUNS.description);
        EFFECTIVE_SD = ratio("effective_sd", MATCHED_SD.description);
        EFFECTIVE_RECORD_SD = ratio("effective_record_sd", MATCHED_RECORD_SD.description);
        EFFECTIVE_MATERIAL_SD = ratio("effective_material_sd", MATCHED_MATERIAL_SD.description);

        VISCOUS_DAMPING = ratio("viscous_damping", "mean viscous part of the effective damping ratio");
    } with families {
        /// For each source.
        FROM = Family(ratio("from_{}", "mean part of the effective damping ratio that comes from {}"));
    }

    /// A row for each intensity, with the columns of [`damping_groups`] too.
    mod damping_by_intensity {
        TABLE: &str = "damping/by_intensity";
        INTENSITY = runs::INTENSITY;
        FAILED = integer("failed", "runs left out because they collapsed or did not converge");
    }

    /// A row for each range of peak slip, with the columns of [`damping_groups`] too.
    mod damping_by_slip {
        TABLE: &str = "damping/by_slip";
        LEAST_SLIP = quantity("least_slip", Length, "where this range of peak slip starts");
        MOST_SLIP = quantity("most_slip", Length, "where this range of peak slip ends");
    }

    /// One row.
    mod damping_yield {
        TABLE: &str = "damping/yield";
        METHOD = flags("method", "how the yield slip was found");
        YIELD_SLIP = quantity("yield_slip", Length, "slip at a ductility of 1");
        ULTIMATE_SLIP = quantity("ultimate_slip", Length, "end of the backbone behind the EEEP curve");
    }

    /// A design curve for each measure of damping. `A` and `C` each have their `LOW` and `HIGH`.
    mod damping_curve {
        TABLE: &str = "damping/curve";
        MEASURE = flags("measure", "the column of /runs that is fitted");
        A = ratio("a", "damping at yield, in a + C (mu - 1)/(pi mu)");
        C = ratio("C", "coefficient of (mu - 1)/(pi mu)");
        RESIDUAL_SD = ratio("residual_sd", "standard deviation of the runs about the curve");
        RECORD_SD = ratio("record_sd", "the same of each record's mean at each intensity");
        MATERIAL_SD = ratio("material_sd", "the same of the samples about those means");
        R_SQUARED = ratio("r_squared", "share of the variance that the curve explains");
        LEAST_DUCTILITY = ratio("least_ductility", "least ductility of a run fitted");
        MOST_DUCTILITY = ratio("most_ductility", "largest ductility of a run fitted");
        A_WITHIN_DATA = ratio("a_within_data", "a without the extrapolated runs");
        C_WITHIN_DATA = ratio("C_within_data", "C without the extrapolated runs");
        FITTED = integer("fitted", "runs fitted");
        EXTRAPOLATED = integer("extrapolated", "runs fitted that went past the joint's data");
        BELOW_YIELD = integer("below_yield", "runs left out for a ductility under 1");
        NO_RATIO = integer("no_ratio", "runs past yield left out because their ratio is NaN");
        COLLAPSED = integer("collapsed", "runs left out because they collapsed");
        NOT_CONVERGED = integer("not_converged", "runs left out because they did not converge");
    }
}
