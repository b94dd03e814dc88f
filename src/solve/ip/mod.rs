//! The paper's method: an integer program, with sub-loops cut off as they appear.
//!
//! Each round solves the [`model`] as it stands. Its optimum is a bound, because it only lacks
//! cuts. Every cover met on the way yields cuts, and is also joined into a design, so there is a
//! best design long before the proof. A design is listed once the bound has reached it, and is
//! then excluded.

mod highs;
mod model;

use std::collections::HashSet;

use fastrand::Rng;

use self::highs::News;
use self::model::Model;
use super::SolveError;
use super::cover::Cover;
use super::listing::Output;
use super::watch::Halt;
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
    let mut rng = Rng::with_seed(watch.solver.seed);
    let mut model = Model::new(rules);
    let mut found = Vec::from_iter(Cover::new(rules).into_design(watch, &mut rng)?);
    // Designs that are known but not yet listed, the best last.
    let mut waiting: Vec<Design> = Vec::new();
    let (mut known, mut listed) = (HashSet::new(), HashSet::new());
    // No design that is still in the model has a smaller loss.
    let mut floor = watch.least_loss();
    loop {
        for design in found.drain(..).filter(|design| rules.admits(design)) {
            watch.offer(&design);
            if known.insert(design.clone()) {
                model.exclude(&design);
                waiting.push(design);
            }
        }
        waiting.sort_by_cached_key(|design| std::cmp::Reverse(rules.loss(design)));
        let wanted =
            |output: &Output, loss| output.worst_wanted().is_none_or(|worst| loss <= worst);
        while let Some(design) = waiting.pop_if(|design| rules.loss(design) <= floor) {
            let design = output.listed_as(design);
            if wanted(output, rules.loss(&design)) && listed.insert(design.clone()) {
                output.emit(design)?;
            }
        }
        if floor == usize::MAX || !wanted(output, floor) {
            return Ok(());
        }
        // Only a design that beats the best one waiting can change what comes next.
        let to_beat = waiting.last().map(|design| rules.loss(design) - 1);
        let ceiling = to_beat.into_iter().chain(output.worst_wanted()).min();
        let past_ceiling = ceiling.map_or(usize::MAX, |ceiling| ceiling + 1);
        let mut sub_loops = Vec::new();
        highs::solve(&model, floor, ceiling, watch, |news| match news {
            News::LeastLoss(loss) => {
                floor = floor.max(loss.min(past_ceiling));
                if output.listed == 0 && floor != usize::MAX {
                    watch.prove_least_loss(floor);
                }
            }
            News::Solution(values) => {
                let mut cover = model.cover(&values);
                sub_loops.push(cover.loops());
                cover.join(rules, &mut rng);
                found.extend(cover.to_design().inspect(|design| watch.offer(design)));
            }
        })?;
        sub_loops.iter().for_each(|loops| model.cut_off(loops));
    }
}
