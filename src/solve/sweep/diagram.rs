//! A pass that is kept: every way through it from first layer to last is one design.

use fastrand::Rng;

use super::pass::{self, Arc, Limits, NEVER};
use super::plan::{Plan, Tiles};
use crate::solve::watch::{Halt, Watch};

pub struct Diagram {
    arcs: Vec<Vec<Arc>>,
    /// For each layer and state, the least loss still to come.
    to_come: Vec<Vec<u32>>,
    /// The number of ways on with that loss, in proportion within the layer.
    ways: Vec<Vec<f64>>,
    fixed_loss: u32,
    /// Every design with a loss below this is here.
    pub whole_below: u32,
}

impl Diagram {
    pub fn new(plan: &Plan, limits: &Limits, watch: &Watch) -> Result<Diagram, Halt> {
        let (mut arcs, mut widths) = (Vec::new(), Vec::new());
        let mut bytes = 0;
        let finish = pass::run(plan, limits, watch, &mut |taken| {
            arcs.push(taken.arcs.to_vec());
            widths.push(taken.before.len());
            bytes += size_of_val(taken.arcs)
                + taken.before.len() * (size_of::<u32>() + size_of::<f64>());
            bytes
        })?;
        let mut to_come = vec![vec![0_u32; finish.states.len()]];
        let mut ways = vec![vec![1.0; finish.states.len()]];
        for (later, (arcs, &width)) in arcs.iter().zip(&widths).rev().enumerate() {
            watch.check()?;
            let (mut least, mut count) = (vec![NEVER; width], vec![0.0; width]);
            for arc in arcs.iter() {
                let (from, to) = (arc.from as usize, arc.to as usize);
                let loss = to_come[later][to].saturating_add(arc.loss);
                if loss < least[from] {
                    (least[from], count[from]) = (loss, ways[later][to]);
                } else if loss == least[from] {
                    count[from] += ways[later][to];
                }
            }
            // A long board has more designs than a float can count.
            let scale = 1.0 / count.iter().copied().fold(1.0, f64::max);
            count.iter_mut().for_each(|ways| *ways = (*ways * scale).max(f64::MIN_POSITIVE));
            to_come.push(least);
            ways.push(count);
        }
        to_come.reverse();
        ways.reverse();
        Ok(Diagram {
            arcs,
            to_come,
            ways,
            fixed_loss: plan.fixed_loss,
            whole_below: finish.whole_below,
        })
    }

    /// The loss of the best design here, or [`NEVER`].
    pub fn least_loss(&self) -> u32 {
        self.to_come[0][0].saturating_add(self.fixed_loss)
    }

    fn arcs_from(&self, layer: usize, state: u32) -> &[Arc] {
        let arcs = &self.arcs[layer];
        let onward = &arcs[arcs.partition_point(|arc| arc.from < state)..];
        &onward[..onward.iter().take_while(|arc| arc.from == state).count()]
    }

    fn least_through(&self, layer: usize, arc: &Arc) -> u32 {
        self.to_come[layer + 1][arc.to as usize].saturating_add(arc.loss)
    }

    /// The tiles for each step of one of the best designs, all equally likely; none if there is none.
    pub fn draw(&self, rng: &mut Rng) -> Option<Vec<Tiles>> {
        let mut state = (self.least_loss() != NEVER).then_some(0)?;
        let step = |layer: usize| {
            let least = self.to_come[layer][state as usize];
            let best = self
                .arcs_from(layer, state)
                .iter()
                .filter(|arc| self.least_through(layer, arc) == least);
            let ways = |arc: &Arc| self.ways[layer + 1][arc.to as usize];
            let mut left = rng.f64() * best.clone().map(ways).sum::<f64>();
            let reached = best.take_while(|arc| {
                let before = left;
                left -= ways(arc);
                before >= 0.0
            });
            let arc = reached.last()?;
            state = arc.to;
            Some(arc.tiles)
        };
        (0..self.arcs.len()).map(step).collect()
    }

    /// Visits every design with exactly this loss, and gives the next loss that any design has.
    pub fn each_with_loss(
        &self,
        loss: u32,
        visit: &mut dyn FnMut(&[Tiles]) -> Result<(), Halt>,
    ) -> Result<u32, Halt> {
        let mut next_loss = NEVER;
        let mut tiles = vec![0; self.arcs.len()];
        // For each layer so far, the arcs left to try and the loss before them.
        let mut stack = vec![(self.arcs_from(0, 0).iter(), self.fixed_loss)];
        while let Some(layer) = stack.len().checked_sub(1) {
            let so_far = stack[layer].1;
            let Some(arc) = stack[layer].0.next() else {
                stack.pop();
                continue;
            };
            let least = self.least_through(layer, arc).saturating_add(so_far);
            tiles[layer] = arc.tiles;
            if least > loss {
                next_loss = next_loss.min(least);
            } else if layer + 1 < tiles.len() {
                stack.push((self.arcs_from(layer + 1, arc.to).iter(), so_far + arc.loss));
            } else if least == loss {
                visit(&tiles)?;
            }
        }
        Ok(next_loss)
    }
}
