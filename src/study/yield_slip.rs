//! The yield slip that a damping study measures ductility by.

use crate::results::damping_yield;
use crate::table::Table;
use crate::units::Labels;

/// The order is that of the codes in a result file.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum YieldMethod {
    Given,
    /// The corner of a bilinear law.
    Corner,
    /// The EEEP curve of the backbone up to its failure.
    Eeep,
    /// The same, of a backbone whose data end before it fails.
    EeepWithinData,
}

impl YieldMethod {
    const MEANINGS: &str = "given corner eeep eeep_within_data";

    pub(crate) fn of_code(code: f64) -> Self {
        let known = [Self::Corner, Self::Eeep, Self::EeepWithinData];
        known.into_iter().find(|&method| f64::from(method as u8) == code).unwrap_or(Self::Given)
    }
}

/// Of the joint or structure as written, before any scatter.
#[derive(Debug, Clone, Copy)]
pub(crate) struct YieldSlip {
    pub(crate) method: YieldMethod,
    pub(crate) slip: f64,
    /// Where the backbone behind an EEEP curve ends. NaN for the other methods.
    pub(crate) ultimate_slip: f64,
}

impl YieldSlip {
    pub(super) fn table(&self, labels: &Labels) -> Table {
        let columns = vec![
            damping_yield::METHOD.flags(YieldMethod::MEANINGS, vec![f64::from(self.method as u8)]),
            damping_yield::YIELD_SLIP.column(labels, vec![self.slip]),
            damping_yield::ULTIMATE_SLIP.column(labels, vec![self.ultimate_slip]),
        ];
        Table { columns }
    }
}
