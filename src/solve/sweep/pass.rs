//! One pass over a plan: from each layer of states to the next.

use std::ops::RangeInclusive;

use hashbrown::HashTable;

use super::mates::Mates;
use super::plan::{Placement, Plan, Step, Tiles};
use super::scoring::Evidence;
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
    pub bends: BendRule,
}

impl Limits {
    pub fn none(bends: BendRule) -> Limits {
        Limits { loss: NEVER - 1, width: usize::MAX, bends }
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
    pub loss: u32,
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
    let mut states = vec![State::<SLOTS> { mates: Mates::EMPTY, bends: 0 }];
    let mut losses = vec![plan.fixed_loss];
    let mut next = Layer::new(limits);
    let mut held = 0;
    for (done, step) in plan.steps.iter().enumerate() {
        for (from, (state, &loss)) in states.iter().zip(&losses).enumerate() {
            if from % CHECK_EVERY == 0 {
                watch.check_step(done, plan.steps.len())?;
                watch.check_memory(held + next.bytes() + size_of_val(&states[..]))?;
            }
            let evidence =
                step.scoring.as_ref().map(|scoring| scoring.evidence_before(&state.mates));
            let arc = Arc { from: from as u32, to: 0, tiles: 0, loss: 0 };
            next.place(step, &step.placements, state, evidence.as_ref(), loss, arc);
        }
        next.narrow();
        held = visit(Taken { arcs: &next.arcs, before: &losses, after: &next.losses });
        std::mem::swap(&mut states, &mut next.states);
        std::mem::swap(&mut losses, &mut next.losses);
        next.clear();
    }
    let states = losses.into_iter().zip(states.iter().map(|state| state.bends)).collect();
    Ok(Finish { states, whole_below: next.least_dropped })
}

#[derive(Clone, Copy, PartialEq)]
struct State<const SLOTS: usize> {
    mates: Mates<SLOTS>,
    bends: u32,
}

impl<const SLOTS: usize> State<SLOTS> {
    fn digest(&self) -> u64 {
        self.mates.digest(u64::from(self.bends) << 20)
    }
}

/// The layer that is being built. Its buffers serve every step.
struct Layer<'a, const SLOTS: usize> {
    limits: &'a Limits,
    states: Vec<State<SLOTS>>,
    losses: Vec<u32>,
    places: HashTable<u32>,
    arcs: Vec<Arc>,
    /// Arcs that reach this loss are dropped. It falls as the layer fills its width.
    cutoff: u32,
    /// The size of the layer at which to lower the cutoff next.
    crowded_at: usize,
    least_dropped: u32,
}

impl<'a, const SLOTS: usize> Layer<'a, SLOTS> {
    fn new(limits: &'a Limits) -> Self {
        Layer {
            limits,
            states: Vec::new(),
            losses: Vec::new(),
            places: HashTable::new(),
            arcs: Vec::new(),
            cutoff: limits.loss + 1,
            crowded_at: limits.width,
            least_dropped: NEVER,
        }
    }

    fn clear(&mut self) {
        self.states.clear();
        self.losses.clear();
        self.places.clear();
        self.arcs.clear();
        self.cutoff = self.limits.loss + 1;
        self.crowded_at = self.limits.width;
    }

    /// With room for the table to double.
    fn bytes(&self) -> usize {
        size_of_val(&self.states[..]) + size_of_val(&self.arcs[..]) + 32 * self.states.len()
    }

    /// Tries every choice for the placements that are left of a step. `arc` has the tiles and the
    /// loss of the step so far, on top of the `start` that its first state had lost.
    fn place(
        &mut self,
        step: &Step,
        placements: &[Placement],
        state: &State<SLOTS>,
        evidence: Option<&Evidence>,
        start: u32,
        arc: Arc,
    ) {
        let [placement, rest @ ..] = placements else { return };
        let taken = placement.arrivals.iter().rev().map(|&slot| state.mates.is_taken(slot));
        for choice in &placement.choices[taken.fold(0, |bits, bit| bits << 1 | usize::from(bit))] {
            let mut arc =
                Arc { tiles: arc.tiles | choice.tiles, loss: arc.loss + choice.loss, ..arc };
            let now;
            let evidence = match (&step.scoring, evidence) {
                (Some(scoring), Some(before)) => {
                    now = *before | choice.evidence;
                    arc.loss += scoring.points(now.lost() & !before.lost());
                    Some(&now)
                }
                _ => None,
            };
            if start + arc.loss >= self.cutoff {
                self.least_dropped = self.least_dropped.min(start + arc.loss);
                continue;
            }
            let mut state = State { bends: state.bends + choice.bends, ..*state };
            if !choice.links.iter().all(|&(a, b)| state.mates.link(a, b)) {
                continue;
            }
            if !rest.is_empty() {
                self.place(step, rest, &state, evidence, start, arc);
            } else if let Some(bends) =
                self.limits.bends.remembered(state.bends, step.bends_to_come)
            {
                state.bends = bends;
                arc.to = self.arrive(&state, start + arc.loss);
                self.arcs.push(arc);
            }
        }
    }

    /// The number of the state in this layer.
    fn arrive(&mut self, state: &State<SLOTS>, loss: u32) -> u32 {
        let states = &self.states;
        let is_it = |&place: &u32| states[place as usize] == *state;
        let entry =
            self.places.entry(state.digest(), is_it, |&place| states[place as usize].digest());
        let place = *entry.or_insert(states.len() as u32).get();
        match self.losses.get_mut(place as usize) {
            Some(least) => *least = loss.min(*least),
            None => {
                self.states.push(*state);
                self.losses.push(loss);
                if self.states.len() > self.crowded_at {
                    self.lower_cutoff();
                }
            }
        }
        place
    }

    #[cold]
    fn lower_cutoff(&mut self) {
        let width = self.limits.width;
        self.cutoff = *self.losses.clone().select_nth_unstable(width - 1).1;
        self.crowded_at += width.div_ceil(8);
    }

    /// Keeps the best states of a layer that is too wide, the best first, so that the next layer
    /// finds its cutoff early.
    fn narrow(&mut self) {
        if self.states.len() <= self.limits.width {
            return;
        }
        let mut kept: Vec<u32> = (0..self.states.len() as u32).collect();
        kept.sort_by_key(|&place| self.losses[place as usize]);
        self.least_dropped = self.least_dropped.min(self.losses[kept[self.limits.width] as usize]);
        kept.truncate(self.limits.width);
        let mut moved = vec![NEVER; self.states.len()];
        (0..).zip(&kept).for_each(|(new, &old)| moved[old as usize] = new);
        self.arcs.retain_mut(|arc| {
            arc.to = moved[arc.to as usize];
            arc.to != NEVER
        });
        self.states = kept.iter().map(|&place| self.states[place as usize]).collect();
        self.losses = kept.iter().map(|&place| self.losses[place as usize]).collect();
    }
}
