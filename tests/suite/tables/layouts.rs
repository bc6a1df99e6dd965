//! One table saved in many layouts gives the same numbers or a refusal, and never different numbers.

use crate::support::*;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const LAYOUTS: u64 = 400;
const ROWS: usize = 40;

/// In mm and N, with no trailing digit that a unit a thousand times larger could lose.
fn point(row: usize) -> (f64, f64) {
    let angle = 0.5 * row as f64;
    let slip = (0.2 * row as f64 + 1.0) * angle.sin();
    ((100.0 * slip).round() / 100.0, (1800.0 * (angle + 0.5).sin()).round() + 0.5)
}

struct Column {
    name: &'static str,
    unit: &'static str,
    cells: Vec<String>,
}

struct Writer {
    random: ChaCha8Rng,
    separator: &'static str,
    has_decimal_comma: bool,
    is_quoted: bool,
    padding: usize,
}

impl Writer {
    fn new(seed: u64) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let separator = [",", ";", "\t", "|", "   ", ", "][random.random_range(0..6)];
        let is_quoted = random.random_bool(0.2);
        let has_decimal_comma = (is_quoted || !separator.contains(',')) && random.random_bool(0.4);
        let padding = if random.random_bool(0.2) { 3 } else { 0 };
        Self { random, separator, has_decimal_comma, is_quoted, padding }
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.random_range(0..choices.len())].clone()
    }

    fn sometimes(&mut self) -> bool {
        self.random.random_bool(0.25)
    }

    fn numbers(&mut self, value: impl Fn(usize) -> f64) -> Vec<String> {
        let is_scientific = self.sometimes();
        let write = |row: usize| {
            let text = if is_scientific { format!("{:.9E}", value(row)) } else { format!("{:.5}", value(row)) };
            if self.has_decimal_comma { text.replace('.', ",") } else { text }
        };
        (0..ROWS).map(write).collect()
    }

    fn columns(&mut self) -> Vec<Column> {
        let (slip_unit, millimetres) = self.pick(&[("mm", 1.0), ("cm", 10.0), ("m", 1000.0), ("毫米", 1.0)]);
        let (load_unit, newtons) = self.pick(&[("N", 1.0), ("kN", 1000.0), ("daN", 10.0), ("千牛", 1000.0)]);
        let (slip, load) = self.pick(&[
            ("Slip", "Load"),
            ("Axial Displacement", "Axial Force"),
            ("Weg", "Kraft"),
            ("Déplacement", "Effort"),
            ("変位", "荷重"),
            ("u", "F"),
            ("CH1", "CH2"),
        ]);
        let mut columns = vec![
            Column { name: slip, unit: slip_unit, cells: self.numbers(|row| point(row).0 / millimetres) },
            Column { name: load, unit: load_unit, cells: self.numbers(|row| point(row).1 / newtons) },
        ];
        if self.sometimes() {
            columns.push(Column { name: "Time", unit: "s", cells: self.numbers(|row| 0.5 * row as f64) });
        }
        if self.sometimes() {
            let cells = (0..ROWS).map(|row| format!("2021-06-01 08:00:{row:02}")).collect();
            columns.push(Column { name: "Stamp", unit: "", cells });
        }
        if self.sometimes() {
            columns.push(Column { name: "Specimen", unit: "", cells: vec!["A7".into(); ROWS] });
        }
        if self.sometimes() {
            let mut cells = self.numbers(|row| 21.0 + 0.01 * row as f64);
            let absent = self.pick(&[0..8, 0..30, 12..ROWS, 33..ROWS]);
            cells[absent].fill(self.pick(&["", "", "NA", "#N/A", "---", "NaN", "off"]).into());
            columns.push(Column { name: "Air", unit: "°C", cells });
        }
        columns.shuffle(&mut self.random);
        if self.sometimes() {
            columns.insert(0, Column { name: "No", unit: "", cells: (1..=ROWS).map(|row| row.to_string()).collect() });
        }
        columns
    }

    fn line(&self, cells: impl Iterator<Item = String>) -> String {
        let quote = |cell: String| if self.is_quoted || cell.contains('\n') { format!("\"{cell}\"") } else { cell };
        cells.map(quote).collect::<Vec<_>>().join(self.separator) + &self.separator.repeat(self.padding)
    }

    fn headings(&mut self, columns: &[Column]) -> Vec<String> {
        let is_one_row = self.random.random_bool(0.5);
        let pattern = if is_one_row {
            self.pick(&[
                "NAME (UNIT)",
                "NAME [UNIT]",
                "NAME/UNIT",
                "NAME_UNIT",
                "NAME in UNIT",
                "NAME\n(UNIT)",
                "NAME（UNIT）",
            ])
        } else {
            self.pick(&["UNIT", "(UNIT)", "[UNIT]"])
        };
        let cell = |column: &Column| match column.unit {
            "" if is_one_row => column.name.to_owned(),
            "" => String::new(),
            unit => pattern.replace("NAME", column.name).replace("UNIT", unit),
        };
        let mut lines = vec![self.line(columns.iter().map(cell))];
        if !is_one_row {
            lines.push(self.line(columns.iter().map(|column| column.name.to_owned())));
        }
        if self.sometimes() {
            lines.push(self.line((0..columns.len()).map(|index| format!("AI{index}"))));
        }
        lines.shuffle(&mut self.random);
        lines
    }

    /// A labelled row, which needs a first column that is neither the slip nor the load.
    fn summary(&mut self, columns: &[Column]) -> Option<String> {
        if !["No", "Time", "Stamp", "Specimen"].contains(&columns[0].name) || !self.sometimes() {
            return None;
        }
        let label = self.pick(&["Max", "Minimum", "Mittelwert", "最大値"]).to_owned();
        Some(self.line(std::iter::once(label).chain(columns[1..].iter().map(|column| column.cells[9].clone()))))
    }

    fn file(&mut self) -> Vec<u8> {
        let columns = self.columns();
        let mut lines = Vec::new();
        for title in
            [&["Joint 12 of 2021"][..], &["Width", "38", "mm"], &["Load cell", "50 kN"], &["Operator", "N"], &[]]
        {
            if self.sometimes() {
                lines.push(self.line(title.iter().map(|cell| (*cell).to_owned())));
            }
        }
        let headings = self.headings(&columns);
        lines.extend(headings.clone());
        lines.extend(self.summary(&columns));
        let interruption = if self.sometimes() { self.random.random_range(5..ROWS - 5) } else { ROWS };
        for row in 0..ROWS {
            if row == interruption {
                lines.extend(self.pick(&[headings.clone(), vec![String::new()], vec!["# gauge checked".into()]]));
            }
            lines.push(self.line(columns.iter().map(|column| column.cells[row].clone())));
        }
        lines.extend(self.summary(&columns));
        if self.sometimes() {
            lines.push("End of test 12".into());
        }
        let text = lines.join(self.pick(&["\n", "\r\n", "\r", "\n\n"]));
        if self.sometimes() {
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else {
            text.into()
        }
    }
}

#[test]
fn every_layout_gives_the_same_numbers_or_a_refusal() {
    let points: Vec<(f64, f64)> = (0..ROWS).map(point).collect();
    let work: f64 = points.windows(2).map(|pair| (pair[1].0 - pair[0].0) * (pair[1].1 + pair[0].1) / 2.0).sum();
    let peak = points.iter().map(|point| point.1).fold(0.0, f64::max);
    let folder = Folder::new();
    let mut refusals = Vec::new();
    let mut misread = Vec::new();
    for seed in 0..LAYOUTS {
        let file = Writer::new(seed).file();
        folder.write("test", &file);
        let ran = folder.nailsim(&["reduce", "test", "--units", "N-mm", "--json"]);
        let start: String =
            String::from_utf8_lossy(&file).replace('\0', "").replace('\r', "\n").chars().take(400).collect();
        let account = format!("seed {seed}: {}{start}\n", ran.stderr);
        if ran.code == 2 {
            refusals.push(account);
            continue;
        }
        let found: serde_json::Value = serde_json::from_str(&ran.stdout).expect(&account);
        let is_near = |key: &str, exact: f64| (number(&found[key]) / exact - 1.0).abs() < 1e-9;
        if !is_near("total_work", work) || !is_near("max_load", peak) {
            misread.push(account);
        }
    }
    eprintln!("{} layouts were refused:\n{}", refusals.len(), refusals.join("\n"));
    assert!(misread.is_empty(), "{} layouts were misread:\n{}", misread.len(), misread.join("\n"));
    // A reader that refused everything would never be wrong.
    assert!(refusals.len() as u64 <= LAYOUTS / 10);
}
