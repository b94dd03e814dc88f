//! The bill as one table, for a spreadsheet.

use super::counts::{kind_name, open_sides};
use super::{Bill, TileCounts};
use crate::export::markup::plain;
use crate::geometry::mm;
use crate::grid::Design;

const COLUMNS: [&str; 7] =
    ["section", "item", "quantity", "detail", "cut_mm", "engraved_mm", "filament_g"];

/// Without a byte-order mark, Excel does not read the file as UTF-8.
const BYTE_ORDER_MARK: &str = "\u{feff}";

pub fn bill(bill: &Bill) -> Vec<u8> {
    let mut rows = title_rows(bill.title);
    if bill.tile.is_some() {
        rows.extend(tile_rows(&TileCounts::of(bill.design)));
    }
    if let Some(cutting) = &bill.cutting {
        for sheet in &cutting.sheets {
            let (width, height) = (mm(sheet.extent.width), mm(sheet.extent.height));
            let detail = format!("{width} x {height} mm from {} mm sheet", cutting.thickness);
            let lengths = [sheet.cut_length, sheet.engraved_length]
                .map(|length| format!("{:.0}", length * sheet.copies as f64));
            rows.push([row("sheet", sheet.name, sheet.copies, &detail), lengths.into()].concat());
        }
    }
    for file in bill.printing.iter().flat_map(|printing| &printing.files) {
        let grams = format!("{:.1}", file.filament.grams() * file.copies as f64);
        let figures = vec![String::new(), String::new(), grams];
        rows.push([row("print", &file.name, file.copies, &file.contents), figures].concat());
    }
    table(rows)
}

/// The set that builds any of the named designs, and then the tiles that each takes.
pub fn set(title: Option<&str>, designs: &[(String, Design)]) -> Vec<u8> {
    let mut rows = title_rows(title);
    rows.extend(tile_rows(&TileCounts::for_any(designs.iter().map(|(_, design)| design))));
    for (name, design) in designs {
        let TileCounts { tiles, bends, straights, ends, .. } = TileCounts::of(design);
        let detail = format!("bends {bends}, straights {straights}, ends {ends}");
        rows.push(row("design", &as_text(name), tiles, &detail));
    }
    table(rows)
}

fn title_rows(title: Option<&str>) -> Vec<Vec<String>> {
    Vec::from_iter(title.map(|title| vec!["title".into(), as_text(title)]))
}

fn tile_rows(counts: &TileCounts) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    let pieces = [
        ("two-sided tile", counts.two_sided(), "tile.stl"),
        ("end tile", counts.ends, "end-tile.stl"),
    ];
    for (piece, count, file) in pieces.into_iter().filter(|&(_, count, _)| count > 0) {
        rows.push(row("piece", piece, count, file));
    }
    rows.extend(counts.kinds().map(|(kind, total, _)| row("face", kind_name(kind), total, "")));
    for (tile, count) in counts.kinds().flat_map(|(.., ways)| ways) {
        let detail = format!("{}, open {}", kind_name(tile.kind()), open_sides(tile));
        rows.push(row("orientation", &tile.to_string(), count, &detail));
    }
    rows
}

fn row(section: &str, item: &str, quantity: usize, detail: &str) -> Vec<String> {
    vec![section.into(), item.into(), quantity.to_string(), detail.into()]
}

/// A user's words, with an apostrophe wherever a spreadsheet could start a formula. That is also
/// after a semicolon, at which the spreadsheets of many countries start a new cell.
fn as_text(words: &str) -> String {
    let guarded = |cell: &str| {
        let start = cell.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        let guard = if start.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
        format!("{guard}{cell}")
    };
    plain(words).split(';').map(guarded).collect::<Vec<_>>().join(";")
}

fn table(rows: Vec<Vec<String>>) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::from(BYTE_ORDER_MARK));
    for mut row in [COLUMNS.map(String::from).into()].into_iter().chain(rows) {
        row.resize(COLUMNS.len(), String::new());
        writer.write_record(row).expect("writing to memory cannot fail");
    }
    writer.into_inner().expect("writing to memory cannot fail")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_never_starts_a_formula() {
        assert_eq!(as_text("=1+1 <script>"), "'=1+1 <script>");
        assert_eq!(as_text("\t\r@SUM(A1)"), "'  @SUM(A1)");
        assert_eq!(as_text("a;-2;b"), "a;'-2;b");
        assert_eq!(as_text("Half-turn, 108 bends"), "Half-turn, 108 bends");
    }
}
