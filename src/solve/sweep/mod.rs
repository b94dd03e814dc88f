//! Exact dynamic programming over a frontier.
//!
//! Squares are placed one symmetry orbit at a time, in an [`order`] that keeps the frontier short.
//! All that the future needs to know of the past is how the loose ends on the frontier pair up
//! ([`mates`]), so partial designs with the same pairing merge into one state. A [`pass`] takes the
//! steps of a [`plan`]; kept as a [`diagram`] it gives optima, lists and uniform draws, and added
//! up as it goes it gives a [`count`].
//!
//! The work is linear in the board's length and exponential in its width. For near symmetry the
//! frontier is far too long to keep every state, so a narrow pass finds a good design first, and
//! wider ones drop what is worse than that, until one has dropped nothing as good.

mod count;
mod diagram;
mod layer;
mod mates;
mod order;
mod pass;
mod plan;
mod region;
mod rhythm;
mod scoring;
mod tilted;
mod window;

pub use count::{Count, count};
pub use order::{Order, orbits};
pub use pass::{BendRule, Limits};
pub use region::{Port, Region};
pub use window::refill;

use std::collections::HashSet;

use fastrand::Rng;

use self::diagram::{Diagram, Draw};
use self::pass::NEVER;
use self::plan::{Plan, Tiles};
use self::tilted::Tilted;
use super::Goal;
use super::listing::Output;
use super::watch::{Halt, Watch};
use crate::grid::{Cell, Design, Pattern};

/// The first pass for near symmetry keeps this many states a layer, and each next one this many
/// times more.
pub const FIRST_WIDTH: usize = 128;
const WIDENING: usize = 16;
/// The first designs of a list are drawn at random, so that they differ all over the board. They
/// must be remembered, so this many steps' worth are drawn at most.
const DRAWN_STEPS: usize = 200_000;
/// So many repeats in a row mean that most designs have been drawn.
const MOST_REPEATS: usize = 8;

/// What a narrow pass is for, with the cost of a loose end that was measured to serve it best.
#[derive(Clone, Copy)]
pub enum Purpose {
    Bound = 0,
    GoodDesign = 1,
    AnyDesign = 3,
}

/// The sweep of a whole board.
pub struct Sweep<'a> {
    watch: &'a Watch<'a>,
    plan: Plan,
    rng: Rng,
}

impl<'a> Sweep<'a> {
    pub fn new(watch: &'a Watch<'a>, order: Order) -> Result<Sweep<'a>, Halt> {
        let plan = Plan::new(&Region::whole(watch.rules, order.orbits))?;
        Ok(Sweep { watch, plan, rng: Rng::with_seed(watch.solver.seed) })
    }

    fn unlimited(&self) -> Limits {
        Limits::none(BendRule::new(self.watch.rules.bends.clone(), false))
    }

    /// One pass that keeps `width` states a layer, none worse than the best design so far. It
    /// hands the watch its design and its bound.
    pub fn attempt(&mut self, width: usize, purpose: Purpose) -> Result<Diagram, Halt> {
        let loose_end_cost = purpose as u32;
        let mut limits = Limits { width, loose_end_cost, ..self.unlimited() };
        limits.loss = self.watch.best_loss().map_or(limits.loss, |loss| loss as u32);
        let diagram = Diagram::new(&self.plan, &limits, self.watch)?;
        if let Some(draw) = diagram.draw(&mut self.rng) {
            self.watch.offer(&self.design(&draw.tiles));
        }
        self.watch.prove_least_loss(diagram.least_loss().min(diagram.whole_below) as usize);
        Ok(diagram)
    }

    /// A diagram that holds every optimal design.
    fn prove(&mut self) -> Result<Diagram, Halt> {
        let near = matches!(self.watch.rules.goal, Some(Goal::NearSymmetry(_)));
        let mut width = if near { FIRST_WIDTH } else { usize::MAX };
        loop {
            let diagram = self.attempt(width, Purpose::GoodDesign)?;
            if diagram.least_loss() < diagram.whole_below || diagram.whole_below == NEVER {
                return Ok(diagram);
            }
            width = width.saturating_mul(WIDENING);
        }
    }

    pub fn list(&mut self, output: &mut Output) -> Result<(), Halt> {
        let watch = self.watch;
        let mut drawn = HashSet::new();
        if let (None, Some(range)) = (&watch.rules.goal, watch.rules.bends.clone()) {
            let diagram =
                Diagram::new(&self.plan, &Limits::none(BendRule::new(None, false)), watch)?;
            let mut tilted = Tilted { diagram, range, tilt: 0.0 };
            self.emit_draws(&mut drawn, output, |rng| tilted.draw(watch, rng))?;
        }
        let mut diagram = self.prove()?;
        self.emit_draws(&mut drawn, output, |rng| Ok(diagram.draw(rng)))?;
        let mut loss = diagram.least_loss();
        while loss != NEVER && output.worst_wanted().is_none_or(|worst| loss as usize <= worst) {
            if loss >= diagram.whole_below {
                drop(diagram);
                diagram =
                    Diagram::new(&self.plan, &Limits { loss, ..self.unlimited() }, self.watch)?;
            }
            let mut emit = |tiles: &[Tiles]| {
                if drawn.contains(tiles) { Ok(()) } else { self.emit(tiles, output) }
            };
            loss = diagram.each_with_loss(loss, &mut emit)?.min(diagram.whole_below);
        }
        Ok(())
    }

    fn emit_draws(
        &mut self,
        drawn: &mut HashSet<Vec<Tiles>>,
        output: &mut Output,
        mut draw: impl FnMut(&mut Rng) -> Result<Option<Draw>, Halt>,
    ) -> Result<(), Halt> {
        let mut repeats = 0;
        while repeats < MOST_REPEATS
            && drawn.len() * self.plan.steps.len() < DRAWN_STEPS
            && let Some(Draw { tiles, .. }) = draw(&mut self.rng)?
        {
            repeats = if drawn.insert(tiles.clone()) { 0 } else { repeats + 1 };
            if repeats == 0 {
                self.emit(&tiles, output)?;
            }
        }
        Ok(())
    }

    /// Every image of a design comes by, so a distinct list needs no memory of them.
    fn emit(&self, tiles: &[Tiles], output: &mut Output) -> Result<(), Halt> {
        let design = self.design(tiles);
        if output.listed_as(design.clone()) == design {
            output.emit(design)?;
        }
        self.watch.check()
    }

    fn design(&self, tiles: &[Tiles]) -> Design {
        let mut pattern = Pattern::from_fn(self.watch.rules.size, |_| Cell::Outside);
        for (square, tile) in self.plan.tiles(tiles) {
            pattern.set(square, Cell::Pinned(tile));
        }
        Design::new(pattern).expect("every way through a diagram is a design")
    }
}
