//! A design on the terminal, with the squares that score shaded.
//!
//! Whatever is printed still reads as a design file, so it can be piped or copied.

use clap::builder::styling::{Ansi256Color, Style};

use super::console::Console;
use crate::grid::{Design, Score, Square};

/// By the number of scores that a square has.
const BLOCKS: [char; 4] = ['·', '░', '▒', '█'];
const BACKGROUNDS: [u8; 4] = [231, 223, 215, 208];
const INK: u8 = 16;

/// The design under its figures. Where there is no colour, a map of the shading follows as comments.
pub fn draw(design: &Design, shaded: &[Score], console: Console) -> String {
    let mut text = design.file_text();
    if shaded.is_empty() {
        return text;
    }
    let level = |square| shaded.iter().filter(|&&score| design.scores_at(score, square)).count();
    let rows = |start: &str, cell: &dyn Fn(Square) -> String| -> String {
        let row = |row| (0..design.size().cols()).map(move |col| Square { row, col });
        let line = |number| format!("{start}{}\n", row(number).map(cell).collect::<String>());
        (0..design.size().rows()).map(line).collect()
    };
    let swatch = |level: usize, glyph: char| {
        if !console.has_colour {
            return BLOCKS[level].to_string();
        }
        let style: Style = Ansi256Color(INK).on(Ansi256Color(BACKGROUNDS[level]));
        format!("{style}{glyph}{style:#}")
    };
    let cell = |square| match design.tile(square) {
        Some(tile) => swatch(level(square), tile.to_char()),
        None => "x".into(),
    };
    if console.has_colour {
        text = format!("# {}\n{}", design.figures(), rows("", &cell));
    }
    let names: Vec<_> = shaded.iter().map(Score::to_string).collect();
    let key: Vec<_> =
        (0..=shaded.len()).map(|level| format!("{} {level}", swatch(level, ' '))).collect();
    text += &format!("# points of each square for {}:  {}\n", names.join("+"), key.join("  "));
    if !console.has_colour {
        text += &rows("# ", &cell);
    }
    text
}
