//! Checks of walls and storeys.

use super::frame::{check_names, respell};
use super::members::{all_positive, each, springs};
use crate::error::{Error, Result, Under};
use crate::law::Range;
use crate::limits::{MAX_PANELS, MAX_STOREYS, MAX_WALLS};
use crate::numeric::rounded;
use crate::scenario::check::{self, one_of, unused};
use crate::scenario::document::missing;
use crate::structure::{Panel, Storey, Storeys, Wall};

/// Light-frame walls are taken to have collapsed at 7 to 10 %.
const COLLAPSE_DRIFT: f64 = 0.1;
/// Sizes may be out by this share of the wall, for rounding.
const PLAY: f64 = 1e-9;

fn panel(panel: &Panel, wall: &Wall) -> Result<()> {
    all_positive(&[("width", Some(panel.width)), ("height", Some(panel.height))])?;
    let is_within = |at: f64, size: f64, whole: f64| at >= -PLAY * whole && at + size <= (1.0 + PLAY) * whole;
    if !is_within(panel.x, panel.width, wall.length) || !is_within(panel.y, panel.height, wall.height) {
        return Err(Error::input("the panel reaches outside the wall")
            .help("x and y are its lower left corner, from that of the wall"));
    }
    let Some(nails) = &panel.nails else {
        return wall
            .edge_spacing
            .map(drop)
            .ok_or_else(|| missing("nails").help("list them, or give the wall an edge_spacing"));
    };
    each("nails", nails, |&[x, y]| {
        let outside = || {
            Error::input(format!(
                "the nail at ({x}, {y}) is outside its panel, which is {} by {}",
                panel.width, panel.height
            ))
        };
        let is_inside = is_within(x, 0.0, panel.width) && is_within(y, 0.0, panel.height);
        is_inside.then_some(()).ok_or_else(|| outside().help("measure nails from the panel's own lower left corner"))
    })
}

fn sheathing(wall: &Wall) -> Result<()> {
    let sizes =
        [("length", wall.length), ("height", wall.height), ("thickness", wall.thickness), ("G", wall.shear_modulus)];
    all_positive(&sizes.map(|(key, value)| (key, Some(value))))?;
    all_positive(&[
        ("panel_width", wall.panel_width),
        ("panel_height", wall.panel_height),
        ("edge_spacing", wall.edge_spacing),
        ("field_spacing", wall.field_spacing),
        ("stud_spacing", wall.stud_spacing),
    ])?;
    check::count("sides", wall.sides.unwrap_or(1), 2).and(springs(wall.springs))?;
    match (wall.field_spacing, wall.stud_spacing) {
        (Some(_), None) => return Err(missing("stud_spacing")),
        (None, Some(_)) => return Err(missing("field_spacing")),
        _ => {}
    }
    match wall.panel_width {
        Some(width) if wall.panels.is_empty() => {
            wall.edge_spacing.ok_or_else(|| missing("edge_spacing"))?;
            let count = (wall.length / width).ceil() * (wall.height / wall.panel_height.unwrap_or(wall.height)).ceil();
            check::within("the number of panels", count, Range::Between(1.0, MAX_PANELS as f64))
                .under("panel_width")?;
        }
        None if !wall.panels.is_empty() => {
            unused(&[("panel_height", wall.panel_height.is_some())], "with listed panels")?;
            check::count("the number of panels", wall.panels.len(), MAX_PANELS).under("panels")?;
            each("panels", &wall.panels, |own| panel(own, wall))?;
        }
        width => return Err(one_of(&[("panel_width", width.is_some()), ("panels", !wall.panels.is_empty())])),
    }
    let sheets = wall.sheets();
    let overlap = |a: &Panel, b: &Panel| {
        let shared =
            [(a.x + a.width).min(b.x + b.width) - a.x.max(b.x), (a.y + a.height).min(b.y + b.height) - a.y.max(b.y)];
        shared[0] > PLAY * wall.length && shared[1] > PLAY * wall.height
    };
    for (index, sheet) in sheets.iter().enumerate() {
        if let Some(other) = sheets[..index].iter().position(|other| overlap(sheet, other)) {
            let error = Error::input(format!("panels {} and {} overlap", other + 1, index + 1));
            return Err(error
                .help("move one; for sheathing on both faces write sides = 2")
                .under(index)
                .under("panels"));
        } else if sheet.nails.is_none() && !(0.0..0.5 * sheet.width.min(sheet.height)).contains(&wall.edge_distance) {
            let error = Error::input(format!("this edge distance puts the nails outside panel {}", index + 1));
            return Err(error
                .help("it must be from zero to under half the panel's width and height")
                .under("edge_distance"));
        }
    }
    Ok(())
}

fn collapse_drift(given: &mut Option<f64>) -> Result<f64> {
    check::within("collapse_drift", *given.get_or_insert(COLLAPSE_DRIFT), Range::Between(1e-6, 1.0))
        .map_err(|error| error.help("it is a fraction: 0.07 for 7 %"))
}

fn mass(mass: Option<f64>, weight: Option<f64>, is_needed: bool) -> Result<()> {
    if mass.is_some() == weight.is_some() && (is_needed || mass.is_some()) {
        return Err(one_of(&[("mass", mass.is_some()), ("weight", weight.is_some())]));
    }
    all_positive(&[("mass", mass), ("weight", weight)])
}

pub(super) fn lone_wall(wall: &mut Wall) -> Result<Storeys> {
    let p_delta = wall.p_delta.unwrap_or(false);
    sheathing(wall).and(mass(wall.mass, wall.weight, p_delta))?;
    Ok(Storeys {
        storeys: vec![Storey {
            height: wall.height,
            mass: wall.mass,
            weight: wall.weight,
            joints: 0.0,
            walls: [(String::new(), 1.0)].into(),
        }],
        collapse_drift: Some(collapse_drift(&mut wall.collapse_drift)?),
        walls: [(String::new(), wall.clone())].into(),
        damping: wall.damping.unwrap_or(0.0),
        damping_on: wall.damping_on,
        damping_periods: wall.damping_periods.clone(),
        p_delta,
    })
}

pub(super) fn storeys(building: &mut Storeys) -> Result<()> {
    check::count("the number of storeys", building.storeys.len(), MAX_STOREYS).under("storeys")?;
    check::count("the number of walls", building.walls.len().max(1), MAX_WALLS).under("walls")?;
    collapse_drift(&mut building.collapse_drift).and(check_names("walls", &building.walls))?;
    for (name, wall) in &building.walls {
        let numbers = [
            ("mass", wall.mass),
            ("weight", wall.weight),
            ("damping", wall.damping),
            ("collapse_drift", wall.collapse_drift),
        ];
        let alone = [
            &numbers.map(|(key, value)| (key, value.is_some()))[..],
            &[("p_delta", wall.p_delta.is_some())],
            &[("damping_on", wall.damping_on.is_some()), ("damping_periods", wall.damping_periods.is_some())],
        ]
        .concat();
        unused(&alone, "on one wall of a building").and_then(|()| sheathing(wall)).under(name).under("walls")?;
    }
    for (index, storey) in building.storeys.iter_mut().enumerate() {
        let mut check = || {
            check::positive("height", storey.height).and(check::within("joints", storey.joints, Range::NotNegative))?;
            mass(storey.mass, storey.weight, true)
                .and(respell("wall", &mut storey.walls, &building.walls).under("walls"))?;
            for (name, &count) in &storey.walls {
                check::positive(name, count).under("walls")?;
                if building.walls[name].height > (1.0 + PLAY) * storey.height {
                    return Err(Error::input(format!("wall {name} is taller than its storey"))
                        .help("check both heights")
                        .under("height"));
                }
            }
            Ok(())
        };
        check().under(index).under("storeys")?;
    }
    Ok(())
}

/// A warning for each wall whose frame would not really stay rigid.
pub(super) fn doubts_of_rigid_frames(building: &Storeys) -> impl Iterator<Item = String> {
    building.walls.iter().filter_map(|(name, wall)| {
        let length = wall.partly_sheathed_length();
        let which = if name.is_empty() { "the wall".to_owned() } else { format!("wall {name}") };
        // Sheets that are staggered by a joint's width leave slivers.
        (length > 0.01 * wall.length).then(|| {
            format!(
                "{which} is sheathed over only part of its height for {} of its length of {}, as at an opening. Its \
                 studs are taken as rigid, so its stiffness and strength are overestimated, perhaps several times; for a \
                 safe estimate, list only the panels that run from plate to plate.",
                rounded(length),
                rounded(wall.length)
            )
        })
    })
}
