//! Records in plain columns: time and one or more channels, or one series with no time.

use super::channel::{AccelerationUnit, Channel, Choice};
use super::component::Component;
use super::record::{RecordOptions, differs};
use super::wrapped::{across, runs_across};
use super::{foreign, titles};
use crate::error::{Error, Result};
use crate::files::sheet::{Heading, Sheet, Unit};
use crate::files::time_step::{counts_up, is_time, time_column, time_step};
use crate::loading::Signal;
use crate::units::{Dimension, Units, acceleration_in_g, is_other_unit};

/// The values of one channel, and the column that they are in.
struct Series {
    values: Vec<f64>,
    /// `None` for a series that runs along the rows.
    column: Option<usize>,
    choice: Choice,
}

pub(super) fn read(text: &str, options: &RecordOptions, notes: &mut Vec<String>) -> Result<Channel> {
    let mut sheet = Sheet::parse(text)?;
    for line in &sheet.preamble {
        titles::refuse_other_series(line)?;
    }
    refuse_spectrum(&sheet)?;
    notes.append(&mut sheet.notes);
    notes.extend(titles::rawness(&sheet.preamble));
    let stated = take_count_and_step(&mut sheet);
    let stated_step = stated.and_then(|stated| stated.dt).or_else(|| titles::step(&sheet.preamble));
    let leading = time_column(&sheet);

    let series = read_series(&sheet, leading, options.channel, notes)?;
    let numbers_rows = leading.is_some_and(|column| numbers_the_samples(&sheet, column));
    let time = if numbers_rows && stated_step.is_some() { None } else { leading };
    let is_untimed = time.is_some_and(|column| !is_time(&sheet.headings[column]));
    let dt = match read_step(&sheet, time, stated_step, options.dt, notes) {
        Err(_) if is_untimed && series.values.iter().all(|&value| value > 0.0) && !numbers_rows => {
            return Err(foreign::spectrum("probably a spectrum, with uneven steps and only positive values"));
        }
        step => step?,
    };
    let length = series.values.len();
    if let Some(CountAndStep { count, .. }) = stated
        && count != length
    {
        let error = Error::input(format!("the file states {count} values but has {length}"));
        return Err(error.help("fetch the record again if it was cut off, or remove the line with the count"));
    }
    if let Some(count) = titles::count(&sheet.preamble).filter(|&count| count != length) {
        notes.push(format!("its header states {count} values, but it has {length}; check that it is whole"));
    }
    let unit = read_unit(&sheet, &series, notes).into();
    Ok(Channel { signal: Signal { dt, values: series.values }, unit, choice: series.choice })
}

/// A title alone does not make a spectrum, since records are often matched to one.
fn refuse_spectrum(sheet: &Sheet<'_>) -> Result<()> {
    let columns = sheet.numeric_columns();
    let Some(&first) = columns.first() else { return Ok(()) };
    let headings = || columns.iter().map(|&column| &sheet.headings[column]);
    // `T` is a period as often as a time.
    let has_time =
        sheet.headings.iter().any(|heading| is_time(heading) && !heading.bare_name().eq_ignore_ascii_case("t"));
    let is_ordinate = |heading: &Heading| heading.mentions(&["psa", "pseudo"], &["sa", "se", "sd", "sv", "psv", "fas"]);
    let has_sign = columns.iter().any(|&column| sheet.columns[column].iter().any(|&value| value < 0.0));
    let titles = sheet.preamble.join(" ").to_lowercase();
    let is_titled = titles.contains("spectr") || titles.contains("spektr") || titles.contains("fourier");

    let abscissa = &sheet.headings[first];
    let is_table = columns.len() > 1 && !has_time;
    let is_by_period = is_table && abscissa.mentions(&["period", "périod", "周期"], &["tn"]);
    let is_by_frequency = is_table && abscissa.mentions(&["freq", "fréq", "frecuencia", "hz"], &[]);
    if is_by_period || !has_sign && headings().any(is_ordinate) && !titles.contains("fourier") {
        Err(foreign::spectrum("a response spectrum"))
    } else if is_by_frequency || is_titled && !has_sign {
        let kind = if titles.contains("fourier") { "a Fourier spectrum" } else { "a spectrum" };
        Err(foreign::spectrum(kind))
    } else {
        Ok(())
    }
}

/// Whether a leading column is 1, 2, 3 and so on, and is not called time.
fn numbers_the_samples(sheet: &Sheet<'_>, column: usize) -> bool {
    !is_time(&sheet.headings[column]) && sheet.columns[column].windows(2).all(|pair| pair[1] - pair[0] == 1.0)
}

/// The user's step stands before the time column's, and that before a title's.
fn read_step(
    sheet: &Sheet<'_>,
    time: Option<usize>,
    stated: Option<f64>,
    given: Option<f64>,
    notes: &mut Vec<String>,
) -> Result<f64> {
    let fallback = if time.is_none() { stated } else { None };
    let dt = time_step(sheet, time, given.or(fallback), notes)?;
    if let Some(stated) = stated.filter(|&stated| differs(dt, stated)) {
        let used = if given.is_some() {
            format!("dt = {dt} s is used as asked")
        } else {
            format!("its time column's {dt} s is used")
        };
        notes.push(format!("its title states a step of {stated} s, but {used}"));
    }
    Ok(dt)
}

fn read_series(
    sheet: &Sheet<'_>,
    time: Option<usize>,
    wanted: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<Series> {
    let mut channels = sheet.numeric_columns();
    channels.retain(|&column| time.is_none_or(|time| column > time || (column < time && !counts_up(sheet, column))));
    if channels.is_empty() {
        let error = Error::input("the file has no column of accelerations");
        return Err(error.help("give columns of time and acceleration"));
    }
    let in_titles =
        || titles::labelled_component(&sheet.preamble).or_else(|| titles::mentioned_component(&sheet.preamble));
    let listed = titles::listed_components(&sheet.preamble, channels.len());
    if time.is_none() && listed.is_none() && is_one_series(sheet, &channels, wanted)? {
        return Ok(Series {
            values: across(sheet, &channels)?,
            column: None,
            choice: Choice::only(in_titles(), wanted)?,
        });
    }

    let headings: Vec<&Heading> = channels.iter().map(|&column| &sheet.headings[column]).collect();
    let candidates = likely_accelerations(&headings);
    let mut components = listed.unwrap_or_else(|| headings.iter().map(|heading| in_heading(heading)).collect());
    if let [only] = candidates[..]
        && components[only].is_none()
    {
        components[only] = in_titles();
    }
    let choice = Choice::among(&components, &candidates, wanted, notes)?;
    if let Some(quantity) = other_quantity(headings[choice.index]) {
        return Err(foreign::not_acceleration(quantity));
    }
    let column = channels[choice.index];
    Ok(Series { values: sheet.full_column(column)?.to_vec(), column: Some(column), choice })
}

/// Whether several columns with no time are one series that runs along the rows.
fn is_one_series(sheet: &Sheet<'_>, channels: &[usize], wanted: Option<usize>) -> Result<bool> {
    if channels.len() == 1 {
        return Ok(false);
    }
    if channels.iter().all(|&column| sheet.headings[column].name.is_empty()) {
        return runs_across(sheet, channels, wanted);
    }
    // A title may have been taken for the columns' names. Its count then tells.
    let stated_rows = titles::count(&sheet.preamble).map(|count| count.div_ceil(channels.len()));
    Ok(stated_rows == Some(sheet.rows()) && runs_across(sheet, channels, wanted)?)
}

/// The title over a single column is taken for its heading, and may be a whole sentence.
fn is_prose(heading: &Heading) -> bool {
    heading.bare_name().split_whitespace().count() > 3 || heading.name.contains([':', '='])
}

fn in_heading(heading: &Heading) -> Option<Component> {
    if is_prose(heading) {
        return Component::in_prose(&heading.name);
    }
    let whole = Component::recognised(&heading.name)?;
    let without_unit = Component::recognised(heading.bare_name());
    Some(without_unit.filter(|bare| bare.is_vertical == whole.is_vertical).unwrap_or(whole))
}

fn read_unit(sheet: &Sheet<'_>, series: &Series, notes: &mut Vec<String>) -> Option<AccelerationUnit> {
    let heading = series.column.map(|column| &sheet.headings[column]).filter(|heading| !heading.name.is_empty());
    let mut lines = sheet.preamble.clone();
    if let Some(heading) = heading {
        match heading.unit(acceleration_in_g) {
            Unit::Known(size, name) if states_its_unit(heading, &name) => {
                // The name may hold a multiple, as in "units of 0.001 g".
                return titles::unit_in(&heading.name).or(Some(AccelerationUnit { size, name }));
            }
            Unit::Unknown(name) if is_other_unit(&name) || name.contains(" or ") => {
                notes.push(format!("its heading says that the values are in {name}; check the unit that was given"));
                return None;
            }
            _ => {}
        }
        // The rows of the heading hold the units of the other channels.
        let heading_row = lines.iter().rposition(|line| line.contains(&heading.name));
        if let Some(row) = heading_row.filter(|&row| series.choice.count > 1 && row + 2 >= lines.len()) {
            lines.remove(row);
        }
    }
    titles::unit(&lines, notes)
}

/// Whether `unit` is that of the column. It is in `NS g`, but not in `Station G`, `PGA 0.3 g` or `a (g) x 100`.
fn states_its_unit(heading: &Heading, unit: &str) -> bool {
    let name = &heading.name;
    if titles::unit_in(name).is_some() || !name.contains(unit) {
        return true;
    }
    let Some(subject) = name.strip_suffix(unit).and_then(|rest| rest.strip_suffix(' ')) else {
        let after = name.rsplit(unit).next().unwrap_or("").trim_start_matches([')', ']', ' ']);
        let has_a_figure = after.starts_with([':', '=', 'x', 'X', '×', '*', '/']) && after.contains(char::is_numeric);
        return !has_a_figure;
    };
    let is_a_figure = subject.rsplit([' ', ':', '=']).next().is_some_and(|last| last.parse::<f64>().is_ok());
    let may_be_a_name = unit.starts_with('G') && Component::recognised(subject).is_none();
    !is_a_figure && !may_be_a_name
}

fn is_acceleration(heading: &Heading) -> bool {
    heading.mentions(&["acc", "beschl", "acel"], &["a", "ag"])
}

/// Those of the channels that are named as accelerations or, with none so named, those not named as something else.
fn likely_accelerations(headings: &[&Heading]) -> Vec<usize> {
    let possible: Vec<usize> = (0..headings.len()).filter(|&index| other_quantity(headings[index]).is_none()).collect();
    let is_named = |&index: &usize| {
        is_acceleration(headings[index]) || matches!(headings[index].unit(acceleration_in_g), Unit::Known(..))
    };
    let named: Vec<usize> = possible.iter().copied().filter(is_named).collect();
    if named.is_empty() { possible } else { named }
}

/// A line `npts dt` above the data.
#[derive(Clone, Copy)]
struct CountAndStep {
    count: usize,
    dt: Option<f64>,
}

impl CountAndStep {
    /// Without a step after it, a count is believed only if so many rows follow the first.
    fn in_line(numbers: &[f64], rows_after_first: usize) -> Option<Self> {
        let is_count = |count: f64| count >= 10.0 && count.fract() == 0.0;
        let counts_the_rows = |count: f64| is_count(count) && count == rows_after_first as f64;
        let is_step = |dt: f64| dt > 0.0 && dt < 0.5;
        match *numbers {
            [count, dt] if is_count(count) && is_step(dt) => Some(Self { count: count as usize, dt: Some(dt) }),
            [dt, count] if counts_the_rows(count) && is_step(dt) => Some(Self { count: count as usize, dt: Some(dt) }),
            [count] if counts_the_rows(count) => Some(Self { count: count as usize, dt: None }),
            _ => None,
        }
    }
}

/// The line may be among the titles, or may have been taken for the first row, which is then removed.
fn take_count_and_step(sheet: &mut Sheet<'_>) -> Option<CountAndStep> {
    let rows_after_first = sheet.rows().saturating_sub(1);
    let in_title = |line: &&str| {
        let numbers: Vec<f64> = line.split_whitespace().map(|word| word.parse().ok()).collect::<Option<_>>()?;
        CountAndStep::in_line(&numbers, rows_after_first)
    };
    if let Some(stated) = sheet.preamble.iter().find_map(in_title) {
        return Some(stated);
    }
    if sheet.rows() <= 2 {
        return None;
    }
    let stated = CountAndStep::in_line(&sheet.numbers_on(0), rows_after_first)?;
    // A record may also start at a whole second, and then time goes on from there.
    let time_goes_on = sheet.columns[0][1] > sheet.columns[0][0] && sheet.numbers_on(1).len() == 2;
    if stated.count != rows_after_first && time_goes_on {
        return None;
    }
    sheet.remove_first_row();
    Some(stated)
}

fn other_quantity(heading: &Heading) -> Option<&'static str> {
    let length = |unit: &str| Units::NewtonMillimetre.size_of(unit, Dimension::Length);
    let speed = |unit: &str| {
        let unit = unit.to_lowercase();
        length(unit.strip_suffix("/s").or(unit.strip_suffix("/sec"))?)
    };
    if matches!(heading.unit(acceleration_in_g), Unit::Known(..)) {
        None
    } else if heading.mentions(&["veloc"], &["vel"]) || matches!(heading.unit(speed), Unit::Known(..)) {
        Some("velocity")
    } else if heading.mentions(&["displac"], &["disp", "dis"]) || matches!(heading.unit(length), Unit::Known(..)) {
        Some("displacement")
    } else {
        None
    }
}
