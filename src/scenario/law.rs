//! One law and its parameters.

use super::document::{entry, match_keys, missing};
use super::joint::{Conversion, optional};
use super::{Context, check};
use crate::error::{Error, Result, Under};
use crate::law::{KelvinFactors, KelvinLoop, KelvinTable, LawKind, Parameter, Part, Range};
use crate::limits::MAX_KELVIN_ROWS;
use crate::nail::backbone_part;
use toml::Table;

/// A Kelvin element's first parameters are the columns of its table.
const KELVIN_COLUMNS: usize = 5;

/// `other_keys` may stand in the table too. In steady cycling a law need not be sound in time.
pub(super) fn read_part(
    name: &str,
    table: &Table,
    other_keys: &[&str],
    conversion: Conversion,
    context: &mut Context<'_>,
) -> Result<Part> {
    if let Some(line) = optional::<String>(table, "opensees")? {
        match_keys(table, &[&["opensees", "law"], other_keys].concat())?;
        check::unused(
            &[("law", optional(table, "law")?.is_some_and(|kind: LawKind| kind != LawKind::Curee))],
            "beside a SAWS line",
        )?;
        return saws_keys(&line).and_then(|keys| read_part(name, &keys, &[], conversion, context)).under("opensees");
    }
    let kind: LawKind = optional(table, "law")?.ok_or_else(|| missing("law"))?;
    let parameters = kind.parameters();
    let keys: Vec<&str> = ["law"]
        .into_iter()
        .chain(parameters.iter().map(|parameter| parameter.name))
        .chain(["K_negative", "A_negative"].into_iter().filter(|_| kind == LawKind::Kelvin))
        .chain(other_keys.iter().copied())
        .collect();
    match_keys(table, &keys)?;
    let value = |parameter: &Parameter| {
        let value = optional(table, parameter.name)?.or(parameter.default).ok_or_else(|| missing(parameter.name))?;
        Ok(check::within(parameter.name, value, parameter.range)? * conversion.of(parameter.dimension))
    };
    let part = if kind == LawKind::Kelvin {
        let negative = ["A", "K"]
            .map(|key| Some(format!("{key}_negative")).filter(|own| entry(table, own).is_some()).unwrap_or(key.into()));
        let negative = (negative != ["A", "K"])
            .then(|| read_kelvin_table(table, [&negative[0], &negative[1]], conversion))
            .transpose()?;
        let mut part = Part::kelvin(name, read_kelvin_table(table, ["A", "K"], conversion)?, negative);
        part.values
            .splice(KELVIN_COLUMNS.., parameters[KELVIN_COLUMNS..].iter().map(value).collect::<Result<Vec<_>>>()?);
        part
    } else {
        let values: Vec<f64> = parameters.iter().map(value).collect::<Result<_>>()?;
        let backbone = backbone_part(name, kind, &values);
        context.has_assumed_loops |= backbone.is_some() && entry(table, "loop_damping").is_none();
        backbone.unwrap_or_else(|| Part::new(name, kind, values))
    };
    match part.flaw(&part.values).filter(|_| !context.is_steady) {
        Some((key, (problem, cure))) => Err(Error::input(problem).help(cure).under(key)),
        None => Ok(part),
    }
}

/// The keys that a pasted `uniaxialMaterial SAWS` line stands for, in Tcl or in Python.
fn saws_keys(line: &str) -> Result<Table> {
    let refuse = |problem: String| {
        Error::input(problem).help("write uniaxialMaterial SAWS tag F0 FI DU S0 R1 R2 R3 R4 alpha beta, with numbers")
    };
    let words = pasted_words(line);
    let at = words
        .iter()
        .rposition(|word| ["saws", "sawsmaterial"].contains(&word.to_lowercase().as_str()))
        .ok_or_else(|| refuse("only OpenSees's SAWS material can be pasted".into()))?;
    let (parameters, given) = (LawKind::Curee.parameters(), &words[at + 1..]);
    if given.len() != 1 + parameters.len() {
        return Err(refuse(format!("SAWS takes a tag and ten numbers, but {} values follow it", given.len())));
    }
    let mut keys = Table::from_iter([("law".to_owned(), "curee".into())]);
    for (parameter, word) in parameters.iter().zip(&given[1..]) {
        let value: f64 =
            word.parse().map_err(|_| refuse(format!("{} is `{word}`, which is not a number", parameter.name)))?;
        keys.insert(parameter.name.into(), value.into());
    }
    Ok(keys)
}

/// The names and numbers of a command in Tcl or Python, with any list among its arguments spread out.
fn pasted_words(line: &str) -> Vec<String> {
    const LIST_MAKERS: [&str; 5] = ["list", "tuple", "array", "np.array", "numpy.array"];
    let code: Vec<&str> = line.lines().map(|line| line.split('#').next().unwrap_or("")).collect();
    // A line copied from a page may have a printer's minus sign and quotes.
    let code = code.join(" ").replace('\u{2212}', "-").replace("{*}", " ");
    let is_punctuation = |character: char| character.is_whitespace() || "()[]{};'\"‘’“”\\".contains(character);
    let mut words = Vec::new();
    for argument in code.split(',') {
        // A star spreads a list only at the start of an argument. Elsewhere it multiplies, and is refused.
        let argument = argument.trim_start();
        let spread = argument.strip_prefix('*').unwrap_or(argument);
        let own = spread.split(is_punctuation).filter(|word| !word.is_empty() && !LIST_MAKERS.contains(word));
        words.extend(own.map(str::to_owned));
    }
    words
}

/// Says so if a Kelvin part's loops will be thinner in the time domain than Eq. 3.26 has them.
pub(super) fn thin_loop_warning(part: &Part) -> Option<String> {
    let kept = (part.kind == LawKind::Kelvin && !part.has_additions(&part.values))
        .then(|| KelvinFactors::new(&part.values).area_kept(part.table()))?;
    let name = if part.name.is_empty() { "the joint" } else { &part.name };
    let why = "because a loading trace may not pass its tip load in the time domain";
    (kept < 0.975)
        .then(|| format!("a loop of {name} keeps as little as {:.1} % of Eq. 3.26's area, {why}.", 100.0 * kept))
}

/// `side` names the columns that hold A and K.
fn read_kelvin_table(table: &Table, side: [&str; 2], conversion: Conversion) -> Result<KelvinTable> {
    let slips: Option<Vec<f64>> = optional(table, "slip")?;
    if let Some(slips) = &slips {
        check::list("slip", slips, Range::Positive)?;
        check::count("the number of slips", slips.len(), MAX_KELVIN_ROWS)?;
        check::rising("slip", slips)?;
    }
    let rows = slips.as_ref().map_or(1, Vec::len);
    let column = |key: &str, range: Range| {
        let values: Vec<f64> = optional(table, key)?.ok_or_else(|| missing(key))?;
        check::list(key, &values, range)?;
        match values.len() {
            1 => Ok(vec![values[0]; rows]),
            length if length == rows => Ok(values),
            length => {
                let error = Error::input(format!(
                    "{key} has {length} values, but slip has {}",
                    slips.as_ref().map_or(0, Vec::len)
                ));
                Err(error.help("give one value for each slip, or one for all").under(key))
            }
        }
    };
    let (a, k) = (column(side[0], Range::Between(0.01, 100.0))?, column(side[1], Range::Positive)?);
    let (b, c1) = (column("B", Range::Between(0.0, 20.0))?, column("C1", Range::NotNegative)?);
    let row = |index: usize, slip: f64| {
        conversion.of_loop(KelvinLoop { slip, a: a[index], k: k[index], b: b[index], c1: c1[index] })
    };
    Ok(match slips {
        Some(slips) => KelvinTable::new(slips.into_iter().enumerate().map(|(index, slip)| row(index, slip)).collect()),
        None => KelvinTable::constant(row(0, 1.0)),
    })
}
