//! Checks of a built-up beam.

use crate::error::{Error, Result, Under};
use crate::input::check::{self, unused};
use crate::law::Range;
use crate::limits::{MAX_NAILS_IN_ROWS, MAX_PLIES, MAX_ROWS_OF_NAILS};
use crate::structure::{Beam, Ply};

pub(super) fn check(beam: &Beam) -> Result<()> {
    check::positive("span", beam.span)?;
    let interfaces = check_section(beam)?;
    check::count("rows", beam.rows.unwrap_or(1), MAX_ROWS_OF_NAILS)?;
    check::list("spacing", &beam.spacing, Range::Between(beam.span / MAX_NAILS_IN_ROWS, 0.5 * beam.span))?;
    let spacings = beam.spacing.len();
    if spacings != 1 && spacings != interfaces {
        let error = Error::input(format!("spacing has {spacings} values, but the beam has {interfaces} interfaces"));
        return Err(error.help("give one for each, or one for all").under("spacing"));
    }
    check::within("the number of nails along the rows", beam.nails_in_rows(), Range::Between(0.0, MAX_NAILS_IN_ROWS))
        .under("spacing")?;
    Ok(())
}

/// Returns the number of interfaces.
fn check_section(beam: &Beam) -> Result<usize> {
    match (&beam.flange, &beam.web) {
        (Some(flange), Some(web)) if beam.plies.is_empty() => {
            check_ply(flange).under("flange")?;
            check_ply(web).under("web")?;
            check::count("webs", beam.webs.unwrap_or(2), 2)?;
            if 2.0 * flange.depth > web.depth {
                let error = Error::input("the two flanges overlap").help("the web's depth is that of the whole beam");
                return Err(error.under("depth").under("web"));
            }
            Ok(2)
        }
        (None, None) if beam.plies.len() >= 2 => {
            unused(&[("webs", beam.webs.is_some())], "with plies")?;
            check::each("plies", &beam.plies, check_ply)?;
            check::count("the number of plies", beam.plies.len(), MAX_PLIES).under("plies")?;
            Ok(beam.plies.len() - 1)
        }
        _ => {
            let error = Error::input("the beam's section is not clear");
            Err(error.help("give two or more plies, or else a flange and a web"))
        }
    }
}

fn check_ply(ply: &Ply) -> Result<()> {
    check::positive("width", ply.width)?;
    check::positive("depth", ply.depth)?;
    check::positive("E", ply.elasticity)?;
    Ok(())
}
