//! Checks of fastener groups and built-up beams.

use crate::error::{Error, Result, Under};
use crate::law::Range;
use crate::limits::{MAX_NAILS, MAX_NAILS_IN_ROWS, MAX_PLIES, MAX_ROWS_OF_NAILS, MAX_SPRINGS};
use crate::scenario::check::{self, one_of, unused};
use crate::structure::{Beam, Group, Ply};

/// Checks each of a list, and blames the one at fault.
pub(super) fn each<T>(key: &str, items: &[T], check: impl Fn(&T) -> Result<()>) -> Result<()> {
    items.iter().enumerate().try_for_each(|(index, item)| check(item).under(index).under(key))
}

pub(super) fn all_positive(keys: &[(&str, Option<f64>)]) -> Result<()> {
    keys.iter().try_for_each(|&(key, value)| check::positive_if_given(key, value).map(drop))
}

pub(super) fn springs(given: Option<usize>) -> Result<()> {
    check::within("springs", given.unwrap_or(2) as f64, Range::Between(2.0, MAX_SPRINGS)).map(drop)
}

fn fasteners(group: &Group) -> Result<()> {
    springs(group.springs)?;
    all_positive(&[("planes", group.planes), ("across_grain", group.across_grain)])?;
    unused(&[("grain_angle", group.grain_angle.is_some() && group.across_grain.is_none())], "without across_grain")?;
    each("rings", &group.rings, |ring| {
        check::positive("radius", ring.radius).and(check::count("count", ring.count, MAX_NAILS)).map(drop)
    })?;
    each("grids", &group.grids, |grid| {
        check::count("columns", grid.columns, MAX_NAILS).and(check::count("rows", grid.rows, MAX_NAILS))?;
        check::count("the number of spacings", grid.spacing.len(), 2).under("spacing")?;
        check::list("spacing", &grid.spacing, Range::Positive)
    })?;
    if group.count() == 0 { Err(one_of(&["fasteners", "rings", "grids"].map(|key| (key, false)))) } else { Ok(()) }
}

pub(super) fn lone_group(group: &Group) -> Result<()> {
    unused(&[("stiffness", group.stiffness.is_some())], "outside a frame")?;
    fasteners(group)
}

pub(super) fn connection(group: &Group) -> Result<()> {
    let alone =
        [("N", group.normal_force.is_some()), ("V", group.shear_force.is_some()), ("M", group.moment.is_some())];
    unused(&alone, "in a frame's connection")?;
    if check::positive_if_given("stiffness", group.stiffness)?.is_none() {
        return fasteners(group);
    }
    let has_fasteners = group.count() > 0
        || group.springs.is_some()
        || group.planes.or(group.across_grain).or(group.grain_angle).is_some();
    unused(&[("stiffness", has_fasteners)], "beside fasteners")
}

fn ply(ply: &Ply) -> Result<()> {
    all_positive(&[("width", Some(ply.width)), ("depth", Some(ply.depth)), ("E", Some(ply.elasticity))])
}

pub(super) fn beam(beam: &Beam) -> Result<()> {
    check::positive("span", beam.span)?;
    let interfaces = match (&beam.plies[..], &beam.flange, &beam.web) {
        ([], Some(flange), Some(web)) => {
            ply(flange).under("flange").and(ply(web).under("web"))?;
            check::count("webs", beam.webs.unwrap_or(2), 2)?;
            if 2.0 * flange.depth > web.depth {
                return Err(Error::input("the two flanges overlap")
                    .help("the web's depth is that of the whole beam")
                    .under("depth")
                    .under("web"));
            }
            2
        }
        ([_, _, ..], None, None) => {
            unused(&[("webs", beam.webs.is_some())], "with plies")?;
            each("plies", &beam.plies, ply)?;
            check::count("the number of plies", beam.plies.len(), MAX_PLIES).under("plies")? - 1
        }
        _ => {
            return Err(Error::input("the beam's section is not clear")
                .help("give two or more plies, or else a flange and a web"));
        }
    };
    check::count("rows", beam.rows.unwrap_or(1), MAX_ROWS_OF_NAILS)?;
    check::list("spacing", &beam.spacing, Range::Between(beam.span / MAX_NAILS_IN_ROWS, 0.5 * beam.span))?;
    if ![1, interfaces].contains(&beam.spacing.len()) {
        let error = Error::input(format!(
            "spacing has {} values, but the beam has {interfaces} interfaces",
            beam.spacing.len()
        ));
        return Err(error.help("give one for each, or one for all").under("spacing"));
    }
    check::within("the number of nails along the rows", beam.nails_in_rows(), Range::Between(0.0, MAX_NAILS_IN_ROWS))
        .map(drop)
        .under("spacing")
}
