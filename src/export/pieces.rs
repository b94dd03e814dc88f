//! Maps of where the pieces of a split board go. Pieces from one sheet share a colour.

use super::markup::{Number, path_data};
use crate::geometry::{Board, Cutting};

/// Pale, so that outlines and numbers also show when printed in black and white.
const TINTS: [&str; 7] =
    ["#f6d58e", "#a9d6dc", "#f2b5a7", "#c3dfa5", "#d3c1e8", "#e4e0d5", "#f5c4de"];

/// The height of a number, in the board's millimetres. No piece is small beside it.
const NUMBER: f64 = 9.0;

/// Room round the board, for numbers on its rim.
const MARGIN: f64 = NUMBER;

/// The walls or the floor from above, as an SVG element that takes the size it is given.
pub fn map(board: &Board, sheets: &[Cutting]) -> String {
    let (mut outlines, mut numbers) = (String::new(), String::new());
    for ((sheet, cutting), tint) in (1..).zip(sheets).zip(TINTS.iter().cycle()) {
        for piece in &cutting.pieces {
            let number = &piece.number;
            outlines += &format!(
                "<path data-sheet=\"{sheet}\" data-piece=\"{number}\" fill=\"{tint}\" d=\"{}\"/>\n",
                path_data(&piece.outlines, board.height)
            );
            let (x, y) = (piece.place.x, board.height - piece.place.y);
            let width = NUMBER * (0.6 + 0.62 * number.len() as f64);
            numbers += &format!(
                "<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"3\" fill=\"#fff\" \
                 stroke=\"#222\" stroke-width=\"0.3\"/><text x=\"{}\" y=\"{}\">{number}</text>\n",
                Number(x - width / 2.0),
                Number(y - 0.6 * NUMBER),
                Number(width),
                Number(1.2 * NUMBER),
                Number(x),
                Number(y + 0.36 * NUMBER)
            );
        }
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"-{MARGIN} -{MARGIN} {} {}\">\n\
         <g stroke=\"#222\" stroke-width=\"0.5\" stroke-linejoin=\"round\">\n{outlines}</g>\n\
         <g font-family=\"sans-serif\" font-size=\"{NUMBER}\" text-anchor=\"middle\">\n{numbers}</g>\n\
         </svg>\n",
        Number(board.width + 2.0 * MARGIN),
        Number(board.height + 2.0 * MARGIN)
    )
}

/// The maps of the walls and of the floor, one above the other.
pub fn page(board: &Board, [walls, floor]: &[String; 2]) -> String {
    let (width, height) = (board.width + 2.0 * MARGIN, board.height + 2.0 * MARGIN);
    let line = width / 16.0;
    let panel = |top: f64, heading: &str, map: &str| {
        format!(
            "<text x=\"{MARGIN}\" y=\"{}\" font-family=\"sans-serif\" font-size=\"{}\">{heading}</text>\n\
             <svg y=\"{}\" width=\"{}\" height=\"{}\">\n{map}</svg>\n",
            Number(top + 0.9 * line),
            Number(line / 2.2),
            Number(top + line),
            Number(width),
            Number(height)
        )
    };
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {} {}\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}{}</svg>\n",
        Number(width),
        Number(2.0 * (height + line)),
        panel(0.0, "1. Join the floor, engraved side up", floor),
        panel(height + line, "2. Glue each piece of wall over its number", walls)
    )
}
