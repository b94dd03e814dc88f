//! On a long, even board the layers soon repeat. Then their arcs are played again instead of being
//! found again, which makes each further line about twice as cheap.

use super::layer::State;
use super::pass::{Arc, Limits, NEVER, Taken};
use super::plan::{Plan, Step};

/// Looks for a repeat by Brent's method: it notes a layer, and notes another at twice the distance.
pub struct Rhythm<const SLOTS: usize> {
    /// The step before which the layer was noted.
    since: usize,
    noted: Vec<State<SLOTS>>,
    /// The arcs of each step since, and the width of the layer that they lead to.
    recorded: Vec<(Vec<Arc>, usize)>,
    pub bytes: usize,
}

impl<const SLOTS: usize> Rhythm<SLOTS> {
    /// Gives nothing unless the board is long, and a step depends on nothing but its states.
    pub fn new(plan: &Plan, limits: &Limits) -> Option<Self> {
        let long = plan.steps.len() > 3 * plan.slots * plan.slots;
        let plain = limits.bends.is_free() && plan.steps.iter().all(|step| step.scoring.is_none());
        (long && plain).then(|| Rhythm {
            since: 0,
            noted: Vec::new(),
            recorded: Vec::new(),
            bytes: 0,
        })
    }

    /// Takes in a step that dropped nothing. Afterwards `done` steps are done, leaving `states`.
    /// Gives how many of the steps to come, in whole periods, repeat the recorded ones.
    pub fn hear(
        &mut self,
        arcs: &[Arc],
        states: &[State<SLOTS>],
        done: usize,
        plan: &Plan,
    ) -> usize {
        self.recorded.push((arcs.to_vec(), states.len()));
        self.bytes += size_of_val(arcs);
        let period = self.recorded.len();
        let alike = |(a, b): (&Step, &Step)| a.placements == b.placements;
        if states == self.noted {
            let ahead = plan.steps[done..].iter().zip(plan.steps[self.since..done].iter().cycle());
            return ahead.take_while(|&pair| alike(pair)).count() / period * period;
        }
        if period > self.since {
            self.restart(states, done);
        }
        0
    }

    pub fn restart(&mut self, states: &[State<SLOTS>], done: usize) {
        *self = Rhythm { since: done, noted: states.to_vec(), recorded: Vec::new(), bytes: 0 };
    }

    /// Plays the recorded step at this place in the period.
    pub fn replay<T>(
        &self,
        place: usize,
        losses: &mut Vec<u32>,
        visit: impl FnOnce(Taken) -> T,
    ) -> T {
        let (arcs, width) = &self.recorded[place % self.recorded.len()];
        let before = std::mem::replace(losses, vec![NEVER; *width]);
        for arc in arcs {
            let least = &mut losses[arc.to as usize];
            *least = (before[arc.from as usize] + u32::from(arc.loss)).min(*least);
        }
        visit(Taken { arcs, before: &before, after: losses })
    }
}
