//! The yield points that ASTM E2126 and EN 12512 draw on an envelope.

use super::{Envelope, Point};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Yield {
    pub(crate) stiffness: f64,
    pub(crate) slip: f64,
    pub(crate) load: f64,
    pub(crate) ductility: f64,
}

impl Yield {
    /// A joint cannot yield after it has failed, so such a construction gives only its stiffness.
    fn checked(stiffness: f64, Point { slip, load }: Point, ultimate_slip: f64) -> Self {
        const ROUNDING: f64 = 1e-6;
        let ductility = ultimate_slip / slip;
        if ductility >= 1.0 - ROUNDING && ductility.is_finite() {
            Self { stiffness, slip, load, ductility: ductility.max(1.0) }
        } else {
            Self { stiffness, slip: f64::NAN, load: f64::NAN, ductility: f64::NAN }
        }
    }
}

impl Envelope {
    /// Where the load first reaches this share of its peak.
    fn slip_at_share(&self, share: f64) -> f64 {
        let load = share * self.peak().load;
        let crossing = self.segments().find(|(_, to)| to.load >= load);
        crossing.map_or(f64::NAN, |(from, to)| from.slip_towards(to, load))
    }

    fn area_up_to(&self, slip: f64) -> f64 {
        let end = Point { slip, load: self.load_at(slip) };
        let trapezoid = |(from, to): (Point, Point)| {
            let to = if to.slip > slip { end } else { to };
            0.5 * (to.slip - from.slip) * (from.load + to.load)
        };
        self.segments().take_while(|(from, _)| from.slip < slip).map(trapezoid).sum()
    }

    /// The equivalent energy elastic-plastic curve.
    pub(crate) fn eeep(&self) -> Yield {
        let peak = self.peak().load;
        let ultimate = self.ultimate_slip();
        let stiffness = 0.4 * peak / self.slip_at_share(0.4);
        let discriminant = ultimate * ultimate - 2.0 * self.area_up_to(ultimate) / stiffness;
        let load = if discriminant < 0.0 { 0.85 * peak } else { stiffness * (ultimate - discriminant.sqrt()) };
        Yield::checked(stiffness, Point { slip: load / stiffness, load }, ultimate)
    }

    /// Where the line through 0.1 and 0.4 of the peak meets the tangent of one sixth its slope.
    pub(crate) fn en12512(&self) -> Yield {
        let peak = self.peak().load;
        let low = self.slip_at_share(0.1);
        let stiffness = 0.3 * peak / (self.slip_at_share(0.4) - low);
        let line_intercept = 0.1 * peak - stiffness * low;
        let tangent_slope = stiffness / 6.0;
        let tangent_intercept = self.points().map(|point| point.load - tangent_slope * point.slip).fold(0.0, f64::max);
        let slip = (tangent_intercept - line_intercept) / (stiffness - tangent_slope);
        let load = tangent_intercept + tangent_slope * slip;
        Yield::checked(stiffness, Point { slip, load }, self.ultimate_slip())
    }
}
