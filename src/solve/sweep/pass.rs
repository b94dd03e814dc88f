//! One pass over a plan: from each layer of states to the next.

use std::ops::RangeInclusive;

use super::layer::{Layer, State};
use super::plan::{Plan, Tiles};
use super::rhythm::Rhythm;
use crate::solve::watch::{Halt, Watch};

/// States to expand between two looks at the clock and the memory.
const CHECK_EVERY: usize = 1024;
/// Stands for a loss that is never reached.
pub const NEVER: u32 = u32::MAX;

/// Which states a pass keeps.
#[derive(Clone)]
pub struct Limits {
    /// Drop the states that have lost more than this.
    pub loss: u32,
    /// Keep only this many states of a layer, those with the least loss.
    pub width: usize,
    /// In choosing those, count this much more loss for each loose end. Under near symmetry the
    /// states with many are the ones that die out, or pay later to be joined up.
    pub loose_end_cost: u32,
    pub bends: BendRule,
}

impl Limits {
    pub fn none(bends: BendRule) -> Limits {
        Limits { loss: NEVER - 1, width: usize::MAX, loose_end_cost: 0, bends }
    }
}

/// The numbers of bends that are allowed, and whether to tell them apart.
#[derive(Clone)]
pub struct BendRule {
    pub range: RangeInclusive<u32>,
    pub apart: bool,
}

impl BendRule {
    pub fn new(range: Option<RangeInclusive<usize>>, apart: bool) -> BendRule {
        let (low, high) = range.unwrap_or(0..=usize::MAX).into_inner();
        let [low, high] = [low, high].map(|bends| u32::try_from(bends).unwrap_or(u32::MAX));
        BendRule { range: low..=high, apart }
    }

    pub fn is_free(&self) -> bool {
        !self.apart && self.range == (0..=u32::MAX)
    }

    /// What a state must remember of its bends; nothing if the range is out of its reach.
    pub fn remembered(&self, bends: u32, to_come: u32) -> Option<u32> {
        let (low, high) = (*self.range.start(), *self.range.end());
        let safe = bends >= low && bends + to_come <= high;
        (bends <= high && bends + to_come >= low).then_some(if safe && !self.apart {
            low
        } else {
            bends
        })
    }
}

/// One way to take a step, between states numbered within their layers.
#[derive(Debug, Clone, Copy)]
pub struct Arc {
    pub from: u32,
    pub to: u32,
    pub tiles: Tiles,
    pub loss: u16,
    pub bends: u16,
}

/// A finished step: its arcs in the order of `from`, and each state's least loss on both sides.
pub struct Taken<'a> {
    pub arcs: &'a [Arc],
    pub before: &'a [u32],
    pub after: &'a [u32],
}

pub struct Finish {
    /// The least loss and the remembered bends of each state of the last layer.
    pub states: Vec<(u32, u32)>,
    /// The pass dropped no design with a loss below this.
    pub whole_below: u32,
}

/// Takes every step, and shows each to `visit`, which answers with the bytes that it holds.
pub fn run(
    plan: &Plan,
    limits: &Limits,
    watch: &Watch,
    visit: &mut dyn FnMut(Taken) -> usize,
) -> Result<Finish, Halt> {
    match plan.slots {
        0..=16 => run_with::<16>(plan, limits, watch, visit),
        17..=32 => run_with::<32>(plan, limits, watch, visit),
        33..=64 => run_with::<64>(plan, limits, watch, visit),
        65..=128 => run_with::<128>(plan, limits, watch, visit),
        _ => run_with::<256>(plan, limits, watch, visit),
    }
}

fn run_with<const SLOTS: usize>(
    plan: &Plan,
    limits: &Limits,
    watch: &Watch,
    visit: &mut dyn FnMut(Taken) -> usize,
) -> Result<Finish, Halt> {
    let mut states = vec![State::<SLOTS>::START];
    let mut losses = vec![plan.fixed_loss];
    let mut next = Layer::new(limits);
    let mut held = 0;
    let mut rhythm = Rhythm::new(plan, limits);
    let mut done = 0;
    while let Some(step) = plan.steps.get(done) {
        for (from, (state, &loss)) in states.iter().zip(&losses).enumerate() {
            if from % CHECK_EVERY == 0 {
                watch.check_step(done, plan.steps.len())?;
                watch.check_memory(held + next.bytes())?;
            }
            next.expand(step, from as u32, state, loss);
        }
        next.narrow();
        held = visit(Taken { arcs: &next.arcs, before: &losses, after: &next.losses });
        std::mem::swap(&mut states, &mut next.states);
        std::mem::swap(&mut losses, &mut next.losses);
        done += 1;
        if let Some(rhythm) = rhythm.as_mut().filter(|_| next.least_dropped == NEVER) {
            let repeats = rhythm.hear(&next.arcs, &states, done, plan);
            held += rhythm.bytes;
            for place in 0..repeats {
                watch.check_step(done + place, plan.steps.len())?;
                watch
                    .check_memory(rhythm.replay(place, &mut losses, &mut *visit) + rhythm.bytes)?;
            }
            if repeats > 0 {
                done += repeats;
                rhythm.restart(&states, done);
            }
        }
        next.clear();
    }
    let states = losses.into_iter().zip(states.iter().map(|state| state.bends)).collect();
    Ok(Finish { states, whole_below: next.least_dropped })
}
