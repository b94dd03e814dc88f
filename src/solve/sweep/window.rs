//! The sweep of a window in a design, with everything outside held fixed.

use fastrand::Rng;

use super::diagram::Diagram;
use super::pass::Limits;
use super::plan::Plan;
use super::region::Region;
use crate::grid::{Square, Tile};
use crate::solve::watch::{Halt, Watch};

/// One of the best ways to fill the region that a pass within the limits finds, if any.
pub fn refill(
    region: &Region,
    limits: &Limits,
    watch: &Watch,
    rng: &mut Rng,
) -> Result<Vec<(Square, Tile)>, Halt> {
    let tiles = Plan::new(region).and_then(|plan| {
        let drawn = Diagram::new(&plan, limits, watch)?.draw(rng);
        Ok(drawn.map_or(Vec::new(), |draw| plan.tiles(&draw.tiles).collect()))
    });
    match tiles {
        // There are other windows.
        Err(Halt::Memory) => Ok(Vec::new()),
        other => other,
    }
}
