//! Measured tests as the tables of a result file.

use crate::lab::{Envelope, Reduction, Regression, Side, Test};
use crate::numeric::peak;
use crate::solve::Status;
use crate::study::cycle_tables;
use crate::table::{Column, Measure, Table, measured};
use crate::units::Dimension::{Force, Length, Ratio, RootStiffness, Stiffness, Work};
use crate::units::Labels;

const OF_TEST: &[Measure<Reduction>] = &[
    ("peak_slip", Length, "largest slip", |of| peak(&of.test.slips)),
    ("peak_load", Force, "largest load", |of| peak(&of.test.loads)),
    ("max_load", Force, "highest load", |of| of.test.loads.iter().copied().fold(f64::NAN, f64::max)),
    ("min_load", Force, "lowest load", |of| of.test.loads.iter().copied().fold(f64::NAN, f64::min)),
    ("total_work", Work, "integral of load over slip", |of| of.total_work),
    ("dissipated_work", Work, "the same, since a test does not show its stored energy", |of| of.total_work),
    ("energy_error", Ratio, "not defined for a test", |_| f64::NAN),
    ("linear_damping", Ratio, "linear damping ratio over all cycles", |of| of.totals.linear_damping()),
    ("nonlinear_damping", Ratio, "nonlinear damping ratio over all cycles", |of| of.totals.nonlinear_damping()),
    ("strength_loss", Ratio, "largest loss of load from a step's first cycle to its third", Reduction::strength_loss),
    ("dead_band", Length, "how far the slip must turn back to count as a reversal", |of| of.dead_band),
];

pub(crate) const OF_ENVELOPE: &[Measure<Envelope>] = &[
    ("envelope_peak_load", Force, "peak of the envelope", |of| of.peak().load),
    ("envelope_peak_slip", Length, "slip at that peak", |of| of.peak().slip),
    (
        "ultimate_slip",
        Length,
        "slip at which the envelope falls to 0.8 of its peak, or its last",
        Envelope::ultimate_slip,
    ),
    ("eeep_stiffness", Stiffness, "secant stiffness at 0.4 of the peak", |of| of.eeep().stiffness),
    ("eeep_yield_load", Force, "yield load of the equivalent energy curve", |of| of.eeep().load),
    ("eeep_yield_slip", Length, "yield slip of the equivalent energy curve", |of| of.eeep().slip),
    ("eeep_ductility", Ratio, "ultimate slip over that yield slip", |of| of.eeep().ductility),
    ("en12512_stiffness", Stiffness, "slope from 0.1 to 0.4 of the peak", |of| of.en12512().stiffness),
    ("en12512_yield_load", Force, "yield load by EN 12512", |of| of.en12512().load),
    ("en12512_yield_slip", Length, "yield slip by EN 12512", |of| of.en12512().slip),
    ("en12512_ductility", Ratio, "ultimate slip over that yield slip", |of| of.en12512().ductility),
];

/// The figures that `/runs` also gives for the stronger side.
const OF_STRONGER_SIDE: [&str; 4] = ["envelope_peak_load", "ultimate_slip", "eeep_yield_load", "eeep_ductility"];

/// The columns of `/runs` that replicates get statistics of.
pub(super) const SUMMARISED: &[&str] = &[
    "peak_load",
    "total_work",
    "linear_damping",
    "nonlinear_damping",
    "strength_loss",
    "envelope_peak_load",
    "ultimate_slip",
    "eeep_stiffness",
    "eeep_yield_load",
    "eeep_ductility",
    "en12512_yield_load",
    "en12512_ductility",
    "stronger_envelope_peak_load",
    "stronger_ultimate_slip",
];

pub(super) fn runs(tests: &[Reduction], labels: &Labels) -> Table {
    let each = |value: &dyn Fn(&Reduction) -> f64| tests.iter().map(value).collect::<Vec<f64>>();
    let mut columns = vec![
        Column::integers("run", "test, from 0", (0..tests.len()).map(|run| run as f64).collect()),
        Column::flags("status", "always ok for a test", Status::MEANINGS, each(&|_| Status::Ok.code())),
        Column::integers("steps", "rows after the first", each(&|of| (of.test.slips.len() - 1) as f64)),
        Column::integers("cycles", "cycles found", each(&|of| of.cycles.len() as f64)),
        Column::integers("reversals", "reversals found", each(&|of| of.turns.reversals.len() as f64)),
    ];
    columns.extend(measured(labels, OF_TEST, tests.iter()));
    let averages: Vec<_> = tests.iter().map(Reduction::sound_average).collect();
    columns.extend(envelope_figures(&averages, labels));

    let stronger_sides = each(&|of| of.stronger_side().code());
    columns.push(Column::flags("stronger_side", "the side with the higher envelope", Side::MEANINGS, stronger_sides));
    let stronger: Vec<_> = tests.iter().map(|of| of.sound_envelope(of.stronger_side())).collect();
    for figure in envelope_figures(&stronger, labels).filter(|figure| OF_STRONGER_SIDE.contains(&figure.name.as_str()))
    {
        let name = format!("stronger_{}", figure.name);
        let description = format!("{}, on the stronger side", figure.description);
        columns.push(Column { name, description, ..figure });
    }
    Table { columns }
}

/// A row for each envelope, which is NaN where there is none.
fn envelope_figures(envelopes: &[Option<&Envelope>], labels: &Labels) -> impl Iterator<Item = Column> {
    OF_ENVELOPE.iter().map(|&(name, dimension, what, value)| {
        let values = envelopes.iter().map(|envelope| envelope.map_or(f64::NAN, value)).collect();
        Column::new(name, labels.of(dimension), what, values)
    })
}

/// The figures of each side of one test.
pub(super) fn sides(of: &Reduction, labels: &Labels) -> Table {
    let side = Column::flags("side", "side of the test", Side::MEANINGS, Side::BOTH.map(Side::code).to_vec());
    let envelopes = Side::BOTH.map(|side| of.sound_envelope(side));
    Table { columns: [side].into_iter().chain(envelope_figures(&envelopes, labels)).collect() }
}

/// `/cycles` and `/cycle_fits`.
pub(super) fn cycles(tests: &[Reduction], labels: &Labels) -> (Table, Table) {
    let numbered = tests
        .iter()
        .enumerate()
        .flat_map(|(run, of)| of.cycles.iter().zip(1..).map(move |(cycle, number)| (run, number, cycle)));
    let (mut cycles, fits) = cycle_tables(labels, &[], &numbered.collect::<Vec<_>>());
    let losses = tests.iter().flat_map(Reduction::strength_losses).collect();
    cycles.columns.push(Column::new(
        "strength_loss",
        "1".into(),
        "share of its step's first load that is lost",
        losses,
    ));
    (cycles, fits)
}

pub(super) fn history(test: &Test, labels: &Labels) -> Table {
    let columns = vec![
        Column::new(
            "time",
            "1".into(),
            "row of the test, from 0",
            (0..test.slips.len()).map(|row| row as f64).collect(),
        ),
        Column::new("slip", labels.of(Length), "slip", test.slips.clone()),
        Column::new("load", labels.of(Force), "load", test.loads.clone()),
        Column::new("work", labels.of(Work), "integral of load over slip so far", test.works().collect()),
    ];
    Table { columns }
}

/// Both sides and their mean at every slip that any has a point at, and NaN beyond a side's reach.
pub(super) fn envelopes(of: &Reduction, labels: &Labels) -> Table {
    let sides = [("positive", &of.positive), ("negative", &of.negative), ("mean", &of.average)];
    let mut slips: Vec<f64> =
        sides.iter().flat_map(|side| side.1).flat_map(|envelope| envelope.slips.clone()).collect();
    slips.sort_by(f64::total_cmp);
    slips.dedup();
    let loads = sides.map(|(name, side)| {
        let load =
            |&slip: &f64| side.as_ref().filter(|side| slip <= side.reach()).map_or(f64::NAN, |side| side.load_at(slip));
        Column::new(
            name,
            labels.of(Force),
            format!("size of the load on the {name} envelope"),
            slips.iter().map(load).collect(),
        )
    });
    Table {
        columns: [Column::new("slip", labels.of(Length), "size of the slip", slips)].into_iter().chain(loads).collect(),
    }
}

pub(super) fn regression(Regression(coefficients): &Regression, labels: &Labels) -> Table {
    let parameters =
        [("A", Ratio), ("K", Stiffness), ("B", Ratio), ("C1", RootStiffness)].into_iter().zip(coefficients);
    let column = |((name, dimension), values): ((&str, _), &[f64; 3])| {
        Column::new(
            name,
            labels.of(dimension),
            format!("coefficient of {name}, per that power of {}", labels.force),
            values.to_vec(),
        )
    };
    Table {
        columns: [Column::integers("power", "power of the load", vec![0.0, 1.0, 2.0])]
            .into_iter()
            .chain(parameters.map(column))
            .collect(),
    }
}
