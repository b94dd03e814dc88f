//! The assembly map, in blocks that each fit a page.

use std::ops::Range;

use minijinja::{Value, context};

use crate::grid::{Design, Square};

/// Past this many squares, which is 200x200 on 63 pages, the bill has no map.
pub(super) const MOST_SQUARES: usize = 40_000;

/// What fits both A4 and Letter with squares of 7 mm.
const MOST_ROWS: usize = 30;
const MOST_COLS: usize = 24;

/// The blocks that hold a tile, in reading order; none if the board is past the limit.
pub(super) fn blocks(design: &Design) -> Vec<Value> {
    let size = design.size();
    if size.area() > MOST_SQUARES {
        return Vec::new();
    }
    let mut blocks = Vec::new();
    for rows in bands(size.rows(), MOST_ROWS) {
        for cols in bands(size.cols(), MOST_COLS) {
            // Each square is the number of its tile's picture, or 0 if it is no part of the board.
            let picture = |row, col| design.tile(Square { row, col }).map_or(0, |tile| tile.bits());
            let line = |row| cols.clone().map(|col| picture(row, col)).collect();
            let lines: Vec<Vec<u8>> = rows.clone().map(line).collect();
            if lines.iter().flatten().any(|&picture| picture != 0) {
                blocks.push(context! {
                    first_row => rows.start + 1,
                    first_col => cols.start + 1,
                    rows => rows.len(),
                    cols => cols.len(),
                    lines => lines.into_iter().map(Value::from_iter).collect::<Value>(),
                });
            }
        }
    }
    blocks
}

/// The fewest runs of at most `most` that cover `count`, as equal as they can be.
fn bands(count: usize, most: usize) -> impl Iterator<Item = Range<usize>> {
    let bands = count.div_ceil(most);
    (0..bands).map(move |band| count * band / bands..count * (band + 1) / bands)
}
