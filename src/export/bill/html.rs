//! The bill as one self-contained page. The templates are in `templates/bill/`.

use minijinja::{Environment, UndefinedBehavior, Value, context};

use super::counts::{kind_name, open_sides};
use super::{Bill, Cutting, PrintFile, Printing, TileCounts, assembly};
use crate::export::markup::{path_data, plain};
use crate::geometry::print::{Filament, Relief};
use crate::geometry::{Extent, mm};
use crate::grid::{Design, Tile};

/// Their names end in `.html`, which turns escaping on.
const TEMPLATES: [(&str, &str); 3] = [
    ("page.html", include_str!("../../../templates/bill/page.html")),
    ("design.html", include_str!("../../../templates/bill/design.html")),
    ("set.html", include_str!("../../../templates/bill/set.html")),
];

pub fn bill(bill: &Bill) -> String {
    let tile = bill.tile.map(|tile| {
        context! {
            size => tile.size,
            height => tile.height,
            pitch => tile.pitch,
            channel => tile.channel(),
        }
    });
    let details = context! {
        design => summary(bill.design),
        tile,
        cutting => bill.cutting.as_ref().map(cutting),
        printing => bill.printing.iter().map(printing).collect::<Value>(),
        assumption => Filament::assumption(),
        blocks => assembly::blocks(bill.design),
        most_mapped => assembly::MOST_SQUARES,
    };
    render("design.html", bill.title, &TileCounts::of(bill.design), details)
}

/// The set of tiles that builds any of the named designs.
pub fn set(title: Option<&str>, designs: &[(String, Design)]) -> String {
    let counts = TileCounts::for_any(designs.iter().map(|(_, design)| design));
    let named =
        |(name, design): &(String, Design)| context! { name => plain(name), ..summary(design) };
    let designs: Value = designs.iter().map(named).collect();
    render("set.html", title, &counts, context! { designs })
}

fn render(template: &str, title: Option<&str>, counts: &TileCounts, details: Value) -> String {
    let way = |(tile, count): (Tile, usize)| {
        context! { picture => tile.bits(), open => open_sides(tile), count }
    };
    let kinds = counts.kinds().map(|(kind, total, ways)| {
        context! {
            name => kind_name(kind),
            total,
            ways => ways.into_iter().map(way).collect::<Value>(),
        }
    });
    let values = context! {
        title => title.map(plain).filter(|title| !title.trim().is_empty()),
        pieces => TileCounts::in_words(counts.two_sided(), counts.ends),
        kinds => kinds.collect::<Value>(),
        pictures => Tile::ALL.map(picture),
        ..details
    };
    let mut environment = Environment::new();
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.add_filter("mm", |length: f64| mm(length).to_string());
    environment.add_filter("metres", |length: f64| format!("{:.2}", length / 1000.0));
    for (name, source) in TEMPLATES {
        environment.add_template(name, source).expect("the templates are sound");
    }
    let page = environment.get_template(template).and_then(|page| page.render(values));
    page.expect("the templates use only these values")
}

fn summary(design: &Design) -> Value {
    let TileCounts { tiles, bends, straights, ends, .. } = TileCounts::of(design);
    context! {
        rows => design.size().rows(),
        cols => design.size().cols(),
        tiles,
        bends,
        straights,
        ends,
    }
}

/// A tile on a square of side 10: its path, and a corner that the path leaves free for a letter.
fn picture(tile: Tile) -> Value {
    let ends: Vec<_> =
        tile.sides().map(|side| side.step()).map(|(y, x)| (5 + 5 * x, 5 + 5 * y)).collect();
    let (path, letter) = match ends[..] {
        [(x, y), (to_x, to_y)] if tile.is_bend() => {
            let away = |sum| if sum > 10 { 1.9 } else { 8.1 };
            (format!("M{x} {y}Q5 5 {to_x} {to_y}"), [away(x + to_x), away(y + to_y)])
        }
        [(x, y), (to_x, to_y)] => (format!("M{x} {y}L{to_x} {to_y}"), [1.9, 1.9]),
        _ => (format!("M{} {}L5 5", ends[0].0, ends[0].1), [1.6, 1.9]),
    };
    context! { number => tile.bits(), kind => kind_name(tile.kind()), path, letter }
}

fn cutting(cutting: &Cutting) -> Value {
    let sheets = cutting.sheets.iter().map(|sheet| {
        context! {
            name => sheet.name,
            copies => sheet.copies,
            width => sheet.extent.width,
            height => sheet.extent.height,
            cut => sheet.cut_length * sheet.copies as f64,
            engraved => sheet.engraved_length * sheet.copies as f64,
        }
    });
    let board = cutting.board;
    context! {
        width => board.width,
        height => board.height,
        pitch => board.pitch,
        channel => board.channel,
        kerf => board.kerf,
        ball => board.ball,
        layers => board.wall_layers,
        thickness => cutting.thickness,
        sheets => sheets.collect::<Value>(),
        maps => cutting.maps.iter().cloned().map(Value::from_safe_string).collect::<Value>(),
    }
}

/// A run of files with the same contents takes one line.
fn printing(printing: &Printing) -> Value {
    let alike = |a: &PrintFile, b: &PrintFile| (&a.contents, a.copies) == (&b.contents, b.copies);
    let runs = printing.files.chunk_by(alike).map(|run| {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        context! {
            first => &first.name,
            last => &last.name,
            contents => &first.contents,
            ..totals(run),
        }
    });
    context! {
        heading => printing.heading,
        advice => &printing.advice,
        runs => runs.collect::<Value>(),
        map => printing.split.as_ref().map(piece_map),
        ..totals(&printing.files)
    }
}

/// In millimetres, with y running down as it does in SVG.
fn piece_map(relief: &Relief) -> Value {
    let Extent { width, height } = relief.extent;
    let edges = relief.pieces.iter().flat_map(|piece| &piece.edges).map(|[from, to]| {
        format!("M{:.1} {:.1}L{:.1} {:.1}", from.x, height - from.y, to.x, height - to.y)
    });
    let numbers = relief.pieces.iter().map(|piece| {
        context! { x => piece.middle.x, y => height - piece.middle.y }
    });
    context! {
        width,
        height,
        hollow => path_data(&relief.hollow, height),
        edges => edges.collect::<String>(),
        numbers => numbers.collect::<Value>(),
    }
}

fn totals(files: &[PrintFile]) -> Value {
    let volume = files.iter().map(|file| file.filament.volume * file.copies as f64).sum();
    let filament = Filament { volume };
    context! {
        prints => files.iter().map(|file| file.copies).sum::<usize>(),
        grams => format!("{:.0}", filament.grams().ceil()),
        metres => format!("{:.1}", filament.metres()),
    }
}
