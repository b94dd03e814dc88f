//! Exact counts: a pass that carries the number of ways to each state, and keeps nothing.

mod blocks;
mod pairings;
mod tally;

use std::collections::BTreeMap;

use num_bigint::BigUint;

use self::tally::Tally;
use super::pass::{self, BendRule, Limits, NEVER};
use super::{Order, Sweep};
use crate::solve::Goal;
use crate::solve::watch::{Halt, Watch};

/// How many designs a problem has; with a goal, how many optimal ones.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Count {
    total: BigUint,
    objective: Option<usize>,
    by_bends: BTreeMap<usize, BigUint>,
}

impl Count {
    /// The number in decimal. It can have hundreds of digits.
    pub fn total(&self) -> String {
        self.total.to_string()
    }

    /// The bends or the score of the optimal designs; none without a goal or without a design.
    pub fn objective(&self) -> Option<usize> {
        self.objective
    }

    /// Each number of bends that occurs, ascending, with its count. Empty unless it was asked for.
    pub fn by_bends(&self) -> impl Iterator<Item = (usize, String)> {
        self.by_bends.iter().map(|(&bends, count)| (bends, count.to_string()))
    }
}

/// The designs found, as numbers of bends with their counts.
type Histogram = Vec<(u32, BigUint)>;

pub fn count(watch: &Watch, order: Order, by_bends: bool) -> Result<Count, Halt> {
    let rules = watch.rules;
    order.refuse_hopeless(watch)?;
    let bends = BendRule::new(rules.bends.clone(), by_bends);
    let (loss, histogram) = if blocks::suits(rules, &order) {
        (0, blocks::count(watch, &bends)?)
    } else {
        best_ways(Sweep::new(watch, order)?, bends)?
    };
    let mut count = Count::default();
    for (bends, designs) in histogram.into_iter().filter(|(_, designs)| designs.bits() > 0) {
        count.objective = rules.objective(loss as usize);
        count.total += &designs;
        if by_bends {
            *count.by_bends.entry(bends as usize).or_default() += designs;
        }
    }
    Ok(count)
}

/// The least loss, and the designs that have it.
fn best_ways(mut sweep: Sweep, bends: BendRule) -> Result<(u32, Histogram), Halt> {
    let mut limits = Limits::none(bends);
    if matches!(sweep.watch.rules.goal, Some(Goal::NearSymmetry(_))) {
        limits.loss = sweep.prove()?.least_loss().min(limits.loss);
    }
    let (mut ways, mut next) = (Tally::one(), Tally::default());
    let finish = pass::run(&sweep.plan, &limits, sweep.watch, &mut |taken| {
        next.reset_for(&mut ways, taken.after.len());
        for arc in taken.arcs {
            let (from, to) = (arc.from as usize, arc.to as usize);
            if taken.before[from] + u32::from(arc.loss) == taken.after[to] {
                tally::add(&mut next.words[to * ways.limbs..], ways.numbers(from, 1));
            }
        }
        std::mem::swap(&mut ways, &mut next);
        ways.bytes_with(2 * taken.after.len())
    })?;
    let least = finish.states.iter().map(|&(loss, _)| loss).min().unwrap_or(NEVER);
    let best = finish.states.iter().enumerate().filter(|&(_, &(loss, _))| loss == least);
    Ok((least, best.map(|(place, &(_, bends))| (bends, ways.get(place))).collect()))
}
