//! Building one layer of states from the one before.

use hashbrown::HashTable;

use super::mates::Mates;
use super::pass::{Arc, Limits, NEVER};
use super::plan::{Placement, Step};
use super::scoring::Evidence;

/// A state that is a little behind in loss may yet be kept for having this many loose ends fewer.
const SPARED_LOOSE_ENDS: u32 = 5;

#[derive(Clone, Copy, PartialEq)]
pub struct State<const SLOTS: usize> {
    mates: Mates<SLOTS>,
    pub bends: u32,
}

impl<const SLOTS: usize> State<SLOTS> {
    pub const START: Self = State { mates: Mates::EMPTY, bends: 0 };

    fn digest(&self) -> u64 {
        self.mates.digest(u64::from(self.bends) << 20)
    }
}

/// The layer that is being built. Its buffers serve every step.
pub struct Layer<'a, const SLOTS: usize> {
    limits: &'a Limits,
    pub states: Vec<State<SLOTS>>,
    pub losses: Vec<u32>,
    places: HashTable<u32>,
    pub arcs: Vec<Arc>,
    /// Arcs that reach this loss are dropped. It falls as the layer fills its width.
    cutoff: u32,
    /// The size of the layer at which to lower the cutoff next.
    crowded_at: usize,
    pub least_dropped: u32,
}

impl<'a, const SLOTS: usize> Layer<'a, SLOTS> {
    pub fn new(limits: &'a Limits) -> Self {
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

    pub fn clear(&mut self) {
        self.states.clear();
        self.losses.clear();
        self.places.clear();
        self.arcs.clear();
        self.cutoff = self.limits.loss + 1;
        self.crowded_at = self.limits.width;
    }

    /// For this layer and the one before, whose buffers take turns, and for the table to double.
    pub fn bytes(&self) -> usize {
        2 * self.states.capacity() * (size_of::<State<SLOTS>>() + size_of::<u32>())
            + self.arcs.capacity() * size_of::<Arc>()
            + 3 * self.places.allocation_size()
    }

    /// Adds every way to take the step from state number `from`, which has lost `loss`.
    pub fn expand(&mut self, step: &Step, from: u32, state: &State<SLOTS>, loss: u32) {
        let evidence = step.scoring.as_ref().map(|scoring| scoring.evidence_before(&state.mates));
        let arc = Arc { from, to: 0, tiles: 0, loss: 0, bends: 0 };
        self.place(step, &step.placements, state, evidence.as_ref(), loss, arc);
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
            let mut arc = Arc {
                tiles: arc.tiles | choice.tiles,
                loss: arc.loss + choice.loss,
                bends: arc.bends + choice.bends,
                ..arc
            };
            let now;
            let evidence = match (&step.scoring, evidence) {
                (Some(scoring), Some(before)) => {
                    now = *before | choice.evidence;
                    arc.loss += scoring.points(now.lost() & !before.lost());
                    Some(&now)
                }
                _ => None,
            };
            let loss = start + u32::from(arc.loss);
            if loss >= self.cutoff {
                self.least_dropped = self.least_dropped.min(loss);
                continue;
            }
            let mut state = State { bends: state.bends + u32::from(choice.bends), ..*state };
            if !choice.links.iter().all(|&(a, b)| state.mates.link(a, b)) {
                continue;
            }
            if !rest.is_empty() {
                self.place(step, rest, &state, evidence, start, arc);
            } else if let Some(bends) =
                self.limits.bends.remembered(state.bends, step.bends_to_come)
            {
                state.bends = bends;
                arc.to = self.arrive(&state, loss);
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
        let Limits { width, loose_end_cost, .. } = *self.limits;
        let last_kept = *self.losses.clone().select_nth_unstable(width - 1).1;
        self.cutoff = self.cutoff.min(last_kept + SPARED_LOOSE_ENDS * loose_end_cost);
        self.crowded_at += self.crowded_at.div_ceil(6);
    }

    /// Keeps the best states of a layer that is too wide, the best first, so that the next layer
    /// finds its cutoff early.
    pub fn narrow(&mut self) {
        if self.states.len() <= self.limits.width {
            return;
        }
        let mut kept: Vec<u32> = (0..self.states.len() as u32).collect();
        kept.sort_by_cached_key(|&place| {
            let loose_ends = self.states[place as usize].mates.loose_ends();
            self.losses[place as usize] + self.limits.loose_end_cost * loose_ends
        });
        let dropped = kept.drain(self.limits.width..).map(|place| self.losses[place as usize]);
        self.least_dropped = dropped.fold(self.least_dropped, u32::min);
        let mut moved = vec![NEVER; self.states.len()];
        (0..).zip(&kept).for_each(|(new, &old)| moved[old as usize] = new);
        self.arcs.retain_mut(|arc| {
            arc.to = moved[arc.to as usize];
            arc.to != NEVER
        });
        let states: Vec<_> = kept.iter().map(|&place| self.states[place as usize]).collect();
        self.states.clone_from(&states);
        self.losses = kept.iter().map(|&place| self.losses[place as usize]).collect();
    }
}
