//! A laboratory test from a table: its slips and loads, found by their headings.

use super::series::{LOAD_WORDS, SLIP_WORDS, footer_note, is_time};
use super::sheet::{ColumnChoice, Sheet, Unit, table_text};
use crate::error::{Error, Result};
use crate::lab::{Place, Test};
use crate::units::{Dimension, Labels, Units};

/// What the user says about a test's file.
#[derive(Debug, Clone, Default)]
pub(crate) struct TestOptions {
    pub(crate) slip: Option<ColumnChoice>,
    pub(crate) load: Option<ColumnChoice>,
    /// The units wanted. They are also taken to be the file's, if it states none.
    pub(crate) units: Option<Units>,
    /// Whether the first row's slip and load are subtracted.
    pub(crate) zero: bool,
    /// Factors on the slips and the loads.
    pub(crate) scales: [Option<f64>; 2],
    /// The first and last rows of data to keep, from 1.
    pub(crate) rows: Option<(usize, usize)>,
    /// The test ends where the slip first passes this, after it is converted and scaled.
    pub(crate) until_slip: Option<f64>,
}

pub(crate) struct TestFile {
    pub(crate) test: Test,
    /// Where each point of `test` stands in the file.
    pub(crate) places: Vec<Place>,
    /// The units of `test`. One that is not known is `?`.
    pub(crate) labels: Labels,
    /// Which columns were read.
    pub(crate) choice: String,
}

struct Quantity {
    name: &'static str,
    dimension: Dimension,
    words: &'static [&'static str],
    symbols: &'static [&'static str],
}

const QUANTITIES: [Quantity; 2] = [
    Quantity {
        name: "slip", dimension: Dimension::Length, words: SLIP_WORDS, symbols: &["u", "d", "x", "δ", "delta"]
    },
    Quantity { name: "load", dimension: Dimension::Force, words: LOAD_WORDS, symbols: &["f", "p"] },
];

impl Quantity {
    fn unit(&self, sheet: &Sheet<'_>, column: usize, units: Units) -> Unit {
        sheet.headings[column].unit(|unit| units.size_of(unit, self.dimension))
    }

    /// The columns that may be this quantity: by name and unit, else by name, else by unit.
    fn candidates(&self, other: &Self, sheet: &Sheet<'_>) -> Vec<usize> {
        let has_unit = |quantity: &Self, column: usize| {
            matches!(quantity.unit(sheet, column, Units::NewtonMillimetre), Unit::Known(..))
        };
        let rank = |column: usize| {
            let heading = &sheet.headings[column];
            let is_ruled_out = has_unit(other, column) || is_time(heading);
            if is_ruled_out {
                0
            } else {
                2 * usize::from(heading.mentions(self.words, self.symbols)) + usize::from(has_unit(self, column))
            }
        };
        let columns = sheet.numeric_columns();
        let best = columns.iter().map(|&column| rank(column)).max().unwrap_or(0);
        columns.into_iter().filter(|&column| best > 0 && rank(column) == best).collect()
    }
}

fn choose_columns(sheet: &Sheet<'_>, options: &TestOptions) -> Result<[usize; 2]> {
    let given =
        [&options.slip, &options.load].map(|choice| choice.as_ref().map(|choice| sheet.choose(choice)).transpose());
    let mut found = [given[0].clone()?, given[1].clone()?];
    let candidates = [0, 1].map(|index| QUANTITIES[index].candidates(&QUANTITIES[1 - index], sheet));
    for index in [0, 1, 0] {
        let free = |column: &usize| Some(*column) != found[1 - index] && !is_time(&sheet.headings[*column]);
        // With one of two columns known, the other follows.
        let all = if candidates[index].is_empty() && found[1 - index].is_some() {
            sheet.numeric_columns()
        } else {
            candidates[index].clone()
        };
        if let (None, &[only]) = (found[index], &all.into_iter().filter(free).collect::<Vec<_>>()[..]) {
            found[index] = Some(only);
        }
    }
    match found {
        [Some(slip), Some(load)] if slip != load => Ok([slip, load]),
        [Some(same), Some(_)] => {
            Err(Error::input(format!("{} cannot be both the slip and the load", sheet.describe(same)))
                .help("choose two columns"))
        }
        _ => {
            let unknown: Vec<&str> =
                (0..2).filter(|&index| found[index].is_none()).map(|index| QUANTITIES[index].name).collect();
            let columns: Vec<String> =
                sheet.numeric_columns().into_iter().take(12).map(|column| sheet.describe(column)).collect();
            let error = Error::input(format!("cannot tell which column is the {}", unknown.join(" and which the ")));
            Err(error.help(format!(
                "give --slip and --load (in a scenario, column and load_column), by name or number. There are: {}{}",
                columns.join(", "),
                sheet.passed_over()
            )))
        }
    }
}

/// The factor to the wanted unit, and that unit's name.
fn conversion(sheet: &Sheet<'_>, column: usize, index: usize, options: &TestOptions) -> Result<(f64, String)> {
    let quantity = &QUANTITIES[index];
    Ok(
        match (
            sheet.unit(column, |unit| {
                options.units.unwrap_or(Units::NewtonMillimetre).size_of(unit, quantity.dimension)
            }),
            options.units,
        ) {
            (Unit::Known(size, _), Some(units)) => (size, units.label(quantity.dimension)),
            (Unit::Known(_, name), None) => (1.0, crate::units::usual_name(&name, quantity.dimension)),
            (Unit::Unknown(name), None) => (1.0, name),
            (Unit::Missing, None) => (1.0, "?".into()),
            (Unit::Unknown(name), Some(units)) if options.scales[index].is_none() => {
                let error = Error::input(format!(
                    "{} is in `{name}`, which is not a known unit of {}",
                    sheet.describe(column),
                    quantity.name
                ));
                return Err(error.help(format!(
                    "give --{}-scale the factor that turns it into {}",
                    quantity.name,
                    units.label(quantity.dimension)
                )));
            }
            (_, Some(units)) => (1.0, units.label(quantity.dimension)),
        },
    )
}

pub(crate) fn read_test(bytes: &[u8], options: &TestOptions, notes: &mut Vec<String>) -> Result<TestFile> {
    let text = table_text(bytes, notes)?;
    let sheet = Sheet::parse(&text)?;
    let columns = choose_columns(&sheet, options)?;
    let [slip_unit, load_unit] =
        [conversion(&sheet, columns[0], 0, options)?, conversion(&sheet, columns[1], 1, options)?];
    let (first, last) = options.rows.unwrap_or((1, usize::MAX));
    let (mut test, mut gaps, mut origin) = (Test::default(), 0, None);
    let mut places = Vec::new();
    for row in first.saturating_sub(1)..last.min(sheet.rows()) {
        let values = columns.map(|column| sheet.columns[column][row]);
        if let Some(index) = values.iter().position(|value| value.is_infinite()) {
            return Err(sheet.bad_cell(row, columns[index]));
        } else if values.iter().any(|value| value.is_nan()) {
            gaps += 1;
            continue;
        }
        let origin = if options.zero { *origin.get_or_insert(values) } else { [0.0; 2] };
        let slip = (values[0] - origin[0]) * slip_unit.0 * options.scales[0].unwrap_or(1.0);
        if options.until_slip.is_some_and(|limit| slip.abs() > limit) {
            break;
        }
        places.push(Place { row: row + 1, line: sheet.lines[row] as usize });
        test.slips.push(slip);
        test.loads.push((values[1] - origin[1]) * load_unit.0 * options.scales[1].unwrap_or(1.0));
    }
    notes.extend(
        footer_note(&sheet)
            .into_iter()
            .chain((gaps > 0).then(|| format!("{gaps} rows that lack a slip or a load are left out"))),
    );
    test.require_content()?;
    let choice = format!("slip from {}, load from {}", sheet.describe(columns[0]), sheet.describe(columns[1]));
    Ok(TestFile { test, places, labels: Labels { length: slip_unit.1, force: load_unit.1 }, choice })
}
