//! A pass that is kept: every way through it from first layer to last is one design.

use fastrand::Rng;

use super::pass::{self, Arc, Limits, NEVER};
use super::plan::{Plan, Tiles};
use crate::solve::watch::{Halt, Watch};

/// The least share of its layer that a state is given.
const SLIGHTEST: f64 = 1e-200;

pub struct Diagram {
    arcs: Vec<Vec<Arc>>,
    /// For each layer and state, the least loss still to come.
    to_come: Vec<Vec<u32>>,
    /// The number of ways on with that loss, in proportion within the layer.
    ways: Vec<Vec<f64>>,
    /// The weight of an arc, by its bends.
    weights: [f64; 9],
    fixed_loss: u32,
    /// Every design with a loss below this is here.
    pub whole_below: u32,
}

/// One way through a diagram.
pub struct Draw {
    /// The tiles of each step.
    pub tiles: Vec<Tiles>,
    pub bends: usize,
}

impl Diagram {
    pub fn new(plan: &Plan, limits: &Limits, watch: &Watch) -> Result<Diagram, Halt> {
        let (mut arcs, mut widths) = (Vec::new(), vec![1]);
        let mut bytes = 0;
        let finish = pass::run(plan, limits, watch, &mut |taken| {
            arcs.push(taken.arcs.to_vec());
            widths.push(taken.after.len());
            bytes +=
                size_of_val(taken.arcs) + taken.after.len() * (size_of::<u32>() + size_of::<f64>());
            bytes
        })?;
        let mut diagram = Diagram {
            arcs,
            to_come: widths.iter().map(|&width| vec![0; width]).collect(),
            ways: widths.iter().map(|&width| vec![1.0; width]).collect(),
            weights: Default::default(),
            fixed_loss: plan.fixed_loss,
            whole_below: finish.whole_below,
        };
        diagram.weigh(0.0, watch)?;
        Ok(diagram)
    }

    /// From now on, each bend makes a design e to the `tilt` times as likely to be drawn.
    pub fn weigh(&mut self, tilt: f64, watch: &Watch) -> Result<(), Halt> {
        self.weights = std::array::from_fn(|bends| (tilt * bends as f64).exp());
        for (layer, arcs) in self.arcs.iter().enumerate().rev() {
            watch.check()?;
            let [least, least_after] =
                self.to_come.get_disjoint_mut([layer, layer + 1]).expect("two layers");
            let [ways, ways_after] =
                self.ways.get_disjoint_mut([layer, layer + 1]).expect("two layers");
            least.fill(NEVER);
            ways.fill(0.0);
            for arc in arcs {
                let (from, to) = (arc.from as usize, arc.to as usize);
                let loss = least_after[to].saturating_add(arc.loss.into());
                let weight = ways_after[to] * self.weights[usize::from(arc.bends)];
                if loss < least[from] {
                    (least[from], ways[from]) = (loss, weight);
                } else if loss == least[from] && loss != NEVER {
                    ways[from] += weight;
                }
            }
            // A long board has more designs than a float can count, and subnormal floats are slow.
            let scale = 1.0 / ways.iter().copied().fold(SLIGHTEST, f64::max);
            ways.iter_mut().for_each(|ways| *ways = (*ways * scale).max(SLIGHTEST));
        }
        Ok(())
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
        self.to_come[layer + 1][arc.to as usize].saturating_add(arc.loss.into())
    }

    /// One of the best designs, all equally likely unless they were weighed otherwise.
    pub fn draw(&self, rng: &mut Rng) -> Option<Draw> {
        let mut state = (self.least_loss() != NEVER).then_some(0)?;
        let mut bends = 0;
        let step = |layer: usize| {
            let least = self.to_come[layer][state as usize];
            let best = self
                .arcs_from(layer, state)
                .iter()
                .filter(|arc| self.least_through(layer, arc) == least);
            let ways = |arc: &Arc| {
                self.ways[layer + 1][arc.to as usize] * self.weights[usize::from(arc.bends)]
            };
            let mut left = rng.f64() * best.clone().map(ways).sum::<f64>();
            let reached = best.take_while(|arc| {
                let before = left;
                left -= ways(arc);
                before >= 0.0
            });
            let arc = reached.last()?;
            state = arc.to;
            bends += usize::from(arc.bends);
            Some(arc.tiles)
        };
        let tiles = (0..self.arcs.len()).map(step).collect::<Option<_>>()?;
        Some(Draw { tiles, bends })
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
                stack
                    .push((self.arcs_from(layer + 1, arc.to).iter(), so_far + u32::from(arc.loss)));
            } else if least == loss {
                visit(&tiles)?;
            }
        }
        Ok(next_loss)
    }
}
