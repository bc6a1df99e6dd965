//! The tables of laboratory tests, and of models that are compared with them.
//!
//! A test is stored as a run is, so a column that both have takes its name from the run's.

use super::field::{flags, integer, quantity, ratio};
use super::{Field, Pattern, cycle_fits, cycles, history, runs};
use crate::units::Dimension::{Force, Length, RootStiffness, Stiffness, Work};

tables! {
    /// A row for each test. It also has the figures of [`sides`], for the mean envelope.
    mod test_runs {
        TABLE: &str = runs::TABLE;
        RUN = integer(runs::RUN.name, "test, from 0");
        STATUS = flags(runs::STATUS.name, "always ok for a test");
        STEPS = integer(runs::STEPS.name, "rows after the first");
        CYCLES = runs::CYCLES;
        REVERSALS = integer("reversals", "reversals found");
        PEAK_SLIP = runs::PEAK_SLIP;
        PEAK_LOAD = quantity(runs::PEAK_LOAD.name, Force, "largest load");
        MAX_LOAD = quantity("max_load", Force, "highest load");
        MIN_LOAD = quantity("min_load", Force, "lowest load");
        TOTAL_WORK = quantity("total_work", Work, "integral of load over slip");
        DISSIPATED_WORK =
            quantity(runs::DISSIPATED_WORK.name, Work, "the same, since a test does not show its stored energy");
        ENERGY_ERROR = ratio(runs::ENERGY_ERROR.name, "not defined for a test");
        LINEAR_DAMPING = runs::LINEAR_DAMPING;
        NONLINEAR_DAMPING = runs::NONLINEAR_DAMPING;
        STRENGTH_LOSS = ratio("strength_loss", "largest loss of load from a step's first cycle to its third");
        DEAD_BAND = quantity("dead_band", Length, "how far the slip must turn back to count as a reversal");

        STRONGER_SIDE = flags("stronger_side", "the side with the higher envelope");
        STRONGER_ENVELOPE_PEAK_LOAD =
            quantity("stronger_envelope_peak_load", Force, "peak of the envelope, on the stronger side");
        STRONGER_ULTIMATE_SLIP = quantity("stronger_ultimate_slip", Length,
            "slip at which the envelope falls to 0.8 of its peak, or its last, on the stronger side");
        STRONGER_EEEP_YIELD_LOAD = quantity("stronger_eeep_yield_load", Force,
            "yield load of the equivalent energy curve, on the stronger side");
        STRONGER_EEEP_DUCTILITY =
            ratio("stronger_eeep_ductility", "ultimate slip over that yield slip, on the stronger side");
    }

    /// What a test's cycles have besides the columns of [`cycles`].
    mod test_cycles {
        TABLE: &str = cycles::TABLE;
        STRENGTH_LOSS = ratio("strength_loss", "share of its step's first load that is lost");
    }

    /// A row for each row of one test.
    mod test_history {
        TABLE: Pattern = history::TABLE;
        TIME = ratio(history::TIME.name, "row of the test, from 0");
        SLIP = quantity(history::SLIP.name, Length, "slip");
        LOAD = quantity(history::LOAD.name, Force, "load");
        WORK = quantity("work", Work, "integral of load over slip so far");
    }

    /// The envelopes of one test.
    mod envelope {
        TABLE: Pattern = Pattern("envelope/{}");
        SLIP = quantity("slip", Length, "size of the slip");
        POSITIVE = quantity("positive", Force, "size of the load on the positive envelope");
        NEGATIVE = quantity("negative", Force, "size of the load on the negative envelope");
        MEAN = quantity("mean", Force, "size of the load on the mean envelope");
    }

    /// A row for each side of one test.
    mod sides {
        TABLE: Pattern = Pattern("sides/{}");
        SIDE = flags("side", "side of the test");
        ENVELOPE_PEAK_LOAD = quantity("envelope_peak_load", Force, "peak of the envelope");
        ENVELOPE_PEAK_SLIP = quantity("envelope_peak_slip", Length, "slip at that peak");
        ULTIMATE_SLIP =
            quantity("ultimate_slip", Length, "slip at which the envelope falls to 0.8 of its peak, or its last");
        EEEP_STIFFNESS = quantity("eeep_stiffness", Stiffness, "secant stiffness at 0.4 of the peak");
        EEEP_YIELD_LOAD = quantity("eeep_yield_load", Force, "yield load of the equivalent energy curve");
        EEEP_YIELD_SLIP = quantity("eeep_yield_slip", Length, "yield slip of the equivalent energy curve");
        EEEP_DUCTILITY = ratio("eeep_ductility", "ultimate slip over that yield slip");
        EN12512_STIFFNESS = quantity("en12512_stiffness", Stiffness, "slope from 0.1 to 0.4 of the peak");
        EN12512_YIELD_LOAD = quantity("en12512_yield_load", Force, "yield load by EN 12512");
        EN12512_YIELD_SLIP = quantity("en12512_yield_slip", Length, "yield slip by EN 12512");
        EN12512_DUCTILITY = ratio("en12512_ductility", "ultimate slip over that yield slip");
    }

    /// A row for each point of one test at which a fault shows.
    mod findings {
        TABLE: Pattern = Pattern("findings/{}");
        ROW = integer("row", "row of the data, from 1");
        LINE = integer("line", "line of the file, from 1");
        FAULT = flags("fault", "what was found there");
        SLIP = test_history::SLIP;
        LOAD = test_history::LOAD;
    }

    /// The Kelvin parameters of one test as polynomials in the load. The gap is for the unit of force.
    mod regression {
        TABLE: Pattern = Pattern("regression/{}");
        POWER = integer("power", "power of the load");
        A = ratio(cycle_fits::A.name, "coefficient of A, per that power of {}");
        K = quantity(cycle_fits::K.name, Stiffness, "coefficient of K, per that power of {}");
        B = ratio(cycle_fits::B.name, "coefficient of B, per that power of {}");
        C1 = quantity(cycle_fits::C1.name, RootStiffness, "coefficient of C1, per that power of {}");
    }

    /// The columns of [`test_history`] for one test, and these.
    mod comparison_history {
        TABLE: Pattern = Pattern("comparison/history/{}");
        MODEL_LOAD = quantity("model_load", Force, "the model's load");
        MODEL_WORK = quantity("model_work", Work, "the model's work so far");
    }

    /// A row for each cycle of one test.
    mod comparison_cycles {
        TABLE: Pattern = Pattern("comparison/cycles/{}");
        CYCLE = integer(cycles::CYCLE.name, "cycle, from 1");
        SLIP = cycles::SLIP;
        MEASURED_LOAD = quantity("measured_load", Force, "half the range of load, measured");
        MODEL_LOAD = quantity("model_load", Force, "half the range of load, model");
        MEASURED_DISSIPATED_WORK = quantity("measured_dissipated_work", Work, "area of the full loop, measured");
        MODEL_DISSIPATED_WORK = quantity("model_dissipated_work", Work, "area of the full loop, model");
        MEASURED_LINEAR_DAMPING = ratio("measured_linear_damping", "linear damping ratio, measured");
        MODEL_LINEAR_DAMPING = ratio("model_linear_damping", "linear damping ratio, model");
        MEASURED_NONLINEAR_DAMPING = ratio("measured_nonlinear_damping", "nonlinear damping ratio, measured");
        MODEL_NONLINEAR_DAMPING = ratio("model_nonlinear_damping", "nonlinear damping ratio, model");
    }

    /// A row for each test.
    mod comparison_errors {
        TABLE: &str = "comparison/errors";
        RUN = test_runs::RUN;
        RMS_ERROR = ratio("rms_error", "RMS error in load over the RMS load");
        ENERGY_ERROR = ratio("energy_error", "the model's total work over the test's, less 1");
        DAMPING_ERROR = ratio("damping_error", "median size of the relative error in a cycle's linear damping");
        PEAK_ERROR = ratio("peak_error", "the model's largest load over the test's, less 1");
    }
}
