//! The stages, run in order.

use super::laser::{self, LaserStage};
use super::settings::Auto;
use super::tiles::{self, TileStage};
use super::{DESIGN_FILE, Files, Job, JobError, RECORD_FILE, Settings, bill, record};
use crate::export::preview;
use crate::geometry::print::TileShape;
use crate::geometry::{Board, BuildError, BuildSpec, mm};
use crate::grid::{Design, Pattern};

const PREVIEW_SVG: &str = "preview.svg";
const PREVIEW_PNG: &str = "preview.png";

/// Which files to make.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stages {
    All,
    Laser,
    Tiles,
    Bill,
}

impl Stages {
    /// Whether these stages could write a file of this name, for some design and some settings.
    pub(super) fn could_write(self, name: &str) -> bool {
        match self {
            Stages::All => {
                let stages = [Stages::Laser, Stages::Tiles, Stages::Bill];
                [PREVIEW_SVG, PREVIEW_PNG, DESIGN_FILE, RECORD_FILE].contains(&name)
                    || stages.iter().any(|stage| stage.could_write(name))
            }
            Stages::Laser => laser::owns(name),
            Stages::Tiles => tiles::owns(name),
            Stages::Bill => bill::owns(name),
        }
    }
}

/// A job's files, and what the stages that ran worked out.
#[derive(Debug, Clone, Default)]
pub struct Build {
    pub files: Files,
    pub laser: Option<LaserStage>,
    pub tiles: Option<TileStage>,
}

impl Job {
    /// Makes the files in memory. The design is the job's own, or an answer to its problem.
    pub fn build(&self, design: &Design, stages: Stages) -> Result<Build, JobError> {
        let (mut build, warning) = self.fitting(|settings| self.run(design, stages, settings))?;
        build.files.warnings.splice(..0, warning);
        Ok(build)
    }

    /// Refuses dimensions that suit no design of the problem, before time goes on solving.
    pub fn check_dimensions(&self) -> Result<(), JobError> {
        let shape = &self.problem.pattern;
        let check = |settings: &Settings| {
            let spec = settings.spec();
            Board::for_shape(shape, &spec)?;
            if why_no_tiles(shape, &spec).is_none() {
                TileShape::for_shape(shape, &spec)?;
            }
            Ok(())
        };
        self.fitting(check).map(drop)
    }

    /// The bill of the one set of tiles that builds any of several named designs.
    pub fn build_set(&self, designs: &[(String, Design)]) -> Files {
        let mut files = Files::default();
        bill::run_set(designs, &self.settings.spec(), &mut files);
        files
    }

    /// A maker who gives a pitch wants that pitch. It goes on the preset's board if it can, and
    /// else on a board of its own size, with a warning.
    pub(super) fn fitting<T>(
        &self,
        attempt: impl Fn(&Settings) -> Result<T, BuildError>,
    ) -> Result<(T, Option<String>), JobError> {
        let loose_board = self.settings.board.0.filter(|_| self.board_gives_way);
        match (attempt(&self.settings), loose_board) {
            (Err(BuildError { setting: "pitch" | "board", .. }), Some(board)) => {
                let mut settings = self.settings.clone();
                settings.board = Auto(None);
                let is_game = settings.preset.is_brio();
                let misfit = if is_game { ", which will not lie in the game" } else { "" };
                let warning = format!(
                    "at this pitch the design does not fit the preset's board of {} x {} mm, \
                     so it gets a board of its own size{misfit}: \
                     leave out --pitch to keep the preset's",
                    mm(board.width),
                    mm(board.height)
                );
                Ok((attempt(&settings)?, Some(warning)))
            }
            (Err(BuildError { setting: "board", reason }), None) if self.assumes_game => {
                let reason = format!(
                    "{reason}. The BRIO game and its ball are assumed: \
                     for a panel with no ball, use --preset art --pitch 10"
                );
                Err(JobError::bad_setting("board", reason))
            }
            (result, _) => Ok((result?, None)),
        }
    }

    fn run(
        &self,
        design: &Design,
        stages: Stages,
        settings: &Settings,
    ) -> Result<Build, BuildError> {
        let spec = settings.spec();
        let mut build = Build::default();
        let Build { files, laser, tiles } = &mut build;
        match stages {
            Stages::Laser => *laser = Some(laser::run(design, &spec, files)?),
            Stages::Tiles => *tiles = Some(tiles::run(design, &spec, files)?),
            Stages::Bill => {
                // The bill tells of sheets and plates that this run does not write.
                let mut unwritten = Files::default();
                let laser = laser::run(design, &spec, &mut unwritten)?;
                let tiles = tiles_if_wanted(design, &spec, &mut unwritten)?;
                files.warnings = unwritten.warnings;
                bill::run(design, &spec, Some(&laser), tiles.as_ref(), files);
            }
            Stages::All => {
                *laser = Some(laser::run(design, &spec, files)?);
                *tiles = tiles_if_wanted(design, &spec, files)?;
                bill::run(design, &spec, laser.as_ref(), tiles.as_ref(), files);
                let (shaded, title) = (self.shading(design), spec.title.as_deref());
                let (svg, png) = rayon::join(
                    || preview::svg(design, &shaded, title),
                    || preview::png(design, &shaded, title),
                );
                files.add(PREVIEW_SVG, "a picture of the design", svg.into());
                files.add(PREVIEW_PNG, "the same picture, as PNG", png);
                files.add(DESIGN_FILE, "the design, as text", design.file_text().into());
                let record = record::write(settings, design, !self.is_design_given(), files);
                let purpose = "every setting: give it to `make --config` for the same files again";
                files.add(RECORD_FILE, purpose, record.into());
            }
        }
        Ok(build)
    }
}

/// The tiles, unless they are left out with a warning.
fn tiles_if_wanted(
    design: &Design,
    spec: &BuildSpec,
    files: &mut Files,
) -> Result<Option<TileStage>, BuildError> {
    let Some(warning) = why_no_tiles(design.pattern(), spec) else {
        return tiles::run(design, spec, files).map(Some);
    };
    files.warn(warning);
    Ok(None)
}

/// A large panel is not refused for its tiles when nothing shows that the maker has a printer.
/// The bed counts by its size, given or not, since `job.toml` gives every setting.
pub(super) fn why_no_tiles(shape: &Pattern, spec: &BuildSpec) -> Option<String> {
    let bed = Settings::default().printer_bed.0;
    let wants_prints = spec.ball.is_some() || spec.printer_bed != bed || spec.solid || spec.tray;
    let size = TileShape::oversize(shape, spec).filter(|_| !wants_prints)?;
    Some(format!(
        "a tile of {} mm does not fit a printer's bed of {} x {} mm, so the tiles are left out: \
         give a larger --printer-bed or a smaller --pitch to have them",
        mm(size),
        mm(bed.width),
        mm(bed.height)
    ))
}
