//! The choice between the sweep and the search, and the fall from one to the other.

use super::listing::Output;
use super::sweep::{Order, Sweep};
use super::watch::{Halt, Watch};
use super::{Engine, Goal, search};

/// About as many states as a sweep takes in a second, and keeps in half a gigabyte.
const STATES_A_SECOND: f64 = 1.5e7;
/// A sweep of fewer states is over before anyone could miss a first design.
const INSTANT_STATES: f64 = 4e6;
/// Up to this many squares, pruning by loss proves near symmetry in seconds.
const NEAR_SYMMETRY_SQUARES: usize = 200;
/// Past this many squares no board is narrow enough, and comparing orders takes time.
const MOST_SQUARES: usize = 40_000;

/// Sweeps if `engine` says so or the board is narrow enough, and searches otherwise, or when the
/// sweep runs out of memory.
pub fn list(engine: Engine, output: &mut Output) -> Result<(), Halt> {
    let watch = output.watch;
    let lists_all = output.listing.limit.is_none();
    let must_sweep = lists_all || engine == Engine::Sweep;
    let order = (must_sweep || watch.rules.squares().count() <= MOST_SQUARES)
        .then(|| Order::best(watch.rules));
    if let Some(order) = order.filter(|order| must_sweep || is_affordable(watch, order)) {
        watch.engine.set(Engine::Sweep);
        match sweep(order, output) {
            Err(Halt::Memory) if output.listed == 0 && !lists_all => {}
            other => return other,
        }
    }
    watch.engine.set(Engine::Search);
    search::list(output)
}

fn sweep(order: Order, output: &mut Output) -> Result<(), Halt> {
    let watch = output.watch;
    order.refuse_hopeless(watch)?;
    if !is_small_near_symmetry(watch) && states(watch, &order) > INSTANT_STATES {
        search::head_start(watch)?;
    }
    Sweep::new(watch, order)?.list(output)
}

fn is_affordable(watch: &Watch, order: &Order) -> bool {
    let seconds = watch.solver.time_limit.map_or(2.0, |limit| limit.as_secs_f64().clamp(0.1, 2.0));
    is_small_near_symmetry(watch) || states(watch, order) <= seconds * STATES_A_SECOND
}

fn is_small_near_symmetry(watch: &Watch) -> bool {
    let rules = watch.rules;
    matches!(rules.goal, Some(Goal::NearSymmetry(_)))
        && rules.bends.is_none()
        && rules.squares().count() <= NEAR_SYMMETRY_SQUARES
}

/// With both a goal and a range of bends, states also differ by their bends so far.
fn states(watch: &Watch, order: &Order) -> f64 {
    let spread = if watch.rules.bends.is_some() && watch.rules.goal.is_some() {
        order.orbits.len().div_ceil(8)
    } else {
        1
    };
    order.states * spread as f64
}
