//! The best designs that a search has met, as many as the listing wants.

use crate::grid::Design;
use crate::solve::listing::Output;
use crate::solve::watch::Halt;

/// A search holds its designs until it ends, so a listing may have this many squares in all.
pub const MOST_SQUARES: usize = 100_000_000;

pub struct Pool {
    /// Best first, with their losses.
    designs: Vec<(usize, Design)>,
    room: usize,
}

impl Pool {
    pub fn new(room: usize) -> Pool {
        Pool { designs: Vec::new(), room }
    }

    pub fn add(&mut self, design: Design, output: &Output) {
        let rules = output.watch.rules;
        if !rules.admits(&design) {
            return;
        }
        let design = output.listed_as(design);
        output.watch.offer(&design);
        let entry = (rules.loss(&design), design);
        if !self.designs.contains(&entry) {
            self.designs.insert(self.designs.partition_point(|(loss, _)| *loss <= entry.0), entry);
            self.designs.truncate(self.room);
        }
    }

    /// Whether the pool is full of designs that no other can beat.
    pub fn is_settled(&self, least_loss: usize) -> bool {
        self.designs.get(self.room - 1).is_some_and(|&(loss, _)| loss <= least_loss)
    }

    pub fn emit(self, output: &mut Output) -> Result<(), Halt> {
        self.designs.into_iter().try_for_each(|(_, design)| output.emit(design))
    }
}
