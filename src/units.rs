//! The unit systems. Time is always in seconds.

use serde::{Deserialize, Serialize};

/// Standard gravity in m/s².
pub(crate) const GRAVITY: f64 = 9.80665;
const INCH: f64 = 0.0254;
const POUND_FORCE: f64 = 4.448_221_615_260_5;

/// A consistent pair of force and length units.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
pub(crate) enum Units {
    #[serde(rename = "lbf-in")]
    PoundInch,
    #[serde(rename = "N-mm")]
    NewtonMillimetre,
    #[serde(rename = "kN-mm")]
    KilonewtonMillimetre,
    #[serde(rename = "kN-m")]
    KilonewtonMetre,
    #[serde(rename = "kip-in")]
    KipInch,
}

/// What kind of quantity a number is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Dimension {
    Ratio,
    Time,
    Length,
    Force,
    Work,
    Stiffness,
    /// The Kelvin element's C1.
    RootStiffness,
    Velocity,
    Acceleration,
    Viscosity,
    PerLength,
    /// Also a foundation modulus.
    Stress,
    /// EI.
    Rigidity,
    /// A foundation modulus over a diameter.
    BearingConstant,
    /// An acceleration as a multiple of standard gravity.
    Gravity,
}

impl Units {
    pub(crate) const ALL: [Self; 5] =
        [Self::PoundInch, Self::NewtonMillimetre, Self::KilonewtonMillimetre, Self::KilonewtonMetre, Self::KipInch];

    /// The force unit's name and its size in newtons.
    fn force(self) -> (&'static str, f64) {
        match self {
            Self::PoundInch => ("lbf", POUND_FORCE),
            Self::NewtonMillimetre => ("N", 1.0),
            Self::KilonewtonMillimetre | Self::KilonewtonMetre => ("kN", 1000.0),
            Self::KipInch => ("kip", 1000.0 * POUND_FORCE),
        }
    }

    /// The length unit's name and its size in metres.
    fn length(self) -> (&'static str, f64) {
        match self {
            Self::PoundInch | Self::KipInch => ("in", INCH),
            Self::NewtonMillimetre | Self::KilonewtonMillimetre => ("mm", 0.001),
            Self::KilonewtonMetre => ("m", 1.0),
        }
    }

    pub(crate) fn name(self) -> String {
        format!("{}-{}", self.force().0, self.length().0)
    }

    /// The error is the cure.
    pub(crate) fn named(text: &str) -> Result<Self, &'static str> {
        Self::ALL
            .into_iter()
            .find(|units| units.name().eq_ignore_ascii_case(text))
            .ok_or("use N-mm, kN-mm, kN-m, lbf-in or kip-in")
    }

    pub(crate) fn gravity(self) -> f64 {
        GRAVITY / self.length().1
    }

    /// What to multiply a value in these units by to have it in `target`.
    pub(crate) fn factor_to(self, target: Self, dimension: Dimension) -> f64 {
        let force = self.force().1 / target.force().1;
        let length = self.length().1 / target.length().1;
        match dimension {
            Dimension::Ratio | Dimension::Time | Dimension::Gravity => 1.0,
            Dimension::Length | Dimension::Velocity | Dimension::Acceleration => length,
            Dimension::Force => force,
            Dimension::Work => force * length,
            Dimension::Rigidity => force * length * length,
            Dimension::PerLength => 1.0 / length,
            Dimension::Stress => force / (length * length),
            Dimension::BearingConstant => force / (length * length * length),
            Dimension::Stiffness | Dimension::Viscosity => force / length,
            Dimension::RootStiffness => (force / length).sqrt(),
        }
    }

    /// The size in these units of a named unit of length or force.
    pub(crate) fn size_of(self, unit: &str, dimension: Dimension) -> Option<f64> {
        match dimension {
            Dimension::Length => metres(unit).map(|size| size / self.length().1),
            Dimension::Force => newtons(unit).map(|size| size / self.force().1),
            _ => None,
        }
    }

    pub(crate) fn labels(self) -> Labels {
        Labels { force: self.force().0.into(), length: self.length().0.into() }
    }

    pub(crate) fn label(self, dimension: Dimension) -> String {
        self.labels().of(dimension)
    }
}

/// The names of a force and a length unit, which need not form one of the systems.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Labels {
    pub(crate) force: String,
    pub(crate) length: String,
}

impl Labels {
    /// If `turns`, those of a moment and a rotation in place of a load and a slip.
    pub(crate) fn turning(self, turns: bool) -> Self {
        if turns { Self { force: self.of(Dimension::Work), length: "rad".into() } } else { self }
    }

    pub(crate) fn system(&self) -> Option<Units> {
        Units::ALL.into_iter().find(|units| units.labels() == *self)
    }

    pub(crate) fn of(&self, dimension: Dimension) -> String {
        let Self { force, length } = self;
        match dimension {
            Dimension::Ratio => "1".into(),
            Dimension::Time => "s".into(),
            Dimension::Gravity => "g".into(),
            Dimension::Length => length.into(),
            Dimension::Force => force.into(),
            Dimension::Work => format!("{force}*{length}"),
            Dimension::Stiffness => format!("{force}/{length}"),
            Dimension::RootStiffness => format!("({force}/{length})^0.5"),
            Dimension::Rigidity => format!("{force}*{length}^2"),
            Dimension::PerLength => format!("1/{length}"),
            Dimension::Stress => format!("{force}/{length}^2"),
            Dimension::BearingConstant => format!("{force}/{length}^3"),
            Dimension::Velocity => format!("{length}/s"),
            Dimension::Acceleration => format!("{length}/s^2"),
            Dimension::Viscosity => format!("{force}*s/{length}"),
        }
    }
}

/// The short name of a unit of length or force, such as `in` for `inches`.
pub(crate) fn usual_name(unit: &str, dimension: Dimension) -> String {
    let same = |units: &Units| units.size_of(unit, dimension) == Some(1.0);
    Units::ALL.into_iter().find(same).map_or(unit.to_owned(), |units| units.label(dimension))
}

fn metres(unit: &str) -> Option<f64> {
    Some(match unit.to_lowercase().trim_end_matches('.') {
        "m" | "metre" | "metres" | "meter" | "meters" | "米" | "メートル" | "м" => 1.0,
        "cm" | "centimetre" | "centimetres" | "centimeter" | "centimeters" | "厘米" | "см" => 0.01,
        "mm" | "millimetre" | "millimetres" | "millimeter" | "millimeters" | "millimètres" => 0.001,
        "毫米" | "ミリ" | "ミリメートル" | "мм" => 0.001,
        "um" | "µm" | "μm" | "micron" | "microns" | "微米" | "мкм" => 1e-6,
        "in" | "inch" | "inches" | "\"" | "英寸" => INCH,
        "ft" | "feet" => 12.0 * INCH,
        _ => return None,
    })
}

fn newtons(unit: &str) -> Option<f64> {
    Some(match unit.to_lowercase().trim_end_matches('.') {
        "mn" if unit == "MN" => 1e6,
        "mn" if unit == "mN" => 0.001,
        "n" | "newton" | "newtons" | "牛" | "牛顿" | "牛頓" | "ニュートン" | "н" => 1.0,
        "dan" => 10.0,
        "kn" | "kilonewton" | "kilonewtons" | "千牛" | "千牛顿" | "千牛頓" | "キロニュートン" | "кн" => {
            1000.0
        }
        "kgf" | "kp" | "千克力" | "公斤力" | "кгс" => GRAVITY,
        "tf" | "tonf" | "тс" => 1000.0 * GRAVITY,
        "lb" | "lbs" | "lbf" | "pound" | "pounds" => POUND_FORCE,
        "kip" | "kips" | "klbf" => 1000.0 * POUND_FORCE,
        _ => return None,
    })
}

pub(crate) fn seconds(unit: &str) -> Option<f64> {
    Some(match unit.to_lowercase().trim_end_matches('.') {
        "s" | "sec" | "secs" | "second" | "seconds" | "sek" | "秒" | "с" => 1.0,
        "ms" | "msec" | "毫秒" | "ミリ秒" | "мс" => 0.001,
        "us" | "µs" | "μs" => 1e-6,
        "min" | "minutes" | "分" => 60.0,
        "hr" | "hours" => 3600.0,
        _ => return None,
    })
}

pub(crate) fn is_unit(text: &str) -> bool {
    [metres, newtons, seconds, acceleration_in_g].iter().any(|size| size(text).is_some())
}

/// Whether a unit is that of a gauge's raw output.
pub(crate) fn is_signal_unit(text: &str) -> bool {
    matches!(text.to_lowercase().as_str(), "v" | "volt" | "volts" | "mv" | "mv/v" | "ma" | "counts" | "bits")
}

/// Whether a word is a unit that laboratories use, but that nailsim does not convert.
pub(crate) fn is_other_unit(text: &str) -> bool {
    const OTHERS: [&str; 28] = [
        "rad", "mrad", "deg", "°", "°c", "%", "kg", "gf", "ton", "tons", "tonne", "tonnes", "ozf", "mil", "mils",
        "thou", "nm", "knm", "mpa", "kpa", "psi", "ksi", "hz", "µε", "με", "cycles", "segments", "公斤",
    ];
    let is_simple = |unit: &str| is_unit(unit) || OTHERS.contains(&unit.to_lowercase().as_str());
    let is_compound = text
        .split_once(['/', '*', '·'])
        .is_some_and(|(first, second)| is_simple(first) && is_simple(second.trim_end_matches(['2', '²', '^'])));
    is_signal_unit(text) || is_compound || OTHERS.contains(&text.to_lowercase().as_str())
}

/// The acceleration units a record may be in, for messages.
pub(crate) const ACCELERATION_UNITS: &str = "g, m/s2, cm/s2 (gal), mm/s2, in/s2 or ft/s2";

/// The size in g of an acceleration unit, however it is usually spelt.
pub(crate) fn acceleration_in_g(unit: &str) -> Option<f64> {
    let mut unit = unit.to_lowercase().replace("sec", "s").replace('²', "2");
    unit.retain(|c| !matches!(c, ' ' | '^' | '*' | '.' | '\''));
    let length = ["/s2", "/s/s", "/ss", "s-2"].iter().find_map(|per_time| unit.strip_suffix(per_time));
    match unit.as_str() {
        "g" | "gs" => Some(1.0),
        "%g" => Some(0.01),
        "mg" => Some(0.001),
        "gal" | "gals" => Some(0.01 / GRAVITY),
        _ => Some(metres(length?)? / GRAVITY),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn c1_converts_by_the_root_of_stiffness() {
        let factor = Units::PoundInch.factor_to(Units::NewtonMillimetre, Dimension::RootStiffness);
        assert!((factor - 0.175_127_f64.sqrt()).abs() < 1e-6);
        assert!((Units::KipInch.gravity() - 386.0886).abs() < 1e-4);
    }

    #[test]
    fn acceleration_units_are_read_as_people_spell_them() {
        for spelling in ["cm/s2", "CM/SEC/SEC", "cm/s^2", "cm/s²", "Gal", "cm/sec**2"] {
            assert_eq!(acceleration_in_g(spelling), Some(0.01 / 9.80665), "{spelling}");
        }
        assert_eq!(acceleration_in_g("cm/s"), None);
    }
}
