//! Which columns of a table are a test's slip and load, and what turns them into the wanted units.

use crate::caller::worded;
use crate::error::{Error, Result};
use crate::files::sheet::{ColumnChoice, LOAD, SLIP, Sheet, Unit, Words};
use crate::files::time_step::is_time;
use crate::units::{Dimension, Units, is_signal_unit, usual_name};

/// A message names this many columns at most.
const MAX_NAMED: usize = 12;

pub(super) struct Quantity {
    name: &'static str,
    /// The keys of a scenario that choose its column and scale its values.
    column_key: &'static str,
    scale_key: &'static str,
    dimension: Dimension,
    words: Words,
}

pub(super) const SLIPS: Quantity =
    Quantity { name: "slip", column_key: "column", scale_key: "scale", dimension: Dimension::Length, words: SLIP };
pub(super) const LOADS: Quantity = Quantity {
    name: "load",
    column_key: "load_column",
    scale_key: "load_scale",
    dimension: Dimension::Force,
    words: LOAD,
};

/// What shows that a column is a quantity, from the weakest sign to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// Such as "LVDT 1", or a name with a gauge's raw unit, as in "load cell (V)".
    Hint,
    Unit,
    HintAndUnit,
    Name,
    NameAndUnit,
}

pub(super) struct Columns {
    /// The gauges whose mean is the slip.
    pub(super) slips: Vec<usize>,
    pub(super) load: usize,
}

/// One quantity's columns, each with its factor to one unit.
pub(super) struct Channel {
    pub(super) gauges: Vec<Gauge>,
    /// `?` if it is not known.
    pub(super) unit: String,
}

pub(super) struct Gauge {
    pub(super) column: usize,
    pub(super) factor: f64,
}

impl Quantity {
    fn stated_unit(&self, sheet: &Sheet<'_>, column: usize) -> Unit {
        sheet.headings[column].unit(|unit| Units::NewtonMillimetre.size_of(unit, self.dimension))
    }

    fn evidence(&self, sheet: &Sheet<'_>, column: usize) -> Option<Evidence> {
        let heading = &sheet.headings[column];
        let other = if self.dimension == Dimension::Force { SLIPS } else { LOADS };
        if is_time(heading) || matches!(other.stated_unit(sheet, column), Unit::Known(..)) {
            return None;
        }
        let is_named = heading.names(&self.words);
        let is_hinted = heading.mentions(self.words.hints, &[]);
        let has_other_name = heading.mentions(other.words.names, &[]);
        // "Load-line LVDT (mm)" is a slip, but "Load (mm)" is a mistake.
        if has_other_name && !is_named && !(is_hinted && matches!(self.stated_unit(sheet, column), Unit::Known(..))) {
            return None;
        }
        match self.stated_unit(sheet, column) {
            Unit::Known(..) if is_named => Some(Evidence::NameAndUnit),
            Unit::Known(..) if is_hinted => Some(Evidence::HintAndUnit),
            Unit::Known(..) => Some(Evidence::Unit),
            Unit::Unknown(unit) if is_named && is_signal_unit(&unit) => Some(Evidence::Hint),
            _ if is_named => Some(Evidence::Name),
            _ => is_hinted.then_some(Evidence::Hint),
        }
    }

    /// The columns with the strongest evidence. One that is mostly empty or spoilt counts if it has
    /// more than any sound one, so that its fault is reported and a lesser column is not read instead.
    fn likeliest(&self, sheet: &Sheet<'_>) -> Vec<usize> {
        let numeric = sheet.numeric_columns();
        let rank = |column: usize| {
            let evidence = self.evidence(sheet, column)?;
            let is_numeric = numeric.contains(&column);
            let is_filled = sheet.columns[column].iter().any(|value| !value.is_nan());
            let has_word_and_unit = matches!(evidence, Evidence::HintAndUnit | Evidence::NameAndUnit);
            let counts = is_numeric || sheet.is_uncalculated(column) || (is_filled && has_word_and_unit);
            counts.then_some((evidence, is_numeric))
        };
        let ranks: Vec<_> = (0..sheet.columns.len()).map(rank).collect();
        let best = ranks.iter().flatten().max();
        (0..ranks.len()).filter(|&column| best.is_some() && ranks[column].as_ref() == best).collect()
    }

    /// The one column that can be this quantity, when `taken` are the other's.
    fn find(&self, sheet: &Sheet<'_>, taken: &[usize]) -> Vec<usize> {
        let mut columns = self.likeliest(sheet);
        // With one of two columns known, the other follows.
        let is_empty = |column: usize| sheet.columns[column].iter().all(|value| value.is_nan());
        let is_named_but_empty = (0..sheet.columns.len())
            .any(|column| is_empty(column) && self.evidence(sheet, column) >= Some(Evidence::Name));
        if columns.is_empty() && !taken.is_empty() && !is_named_but_empty {
            columns = sheet.numeric_columns();
        }
        columns.retain(|&column| !taken.contains(&column) && !is_time(&sheet.headings[column]));
        if columns.len() == 1 { columns } else { Vec::new() }
    }

    /// A note that names the other columns that the user may have meant.
    fn rivals(&self, sheet: &Sheet<'_>, found: usize, taken: &[usize]) -> Option<String> {
        let mut rivals = sheet.numeric_columns();
        rivals.retain(|&column| column != found && !taken.contains(&column) && self.evidence(sheet, column).is_some());
        if rivals.is_empty() {
            return None;
        }
        let Self { name, column_key, .. } = self;
        let mut cure = worded(format!("--{name} (in a scenario, {column_key})"), (*column_key).to_owned());
        if let [first, second, ..] = rivals[..]
            && self.dimension == Dimension::Length
        {
            let numbers = format!("{},{}", first + 1, second + 1);
            let example = worded(format!("--slip {numbers}"), format!("{column_key} = [{numbers}]"));
            cure += &format!(", or the mean of several, as with {example}");
        }
        let others = describe_all(sheet, &rivals, " or ");
        Some(format!("the {name} is taken from {}, but may be {others}. Choose with {cure}", sheet.describe(found)))
    }

    /// `is_scaled` is whether the user gave a factor, which then stands for any unit that is not known.
    pub(super) fn channel(
        &self,
        sheet: &Sheet<'_>,
        columns: &[usize],
        wanted: Option<Units>,
        is_scaled: bool,
        notes: &mut Vec<String>,
    ) -> Result<Channel> {
        let size = |unit: &str| wanted.unwrap_or(Units::NewtonMillimetre).size_of(unit, self.dimension);
        let units: Vec<Unit> = columns.iter().map(|&column| sheet.unit(column, &self.words, size)).collect();
        // With no units wanted, the first gauge's unit is kept.
        let (target_size, target) = match (wanted, &units[0]) {
            (Some(wanted), _) => (1.0, wanted.label(self.dimension)),
            (None, Unit::Known(size, name)) => (*size, usual_name(name, self.dimension)),
            (None, Unit::Unknown(name)) => (1.0, name.clone()),
            (None, Unit::Missing) => (1.0, "?".into()),
        };
        let mut gauges = Vec::new();
        for (&column, unit) in columns.iter().zip(&units) {
            let name = sheet.describe(column);
            if !are_of_one_kind(unit, &units[0]) {
                let error =
                    Error::input(format!("{name} and {} do not state units of one kind", sheet.describe(columns[0])));
                return Err(error.help("state the unit of each gauge in its heading, or choose one gauge"));
            }
            match unit {
                Unit::Unknown(unit) if wanted.is_some() && !is_scaled => {
                    let error =
                        Error::input(format!("{name} is in `{unit}`, which is not a known unit of {}", self.name));
                    let scale = worded(format!("--{}-scale", self.name), self.scale_key.to_owned());
                    return Err(error.help(format!("give {scale} the factor that turns it into {target}")));
                }
                Unit::Unknown(unit) if wanted.is_some() => {
                    notes.push(format!("{name} is in `{unit}`, and its scale is taken to turn that into {target}"));
                }
                Unit::Missing if wanted.is_some() => notes.extend(sheet.doubt_of_unit(column, &target, size)),
                _ => {}
            }
            let factor = if let Unit::Known(size, _) = unit { size / target_size } else { 1.0 };
            gauges.push(Gauge { column, factor });
        }
        Ok(Channel { gauges, unit: target })
    }
}

fn are_of_one_kind(first: &Unit, second: &Unit) -> bool {
    match (first, second) {
        (Unit::Known(..), Unit::Known(..)) | (Unit::Missing, Unit::Missing) => true,
        (Unit::Unknown(first), Unit::Unknown(second)) => first == second,
        _ => false,
    }
}

pub(super) fn describe_all(sheet: &Sheet<'_>, columns: &[usize], separator: &str) -> String {
    let names: Vec<String> = columns.iter().take(MAX_NAMED).map(|&column| sheet.describe(column)).collect();
    let more = if columns.len() > MAX_NAMED {
        format!("{separator}{} more", columns.len() - MAX_NAMED)
    } else {
        String::new()
    };
    names.join(separator) + &more
}

pub(super) fn choose_columns(
    sheet: &Sheet<'_>,
    slip: Option<&ColumnChoice>,
    load: Option<&ColumnChoice>,
    notes: &mut Vec<String>,
) -> Result<Columns> {
    let mut slips = slip.map_or(Ok(Vec::new()), |choice| sheet.choose(choice))?;
    let mut loads = load.map_or(Ok(Vec::new()), |choice| sheet.choose(choice))?;
    if slips.is_empty() {
        slips = SLIPS.find(sheet, &loads);
    }
    if loads.is_empty() {
        loads = LOADS.find(sheet, &slips);
    }
    if slips.is_empty() {
        slips = SLIPS.find(sheet, &loads);
    }
    let load_column = match (&slips[..], &loads[..]) {
        ([], []) => return Err(cannot_tell(sheet, "slip and which the load")),
        ([], _) => return Err(cannot_tell(sheet, "slip")),
        (_, []) => return Err(cannot_tell(sheet, "load")),
        (_, &[only]) => only,
        _ => {
            return Err(
                Error::input("the load is chosen from several columns").help("choose one; only slips are averaged")
            );
        }
    };
    if slips.contains(&load_column) {
        let error = Error::input(format!("{} cannot be both the slip and the load", sheet.describe(load_column)));
        return Err(error.help("choose two columns"));
    }
    for &column in slips.iter().chain(&loads) {
        sheet.require_numbers(column)?;
    }
    if slip.is_none() {
        notes.extend(SLIPS.rivals(sheet, slips[0], &loads));
    }
    if load.is_none() {
        notes.extend(LOADS.rivals(sheet, load_column, &slips));
    }
    Ok(Columns { slips, load: load_column })
}

fn cannot_tell(sheet: &Sheet<'_>, quantity: &str) -> Error {
    let cure = worded(
        "give --slip and --load (in a scenario, column and load_column), by name or number; \
         --slip takes a list of gauges too",
        "give column and load_column, by name or number; column takes a list of gauges too",
    );
    let columns = describe_all(sheet, &sheet.numeric_columns(), ", ");
    Error::input(format!("cannot tell which column is the {quantity}"))
        .help(format!("{cure}. There are: {columns}{}", sheet.passed_over()))
}
