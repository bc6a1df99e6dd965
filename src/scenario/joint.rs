//! The `[joint]` table: a preset, a file, one law, or named parts.

use super::check::{self, one_of};
use super::document::{Document, entry, match_keys, missing, plain, read};
use super::geometry::read_geometry;
use super::law::read_part;
use super::preset::{self, Head, Preset};
use super::{Context, Scatter};
use crate::error::{Error, Result, Under, suggest};
use crate::files::decode;
use crate::joint::{Joint, Link};
use crate::law::{KelvinLoop, LawKind, MICROSLIP, Part};
use crate::limits::MAX_PARTS;
use crate::solve::SteadyParts;
use crate::units::{Dimension, Units};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::{Table, Value};

/// Keys that go with any kind of joint.
const COMMON_KEYS: [&str; 5] = ["units", "warning", "collapse_slip", "scatter", "correlations"];

/// A joint, and what only some joints bring with them.
pub(super) struct JointInput {
    pub(super) joint: Joint,
    pub(super) steady: Option<SteadyParts>,
    pub(super) scatter: Option<Scatter>,
    pub(super) description: String,
}

impl JointInput {
    /// For a frame with no fasteners.
    pub(super) fn unused() -> Self {
        Self {
            joint: Joint::new(vec![Part::new("", LawKind::Linear, vec![1.0])]),
            steady: None,
            scatter: None,
            description: "none".into(),
        }
    }
}

/// Turns numbers from the units that a joint is written in to the scenario's.
#[derive(Clone, Copy)]
pub(super) struct Conversion {
    pub(super) from: Units,
    pub(super) to: Units,
}

impl Conversion {
    pub(super) fn of(self, dimension: Dimension) -> f64 {
        self.from.factor_to(self.to, dimension)
    }

    pub(super) fn of_loop(self, row: KelvinLoop) -> KelvinLoop {
        let (slip, k) = (row.slip * self.of(Dimension::Length), row.k * self.of(Dimension::Stiffness));
        KelvinLoop { slip, k, c1: row.c1 * self.of(Dimension::RootStiffness), ..row }
    }
}

pub(super) fn optional<T: DeserializeOwned>(table: &Table, key: &str) -> Result<Option<T>> {
    entry(table, key).map(read).transpose().under(key)
}

/// Reads the joint, and leaves `table` complete in itself.
pub(super) fn read_joint(table: &mut Table, context: &mut Context<'_>) -> Result<JointInput> {
    let has = |key: &str| entry(table, key).is_some();
    let given =
        ["preset", "file", "law", "parts", "model"].map(|key| (key, has(key) || (key == "law" && has("opensees"))));
    let conversion = Conversion { from: optional(table, "units")?.unwrap_or(context.units), to: context.units };
    let plain_joint = |joint, description| JointInput { joint, steady: None, scatter: None, description };
    let mut input = match given.map(|key| key.1) {
        [true, false, false, false, false] => read_preset(table, context.units)?,
        [false, true, false, false, false] => return read_joint_file(table, context),
        [false, false, true, false, false] => {
            let part = read_part("", table, &COMMON_KEYS, conversion, context)?;
            let description =
                format!("{} law", Value::try_from(part.kind).ok().as_ref().and_then(Value::as_str).unwrap_or(""));
            plain_joint(Joint::new(vec![part]), description)
        }
        [false, false, false, true, false] => {
            let joint = read_parts(table, conversion, context)?;
            let names = joint.parts.iter().map(|part| part.name.as_str()).collect::<Vec<_>>().join(", ");
            plain_joint(joint, names)
        }
        [false, false, false, false, true] => read_geometry(table, &COMMON_KEYS, conversion, context)?,
        [false, false, false, false, false] => {
            // A misspelt key is likelier than a missing one.
            let misspelt = table
                .keys()
                .find(|key| given.iter().any(|(wanted, _)| strsim::damerau_levenshtein(&plain(key), wanted) <= 1));
            let unknown = |key: &String| {
                Error::input(format!("unknown key `{key}`")).help(suggest(key, &given.map(|key| key.0))).under(key)
            };
            return Err(misspelt.map_or_else(|| one_of(&given), unknown));
        }
        _ => return Err(one_of(&given)),
    };
    context.warnings.extend(optional::<String>(table, "warning")?.map(|warning| warning.replace('\n', " ")));
    if let Some(vary) = optional(table, "scatter")? {
        input.scatter = Some(Scatter { vary, correlations: optional(table, "correlations")?.unwrap_or_default() });
    } else {
        check::unused(&[("correlations", entry(table, "correlations").is_some())], "without scatter")?;
    }
    if let Some(slip) = check::positive_if_given("collapse_slip", optional(table, "collapse_slip")?)? {
        input.joint.collapse_slip = slip * conversion.of(Dimension::Length);
    }
    Ok(input)
}

fn read_preset(table: &mut Table, units: Units) -> Result<JointInput> {
    let keys = match_keys(table, &[&["preset", "head", "friction", "microslip"][..], &COMMON_KEYS].concat())?;
    let Some(Preset::DouglasFir6d) = optional(table, "preset")? else { return Err(missing("preset")) };
    let microslip = optional(table, "microslip")?.unwrap_or(preset::USUAL_MICROSLIP);
    check::within("microslip", microslip, MICROSLIP.range)?;
    let input = preset::douglas_fir_6d(
        optional(table, "head")?.unwrap_or(Head::Calibrated),
        optional(table, "friction")?.unwrap_or(true),
        microslip,
        units,
    );
    let defaults =
        [("head", Value::from("calibrated")), ("friction", Value::from(true)), ("microslip", Value::from(microslip))];
    for (key, default) in defaults {
        if !keys.contains(&key) {
            table.insert(key.into(), default);
        }
    }
    Ok(input)
}

#[derive(Deserialize)]
struct JointFile {
    #[serde(default, rename = "title")]
    _title: String,
    /// Repeated by every run of the joint.
    warning: Option<String>,
    units: Units,
    joint: Table,
}

fn read_joint_file(table: &mut Table, context: &mut Context<'_>) -> Result<JointInput> {
    match_keys(table, &["file", "collapse_slip"])?;
    let collapse_slip = check::positive_if_given("collapse_slip", optional(table, "collapse_slip")?)?;
    let (path, bytes) = context.read(&mut optional::<String>(table, "file")?.unwrap_or_default()).under("file")?;
    let document = Document::parse(&path.display().to_string(), decode(&bytes))?;
    let mut from_file = || {
        let JointFile { units, mut joint, warning, .. } = read(&document.table.clone().into())?;
        joint.extend(warning.map(|warning| ("warning".to_owned(), warning.into())));
        check::unused(&[("file", entry(&joint, "file").is_some())], "in a joint file").under("joint")?;
        if entry(&joint, "units").is_none() {
            joint.insert("units".into(), units.name().into());
        }
        if let Some(slip) = collapse_slip {
            let own: Units = optional(&joint, "units").under("joint")?.unwrap_or(units);
            joint.retain(|key, _| plain(key) != plain("collapse_slip"));
            joint.insert("collapse_slip".into(), (slip * context.units.factor_to(own, Dimension::Length)).into());
        }
        let input = read_joint(&mut joint, context).under("joint")?;
        *table = joint;
        Ok(input)
    };
    from_file().map_err(|error| document.locate(error))
}

fn read_parts(table: &Table, conversion: Conversion, context: &mut Context<'_>) -> Result<Joint> {
    match_keys(table, &[&["parts", "series", "parallel"][..], &COMMON_KEYS].concat())?;
    let tables: Table = optional(table, "parts")?.unwrap_or_default();
    check::count("the number of parts", tables.len(), MAX_PARTS).under("parts")?;
    let mut parts = Vec::new();
    for (name, value) in &tables {
        let is_word = name.starts_with(char::is_alphabetic)
            && name.chars().all(|character| character.is_alphanumeric() || "_-".contains(character));
        // These would give two columns of the results the same name.
        let clashes = ["structure", "loading"].contains(&name.as_str())
            || name.ends_with("_slip")
            || name.ends_with("_slip_work");
        let part = if is_word && !clashes && name.len() <= 64 {
            read::<Table>(value).and_then(|table| read_part(name, &table, &[], conversion, context))
        } else {
            Err(Error::input(format!("`{name}` cannot name a part"))
                .help("use a word of letters, digits, _ and -, other than structure and loading"))
        };
        parts.push(part.under(name).under("parts")?);
    }
    let (mut joint, mut used) = (Joint::new(parts), vec![false; tables.len()]);
    if tables.len() > 1 || ["series", "parallel"].iter().any(|key| entry(table, key).is_some()) {
        link(table, &mut joint, &mut used)?;
        if let Some(part) = used.iter().position(|used| !used).map(|index| &joint.parts[index].name) {
            return Err(Error::input(format!("the part `{part}` is not linked"))
                .help("name it in series or parallel, or remove it")
                .under(part)
                .under("parts"));
        }
    }
    Ok(joint)
}

/// Links the members that `table` lists under `series` or `parallel`, and returns their node.
fn link(table: &Table, joint: &mut Joint, used: &mut [bool]) -> Result<usize> {
    let (kind, key, members) = match (entry(table, "series"), entry(table, "parallel")) {
        (Some(members), None) => (Link::Series, "series", members),
        (None, Some(members)) => (Link::Parallel, "parallel", members),
        (series, parallel) => return Err(one_of(&[("series", series.is_some()), ("parallel", parallel.is_some())])),
    };
    let mut node = None;
    for (index, member) in read::<Vec<Value>>(members).under(key)?.iter().enumerate() {
        let next = match member {
            Value::Table(inner) => match_keys(inner, &["series", "parallel"]).and_then(|_| link(inner, joint, used)),
            _ => read::<String>(member).and_then(|name| claim(&name, joint, used)),
        };
        let next = next.under(index).under(key)?;
        node = Some(node.map_or(next, |node| joint.link(kind, node, next)));
    }
    node.ok_or_else(|| Error::input(format!("{key} is empty")).help("list the names of its parts").under(key))
}

fn claim(name: &str, joint: &Joint, used: &mut [bool]) -> Result<usize> {
    let names: Vec<&str> = joint.parts.iter().map(|part| part.name.as_str()).collect();
    match names
        .iter()
        .position(|own| *own == name)
        .or_else(|| names.iter().position(|own| own.eq_ignore_ascii_case(name)))
    {
        Some(index) if !std::mem::replace(&mut used[index], true) => Ok(index),
        Some(_) => Err(Error::input(format!("the part `{name}` is linked twice"))
            .help("give the second one a name and a table of its own")),
        None => Err(Error::input(format!("there is no part `{name}`")).help(suggest(name, &names))),
    }
}
