//! The paper's method: an integer program, with sub-loops cut off as they appear.
//!
//! Each round solves the [`model`] as it stands. Its optimum is a bound, because it only lacks
//! cuts. Every cover met on the way yields cuts, and is also joined into a design, so there is a
//! best design long before the proof. A design is listed once the bound has reached it, and is
//! then excluded.

mod highs;
mod model;

use std::cmp::Reverse;
use std::collections::HashSet;

use fastrand::Rng;

use self::highs::News;
use self::model::Model;
use super::SolveError;
use super::cover::Cover;
use super::listing::Output;
use super::watch::{Halt, Watch};
use crate::grid::Design;

/// Past this the model takes much memory, and HiGHS gets nowhere with it.
const MOST_SQUARES: usize = 10_000;

pub fn list(output: &mut Output) -> Result<(), Halt> {
    let watch = output.watch;
    let rules = watch.rules;
    if rules.squares().count() > MOST_SQUARES {
        let reason =
            format!("the ip engine takes up to {MOST_SQUARES} squares: use the engine auto");
        return Err(Halt::Error(SolveError::too_large(reason)));
    }
    let mut rounds = Rounds::new(watch)?;
    let (mut known, mut listed) = (HashSet::new(), HashSet::new());
    // Designs that are known but not yet listed, the best last.
    let mut waiting: Vec<Design> = Vec::new();
    let wanted = |output: &Output, loss| output.worst_wanted().is_none_or(|worst| loss <= worst);
    loop {
        for design in rounds.found.drain(..) {
            if rules.admits(&design) && known.insert(design.clone()) {
                rounds.model.exclude(&design);
                waiting.push(design);
            }
        }
        waiting.sort_by_cached_key(|design| Reverse(rules.loss(design)));
        while let Some(design) = waiting.pop_if(|design| rules.loss(design) <= rounds.floor) {
            let design = output.listed_as(design);
            if wanted(output, rules.loss(&design)) && listed.insert(design.clone()) {
                output.emit(design)?;
            }
        }
        if rounds.floor == usize::MAX || !wanted(output, rounds.floor) {
            return Ok(());
        }
        rounds.next()?;
    }
}

struct Rounds<'a> {
    watch: &'a Watch<'a>,
    model: Model<'a>,
    rng: Rng,
    /// No design that is still in the model has a smaller loss.
    floor: usize,
    /// Designs that have turned up, and are not yet excluded.
    found: Vec<Design>,
}

impl<'a> Rounds<'a> {
    fn new(watch: &'a Watch<'a>) -> Result<Rounds<'a>, Halt> {
        let mut rng = Rng::with_seed(watch.solver.seed);
        let first = Cover::new(watch.rules).into_design(watch, &mut rng)?;
        let found = Vec::from_iter(first.inspect(|design| watch.offer(design)));
        let (model, floor) = (Model::new(watch.rules), watch.least_loss());
        Ok(Rounds { watch, model, rng, floor, found })
    }

    fn next(&mut self) -> Result<(), Halt> {
        let Rounds { watch, model, rng, floor, found } = self;
        let mut sub_loops = Vec::new();
        highs::solve(model, *floor, watch, |news| match news {
            News::LeastLoss(loss) => {
                *floor = loss.max(*floor);
                // The designs that have left the model count too.
                watch.prove_least_loss(watch.best_loss().map_or(*floor, |best| best.min(*floor)));
            }
            News::Solution(values) => {
                let mut cover = model.cover(&values);
                sub_loops.push(cover.loops());
                cover.join_at_no_cost(watch.rules, rng);
                cover.join(watch.rules, rng);
                found.extend(cover.to_design().inspect(|design| watch.offer(design)));
            }
        })?;
        sub_loops.iter().for_each(|loops| model.cut_off(loops));
        Ok(())
    }
}
