//! The laser stage: the walls and the floor, each as DXF and SVG.

use super::files::Files;
use crate::export::{dxf, svg};
use crate::geometry::{
    Board, BuildError, BuildSpec, Cutting, Extent, Layer, Parts, Piece, Sheet, mm,
};
use crate::grid::Design;

/// What the stage made, for the bill and the report.
#[derive(Debug, Clone)]
pub struct LaserStage {
    pub board: Board,
    /// The walls, then the floor.
    pub sheets: Vec<SheetFile>,
}

/// One file to cut. Lengths are millimetres, for one copy.
#[derive(Debug, Clone)]
pub struct SheetFile {
    /// The DXF's name. The SVG beside it has the same stem.
    pub name: String,
    pub copies: usize,
    /// The size that the laser's software should show.
    pub extent: Extent,
    pub cut_length: f64,
    pub engraved_length: f64,
    /// Empty unless the board is split.
    pub pieces: Vec<Piece>,
}

pub fn run(design: &Design, spec: &BuildSpec, files: &mut Files) -> Result<LaserStage, BuildError> {
    let board = Board::new(design, spec)?;
    let Parts { walls, floor, warnings } = Parts::new(design, &board, spec)?;
    board.warnings.iter().cloned().chain(warnings).for_each(|warning| files.warn(warning));
    let mut sheets = add_part("walls", walls, board.wall_layers, spec, files);
    sheets.extend(add_part("floor", floor, 1, spec, files));
    Ok(LaserStage { board, sheets })
}

pub fn calibrate(_spec: &BuildSpec, _files: &mut Files) -> Result<(), BuildError> {
    Ok(())
}

/// Whether [`run`] could have written a file of this name.
pub fn owns(name: &str) -> bool {
    let stem = name.strip_suffix(".dxf").or(name.strip_suffix(".svg"));
    let rest = stem.and_then(|stem| stem.strip_prefix("walls").or(stem.strip_prefix("floor")));
    let numbered = |rest: &str| (1..=999).any(|number| rest == format!("-{number}"));
    rest.is_some_and(|rest| rest.is_empty() || numbered(rest))
}

fn add_part(
    part: &str,
    cuttings: Vec<Cutting>,
    copies: usize,
    spec: &BuildSpec,
    files: &mut Files,
) -> Vec<SheetFile> {
    let mut sheets = Vec::new();
    for (number, Cutting { sheet, turned, pieces }) in (1..).zip(cuttings) {
        let stem = if pieces.is_empty() { part.into() } else { format!("{part}-{number}") };
        let turned = if turned { ", turned to fit the bed" } else { "" };
        let task = format!("cut {copies} from {} mm sheet{turned}", spec.thickness);
        sheets.push(SheetFile {
            name: format!("{stem}.dxf"),
            copies,
            extent: sheet.bounds().extent(),
            cut_length: sheet.length(Layer::CutInner) + sheet.length(Layer::CutOuter),
            engraved_length: sheet.length(Layer::Engrave),
            pieces,
        });
        add_sheet(&stem, &task, sheet, spec, files);
    }
    sheets
}

fn add_sheet(stem: &str, task: &str, sheet: Sheet, spec: &BuildSpec, files: &mut Files) {
    let sheet = match spec.flatten {
        Some(tolerance) => sheet.flattened(tolerance),
        None => sheet,
    };
    let Extent { width, height } = sheet.bounds().extent();
    let purpose = format!("{task}; it should import as {} x {} mm", mm(width), mm(height));
    let (dxf, svg) = rayon::join(
        || dxf::sheet(&sheet, &spec.colours),
        || svg::sheet(&sheet, &spec.colours, spec.title.as_deref()),
    );
    files.add(format!("{stem}.dxf"), purpose, dxf.into_bytes());
    files.add(format!("{stem}.svg"), format!("the same as {stem}.dxf, as SVG"), svg.into_bytes());
}
