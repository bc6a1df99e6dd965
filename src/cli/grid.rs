//! Aligned columns of text for the terminal.

/// Each column is as wide as its widest cell. The first `label_columns` are set left and the rest right.
pub(super) fn grid(rows: &[Vec<String>], label_columns: usize) -> String {
    let widths = column_widths(rows);
    let mut text = String::new();
    for row in rows {
        let mut cells = Vec::new();
        for (column, cell) in row.iter().enumerate() {
            let width = widths[column];
            if column < label_columns {
                cells.push(format!("{cell:<width$}"));
            } else {
                cells.push(format!("{cell:>width$}"));
            }
        }
        text += cells.join("  ").trim_end();
        text.push('\n');
    }
    text
}

fn column_widths(rows: &[Vec<String>]) -> Vec<usize> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let mut widths = vec![0; columns];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }
    widths
}
