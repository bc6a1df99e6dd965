//! Any record, saved in any of the usual layouts, is read back as it was.

use crate::properties::assert_property;
use crate::support::Folder;
use nailsim::{Record, RecordOptions};
use proptest::prelude::*;
use proptest::sample::select;

#[derive(Debug, Clone)]
enum Layout {
    /// Under a heading, with the step given by the caller.
    OneColumn,
    WithTimes {
        separator: &'static str,
    },
    Peer {
        values_to_a_line: usize,
    },
}

#[derive(Debug, Clone)]
struct Saved {
    /// In g.
    accelerations: Vec<f64>,
    dt: f64,
    unit: &'static str,
    /// One g in that unit.
    gravity: f64,
    layout: Layout,
    line_end: &'static str,
}

prop_compose! {
    fn saved()(
        thousandths in proptest::collection::vec(-2000..2000_i32, 10..200),
        dt in select(&[0.01, 0.02, 0.005, 0.0025][..]),
        (unit, gravity) in select(&[("g", 1.0), ("m/s2", 9.80665), ("cm/s2", 980.665), ("mm/s2", 9806.65)][..]),
        layout in prop_oneof![
            Just(Layout::OneColumn),
            select(&[",", ";", "\t", "   "][..]).prop_map(|separator| Layout::WithTimes { separator }),
            (1..9_usize).prop_map(|values_to_a_line| Layout::Peer { values_to_a_line }),
        ],
        line_end in select(&["\n", "\r\n", "\r"][..]),
    ) -> Saved {
        let accelerations = thousandths.into_iter().map(|count| f64::from(count) / 1000.0).collect();
        Saved { accelerations, dt, unit, gravity, layout, line_end }
    }
}

impl Saved {
    fn text(&self) -> String {
        let Self { dt, unit, .. } = *self;
        let cells: Vec<String> =
            self.accelerations.iter().map(|value| format!("{:.9E}", value * self.gravity)).collect();
        let mut lines = Vec::new();
        match self.layout {
            Layout::OneColumn => {
                lines.push(format!("acc ({unit})"));
                lines.extend(cells);
            }
            Layout::WithTimes { separator } => {
                lines.push(format!("time (s){separator}acc ({unit})"));
                for (step, cell) in cells.iter().enumerate() {
                    lines.push(format!("{:.4}{separator}{cell}", step as f64 * dt));
                }
            }
            Layout::Peer { values_to_a_line } => {
                lines.push(format!("ACCELERATION TIME SERIES IN UNITS OF {}", unit.to_uppercase()));
                lines.push(format!("NPTS= {}, DT= {dt} SEC", cells.len()));
                lines.extend(cells.chunks(values_to_a_line).map(|cells| cells.join(" ")));
            }
        }
        lines.join(self.line_end) + self.line_end
    }
}

#[test]
fn a_record_is_read_back_as_it_was_saved() {
    let folder = Folder::new();
    assert_property(300, saved(), |saved| {
        let options = match saved.layout {
            Layout::OneColumn => RecordOptions::new().dt(saved.dt),
            _ => RecordOptions::new(),
        };
        let record = Record::open_with(folder.write("record", saved.text()), &options)?;
        prop_assert_eq!(record.dt(), saved.dt);
        prop_assert_eq!(record.accelerations().len(), saved.accelerations.len());
        for (found, expected) in record.accelerations().iter().zip(&saved.accelerations) {
            prop_assert!((found - expected).abs() < 1e-8, "{found} is not {expected}");
        }
        Ok(())
    });
}
