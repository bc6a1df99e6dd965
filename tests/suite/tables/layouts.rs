//! One table saved in many layouts gives the same numbers or a refusal, and never different numbers.
//!
//! The first choice of each kind is the plainest, so a failing layout shrinks towards a plain CSV file.

use crate::properties::assert_property;
use crate::support::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::{bool, option};
use std::cell::RefCell;
use std::ops::Range;

const LAYOUTS: u32 = 400;
const ROWS: usize = 40;
/// The chance of each thing that a file may have.
const SOMETIMES: f64 = 0.25;
const TITLES: [&[&str]; 5] =
    [&["Joint 12 of 2021"], &["Width", "38", "mm"], &["Load cell", "50 kN"], &["Operator", "N"], &[]];

// In mm and N, with no trailing digit that a unit a thousand times larger could lose.
fn slip(row: usize) -> f64 {
    let slip = (0.2 * row as f64 + 1.0) * (0.5 * row as f64).sin();
    (100.0 * slip).round() / 100.0
}

fn load(row: usize) -> f64 {
    (1800.0 * (0.5 * row as f64 + 0.5).sin()).round() + 0.5
}

#[derive(Debug, Clone)]
struct Column {
    name: &'static str,
    unit: &'static str,
    content: Content,
    is_scientific: bool,
}

#[derive(Debug, Clone)]
enum Content {
    Slip { millimetres: f64 },
    Load { newtons: f64 },
    Time,
    Stamp,
    Specimen,
    Temperature { absent: Range<usize>, mark: &'static str },
    RowNumber,
}

fn column(name: &'static str, unit: &'static str, content: Content) -> impl Strategy<Value = Column> {
    bool::weighted(SOMETIMES).prop_map(move |is_scientific| Column {
        name,
        unit,
        content: content.clone(),
        is_scientific,
    })
}

prop_compose! {
    fn slip_and_load()(
        (slip_name, load_name) in select(&[
            ("Slip", "Load"),
            ("Axial Displacement", "Axial Force"),
            ("Weg", "Kraft"),
            ("Déplacement", "Effort"),
            ("変位", "荷重"),
            ("u", "F"),
            ("CH1", "CH2"),
        ][..]),
        (slip_unit, millimetres) in select(&[("mm", 1.0), ("cm", 10.0), ("m", 1000.0), ("毫米", 1.0)][..]),
        (load_unit, newtons) in select(&[("N", 1.0), ("kN", 1000.0), ("daN", 10.0), ("千牛", 1000.0)][..]),
        is_slip_scientific in bool::weighted(SOMETIMES),
        is_load_scientific in bool::weighted(SOMETIMES),
    ) -> [Column; 2] {
        let slip = Content::Slip { millimetres };
        let load = Content::Load { newtons };
        [
            Column { name: slip_name, unit: slip_unit, content: slip, is_scientific: is_slip_scientific },
            Column { name: load_name, unit: load_unit, content: load, is_scientific: is_load_scientific },
        ]
    }
}

prop_compose! {
    fn temperature()(
        absent in select(vec![0..8, 0..30, 12..ROWS, 33..ROWS]),
        mark in select(&["", "", "NA", "#N/A", "---", "NaN", "off"][..]),
        is_scientific in bool::weighted(SOMETIMES),
    ) -> Column {
        Column { name: "Air", unit: "°C", content: Content::Temperature { absent, mark }, is_scientific }
    }
}

prop_compose! {
    fn columns()(
        [slip, load] in slip_and_load(),
        time in option::weighted(SOMETIMES, column("Time", "s", Content::Time)),
        stamp in option::weighted(SOMETIMES, column("Stamp", "", Content::Stamp)),
        specimen in option::weighted(SOMETIMES, column("Specimen", "", Content::Specimen)),
        temperature in option::weighted(SOMETIMES, temperature()),
        row_number in option::weighted(SOMETIMES, column("No", "", Content::RowNumber)),
        order in Just([0_usize, 1, 2, 3, 4, 5]).prop_shuffle(),
    ) -> Vec<Column> {
        let movable = [Some(slip), Some(load), time, stamp, specimen, temperature];
        row_number.into_iter().chain(order.into_iter().filter_map(|index| movable[index].clone())).collect()
    }
}

/// How cells and lines are written.
#[derive(Debug, Clone)]
struct Dialect {
    separator: &'static str,
    is_quoted: bool,
    has_decimal_comma: bool,
    is_padded: bool,
    line_end: &'static str,
    is_utf16: bool,
}

prop_compose! {
    fn dialect()(
        separator in select(&[",", ";", "\t", "|", "   ", ", "][..]),
        is_quoted in bool::weighted(0.2),
        prefers_decimal_comma in bool::weighted(0.4),
        is_padded in bool::weighted(0.2),
        line_end in select(&["\n", "\r\n", "\r", "\n\n"][..]),
        is_utf16 in bool::weighted(SOMETIMES),
    ) -> Dialect {
        let has_decimal_comma = prefers_decimal_comma && (is_quoted || !separator.contains(','));
        Dialect { separator, is_quoted, has_decimal_comma, is_padded, line_end, is_utf16 }
    }
}

/// A row of headings, as a pattern for each of its cells.
type HeadingRow = &'static str;

prop_compose! {
    fn heading_rows()(
        mut rows in prop_oneof![
            select(&[
                "NAME (UNIT)",
                "NAME [UNIT]",
                "NAME/UNIT",
                "NAME_UNIT",
                "NAME in UNIT",
                "NAME\n(UNIT)",
                "NAME（UNIT）",
            ][..]).prop_map(|names| vec![names]),
            select(&["UNIT", "(UNIT)", "[UNIT]"][..]).prop_map(|units| vec!["NAME", units]),
        ],
        has_channel_numbers in bool::weighted(SOMETIMES),
        order in Just([0_usize, 1, 2]).prop_shuffle(),
    ) -> Vec<HeadingRow> {
        if has_channel_numbers {
            rows.push("AIINDEX");
        }
        order.into_iter().filter_map(|index| rows.get(index).copied()).collect()
    }
}

#[derive(Debug, Clone, Copy)]
enum Interruption {
    BlankLine,
    Comment,
    Headings,
}

#[derive(Debug, Clone)]
struct Layout {
    dialect: Dialect,
    columns: Vec<Column>,
    has_titles: [bool; TITLES.len()],
    heading_rows: Vec<HeadingRow>,
    summary_above: Option<&'static str>,
    /// With the row that it stands above.
    interruption: Option<(usize, Interruption)>,
    summary_below: Option<&'static str>,
    has_footer: bool,
}

fn summary_label() -> impl Strategy<Value = Option<&'static str>> {
    option::weighted(SOMETIMES, select(&["Max", "Minimum", "Mittelwert", "最大値"][..]))
}

prop_compose! {
    fn layout()(
        dialect in dialect(),
        columns in columns(),
        has_titles in proptest::array::uniform(bool::weighted(SOMETIMES)),
        heading_rows in heading_rows(),
        summary_above in summary_label(),
        interruption in option::weighted(
            SOMETIMES,
            (5..ROWS - 5, select(&[Interruption::BlankLine, Interruption::Comment, Interruption::Headings][..])),
        ),
        summary_below in summary_label(),
        has_footer in bool::weighted(SOMETIMES),
    ) -> Layout {
        Layout { dialect, columns, has_titles, heading_rows, summary_above, interruption, summary_below, has_footer }
    }
}

impl Layout {
    fn cell(&self, column: &Column, row: usize) -> String {
        let value = match &column.content {
            Content::Slip { millimetres } => slip(row) / millimetres,
            Content::Load { newtons } => load(row) / newtons,
            Content::Time => 0.5 * row as f64,
            Content::Temperature { absent, mark } if absent.contains(&row) => return (*mark).into(),
            Content::Temperature { .. } => 21.0 + 0.01 * row as f64,
            Content::Stamp => return format!("2021-06-01 08:00:{row:02}"),
            Content::Specimen => return "A7".into(),
            Content::RowNumber => return (row + 1).to_string(),
        };
        let text = if column.is_scientific { format!("{value:.9E}") } else { format!("{value:.5}") };
        if self.dialect.has_decimal_comma { text.replace('.', ",") } else { text }
    }

    fn cells(&self, row: usize) -> Vec<String> {
        self.columns.iter().map(|column| self.cell(column, row)).collect()
    }

    fn line(&self, cells: impl IntoIterator<Item = String>) -> String {
        let Dialect { separator, is_quoted, is_padded, .. } = self.dialect;
        let quote = |cell: String| if is_quoted || cell.contains('\n') { format!("\"{cell}\"") } else { cell };
        let line = cells.into_iter().map(quote).collect::<Vec<_>>().join(separator);
        if is_padded { line + &separator.repeat(3) } else { line }
    }

    fn headings(&self) -> Vec<String> {
        let cell = |pattern: &str, index: usize| {
            let Column { name, unit, .. } = self.columns[index];
            if !unit.is_empty() || !pattern.contains("UNIT") {
                pattern.replace("NAME", name).replace("UNIT", unit).replace("INDEX", &index.to_string())
            } else if pattern.contains("NAME") {
                name.to_owned()
            } else {
                String::new()
            }
        };
        let line = |pattern: &HeadingRow| self.line((0..self.columns.len()).map(|index| cell(pattern, index)));
        self.heading_rows.iter().map(line).collect()
    }

    /// A labelled row, which needs a first column that is neither the slip nor the load.
    fn summary(&self, label: Option<&str>) -> Option<String> {
        if !["No", "Time", "Stamp", "Specimen"].contains(&self.columns[0].name) {
            return None;
        }
        let mut cells = self.cells(9);
        cells[0] = label?.to_owned();
        Some(self.line(cells))
    }

    fn text(&self) -> String {
        let mut lines = Vec::new();
        for (title, is_there) in TITLES.into_iter().zip(self.has_titles) {
            if is_there {
                lines.push(self.line(title.iter().map(ToString::to_string)));
            }
        }
        lines.extend(self.headings());
        lines.extend(self.summary(self.summary_above));
        for row in 0..ROWS {
            if let Some((above, interruption)) = self.interruption
                && above == row
            {
                match interruption {
                    Interruption::BlankLine => lines.push(String::new()),
                    Interruption::Comment => lines.push("# gauge checked".into()),
                    Interruption::Headings => lines.extend(self.headings()),
                }
            }
            lines.push(self.line(self.cells(row)));
        }
        lines.extend(self.summary(self.summary_below));
        if self.has_footer {
            lines.push("End of test 12".into());
        }
        lines.join(self.dialect.line_end)
    }

    fn file(&self) -> Vec<u8> {
        if self.dialect.is_utf16 {
            format!("\u{feff}{}", self.text()).encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else {
            self.text().into()
        }
    }
}

#[test]
fn every_layout_gives_the_same_numbers_or_a_refusal() {
    let work: f64 = (1..ROWS).map(|row| (slip(row) - slip(row - 1)) * (load(row) + load(row - 1)) / 2.0).sum();
    let peak = (0..ROWS).map(load).fold(0.0, f64::max);
    let folder = Folder::new();
    let refusals = RefCell::new(Vec::new());
    assert_property(LAYOUTS, layout(), |layout| {
        folder.write("test", layout.file());
        let ran = folder.nailsim(&["reduce", "test", "--units", "N-mm", "--json"]);
        let account = format!("{}{}\n", ran.stderr, layout.text().replace('\r', "\n"));
        if ran.code == 2 {
            refusals.borrow_mut().push(account);
            return Ok(());
        }
        prop_assert_eq!(ran.code, 0, "{}", account);
        let found: serde_json::Value = serde_json::from_str(&ran.stdout)?;
        for (key, exact) in [("total_work", work), ("max_load", peak)] {
            prop_assert!((number(&found[key]) / exact - 1.0).abs() < 1e-9, "{key} is misread: {account}");
        }
        Ok(())
    });
    // A reader that refused everything would never be wrong.
    let refusals = refusals.into_inner();
    assert!(refusals.len() as u32 <= LAYOUTS / 10, "{} were refused:\n{}", refusals.len(), refusals.join("\n"));
}
