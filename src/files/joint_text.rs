//! A joint as the commented text of a joint file.

use crate::law::{KelvinLoop, KelvinTable, LawKind, Part};
use crate::units::Units;

/// The line by which a fitted joint's file is known, so that only another fit replaces it.
pub(super) const USAGE: &str = "# Use it in a scenario as: [joint] file = \"THIS FILE\"";

const COMMENTS: [(&str, &str); 25] = [
    ("slip", "amplitudes; past the last, runs are flagged as extrapolated"),
    ("A", "exponent of the recovery curve"),
    ("K", "secant stiffness of the backbone"),
    ("B", "exponent of the damping force"),
    ("C1", "damping coefficient, in the square root of force/length"),
    ("A_negative", "the same on the negative side"),
    ("K_negative", "the same on the negative side"),
    ("stick_ratio", "stiffness just after a reversal, in units of K"),
    ("coupling", "how far one side's slip opens the other"),
    ("crushing", "share of the load that unloading does not give back"),
    ("strength_loss", "how far a repeated cycle moves the tip out"),
    ("linear_share", "share of the spring that is linear"),
    ("fresh_drag", "extra damping force just after the backbone, as a multiple"),
    ("fresh_travel", "path over which half of that wears off, in amplitudes"),
    ("microslip", "how gradually the dashpot goes from sticking to sliding"),
    ("F0", "load at which the envelope's asymptote starts"),
    ("FI", "load of the pinching lines at zero slip"),
    ("DU", "slip at the peak"),
    ("K0", "initial stiffness"),
    ("R1", "slope of the asymptote, over K0"),
    ("R2", "slope after the peak, over K0"),
    ("R3", "slope of unloading, over K0"),
    ("R4", "slope of the pinching lines, over K0"),
    ("alpha", "loss of reloading stiffness"),
    ("beta", "loss of strength"),
];

/// Seven figures, which keeps a fit's error to five.
pub(crate) fn figure(value: f64) -> String {
    format!("{:?}", format!("{value:.6e}").parse::<f64>().unwrap_or(value))
}

/// Text as a comment, whatever it holds.
pub(crate) fn comment(text: &str) -> String {
    text.lines().map(|line| format!("# {}\n", line.replace(char::is_control, " "))).collect()
}

/// The lines of one law's table.
pub(crate) fn part_text(part: &Part) -> String {
    let line = |key: &str, value: String| {
        let why = COMMENTS.iter().find(|comment| comment.0 == key).map_or("", |comment| comment.1);
        format!("{:<29} # {why}\n", format!("{key} = {value}"))
    };
    let parameters =
        part.kind.parameters().iter().zip(&part.values).filter(|(parameter, value)| parameter.default != Some(**value));
    let scalars: String = parameters.map(|(parameter, &value)| line(parameter.name, figure(value))).collect();
    if part.kind != LawKind::Kelvin {
        return format!("law = \"curee\"\n{scalars}");
    }
    let column = |key: &str, table: &KelvinTable, value: fn(&KelvinLoop) -> f64| {
        line(key, format!("[{}]", table.rows().iter().map(|row| figure(value(row))).collect::<Vec<_>>().join(", ")))
    };
    let table = part.table();
    let columns = [
        column("slip", table, |row| row.slip),
        column("A", table, |row| row.a),
        column("K", table, |row| row.k),
        column("B", table, |row| row.b),
        column("C1", table, |row| row.c1),
    ];
    let negative = part
        .negative_table()
        .map(|table| column("A_negative", table, |row| row.a) + &column("K_negative", table, |row| row.k));
    format!("law = \"kelvin\"\n{}{}{scalars}", columns.concat(), negative.unwrap_or_default())
}

/// Everything above a joint file's own keys.
pub(crate) fn joint_heading(notes: &str, warning: Option<&str>, units: Units) -> String {
    format!(
        "{}{USAGE}\nunits = \"{}\"\n{}\n[joint]\n",
        comment(notes),
        units.name(),
        warning.map(|warning| format!("warning = {}\n", toml::Value::from(warning))).unwrap_or_default()
    )
}

pub(crate) fn opensees_line(part: &Part) -> Option<String> {
    let values: Vec<String> = part.values.iter().map(|&value| figure(value)).collect();
    (part.kind == LawKind::Curee).then(|| format!("uniaxialMaterial SAWS 1 {}", values.join(" ")))
}
