//! Checks of a wall's sheathing.

use super::group::check_springs;
use crate::error::{Error, Result, Under};
use crate::input::check::{self, missing, one_of, unused};
use crate::law::Range;
use crate::limits::MAX_PANELS;
use crate::numeric::rounded;
use crate::structure::{Panel, Wall};

/// Sizes may be out by this share of the wall, for rounding.
pub(super) const PLAY: f64 = 1e-9;
/// Sheets that are staggered by a joint's width leave partly sheathed slivers of up to this share of the wall.
const SLIVER: f64 = 0.01;

pub(super) fn check_sheathing(wall: &Wall) -> Result<()> {
    check::positive("length", wall.length)?;
    check::positive("height", wall.height)?;
    check::positive("thickness", wall.thickness)?;
    check::positive("G", wall.shear_modulus)?;
    check::positive_if_given("panel_width", wall.panel_width)?;
    check::positive_if_given("panel_height", wall.panel_height)?;
    check::positive_if_given("edge_spacing", wall.edge_spacing)?;
    check::positive_if_given("field_spacing", wall.field_spacing)?;
    check::positive_if_given("stud_spacing", wall.stud_spacing)?;
    check::count("sides", wall.sides.unwrap_or(1), 2)?;
    check_springs(wall.springs)?;
    match (wall.field_spacing, wall.stud_spacing) {
        (Some(_), None) => return Err(missing("stud_spacing")),
        (None, Some(_)) => return Err(missing("field_spacing")),
        _ => {}
    }
    let has_listed_panels = !wall.panels.is_empty();
    match (wall.panel_width, has_listed_panels) {
        (Some(width), false) => check_equal_panels(wall, width)?,
        (None, true) => check_listed_panels(wall)?,
        (width, _) => return Err(one_of(&[("panel_width", width.is_some()), ("panels", has_listed_panels)])),
    }
    check_sheets(wall)
}

fn check_equal_panels(wall: &Wall, width: f64) -> Result<()> {
    if wall.edge_spacing.is_none() {
        return Err(missing("edge_spacing"));
    }
    let columns = (wall.length / width).ceil();
    let rows = (wall.height / wall.panel_height.unwrap_or(wall.height)).ceil();
    check::within("the number of panels", columns * rows, Range::Between(1.0, MAX_PANELS as f64))
        .under("panel_width")?;
    Ok(())
}

fn check_listed_panels(wall: &Wall) -> Result<()> {
    unused(&[("panel_height", wall.panel_height.is_some())], "with listed panels")?;
    check::count("the number of panels", wall.panels.len(), MAX_PANELS).under("panels")?;
    check::each("panels", &wall.panels, |panel| check_panel(panel, wall))?;
    Ok(())
}

/// Whether something of this size that starts at `start` lies between zero and `whole`.
fn is_within(start: f64, size: f64, whole: f64) -> bool {
    start >= -PLAY * whole && start + size <= (1.0 + PLAY) * whole
}

fn check_panel(panel: &Panel, wall: &Wall) -> Result<()> {
    let width = check::positive("width", panel.width)?;
    let height = check::positive("height", panel.height)?;
    if !is_within(panel.x, width, wall.length) || !is_within(panel.y, height, wall.height) {
        return Err(Error::input("the panel reaches outside the wall")
            .help("x and y are its lower left corner, from that of the wall"));
    }
    if panel.nails.is_none() && wall.edge_spacing.is_none() {
        return Err(missing("nails").help("list them, or give the wall an edge_spacing"));
    }
    for (index, &[x, y]) in panel.nails.iter().flatten().enumerate() {
        if !is_within(x, 0.0, width) || !is_within(y, 0.0, height) {
            let error =
                Error::input(format!("the nail at ({x}, {y}) is outside its panel, which is {width} by {height}"));
            return Err(error.help("measure nails from the panel's own lower left corner").under(index).under("nails"));
        }
    }
    Ok(())
}

/// Checks the panels as they are laid out, whether they are listed or not.
fn check_sheets(wall: &Wall) -> Result<()> {
    let sheets = wall.sheets();
    for (index, sheet) in sheets.iter().enumerate() {
        if let Some(other) = sheets[..index].iter().position(|other| overlap(sheet, other, wall)) {
            let error = Error::input(format!("panels {} and {} overlap", other + 1, index + 1));
            let error = error.help("move one; for sheathing on both faces write sides = 2");
            return Err(error.under(index).under("panels"));
        }
        let edge_distances = 0.0..0.5 * sheet.width.min(sheet.height);
        if sheet.nails.is_none() && !edge_distances.contains(&wall.edge_distance) {
            return Err(Error::input(format!("this edge distance puts the nails outside panel {}", index + 1))
                .help("it must be from zero to under half the panel's width and height")
                .under("edge_distance"));
        }
    }
    Ok(())
}

fn overlap(a: &Panel, b: &Panel, wall: &Wall) -> bool {
    let shared_width = (a.x + a.width).min(b.x + b.width) - a.x.max(b.x);
    let shared_height = (a.y + a.height).min(b.y + b.height) - a.y.max(b.y);
    shared_width > PLAY * wall.length && shared_height > PLAY * wall.height
}

/// A warning if the wall's frame would not really stay rigid. A wall on its own has no name.
pub(super) fn doubt_of_rigid_frame(name: &str, wall: &Wall) -> Option<String> {
    let length = wall.partly_sheathed_length();
    let subject = if name.is_empty() { "the wall".to_owned() } else { format!("wall {name}") };
    (length > SLIVER * wall.length).then(|| {
        format!(
            "{subject} is sheathed over only part of its height for {} of its length of {}, as at an opening. Its \
             studs are taken as rigid, so its stiffness and strength are overestimated, perhaps several times; for a \
             safe estimate, list only the panels that run from plate to plate.",
            rounded(length),
            rounded(wall.length)
        )
    })
}
