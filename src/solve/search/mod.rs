//! Local search, for boards too wide to sweep.
//!
//! It starts from a [`cover`](super::cover) joined into a design, for a goal of bends in [`bands`]
//! and for near symmetry in [`rings`]. Then it re-solves [`windows`] exactly with the sweep, the
//! rest of the [`layout`] held fixed and images moving together, and starts afresh when that stops
//! paying. For near symmetry it also runs ever wider passes over the whole board, which do better
//! where the frontier fits. Those, and for bends a [`relaxation`], give its bound.
//!
//! Its choices depend on the seed and on work done, never on the clock.

mod bands;
mod layout;
mod pool;
pub(super) mod relaxation;
mod rings;
mod windows;

use std::ops::RangeInclusive;
use std::time::Duration;

use fastrand::Rng;

use self::bands::Bands;
use self::layout::Layout;
use self::pool::Pool;
use self::windows::Rectangle;
use super::cover::Cover;
use super::listing::Output;
use super::rules::Rules;
use super::sweep::{FIRST_WIDTH, Order, Purpose, Sweep, orbits};
use super::watch::{Halt, Watch};
use super::{Goal, SolveError};
use crate::grid::Design;

/// The time that a search takes unless it is given a limit, and how much more for each square.
const DEFAULT_TIME: Duration = Duration::from_secs(10);
const TIME_A_SQUARE: Duration = Duration::from_micros(20);
/// The states a layer for a band, and for a window.
const BAND_WIDTH: usize = 2000;
const WINDOW_WIDTH: usize = 300;
/// Windows may cover the board this many times without a gain before a fresh start.
const PATIENCE: usize = 30;
/// Past this many squares the frontier of a whole-board pass has too many edges.
const MOST_PASS_SQUARES: usize = 4000;

pub fn list(output: &mut Output) -> Result<(), Halt> {
    let watch = output.watch;
    let area = watch.rules.size.area();
    let most = pool::MOST_SQUARES / area;
    let Some(room) = output.listing.limit.filter(|&room| room <= most) else {
        let reason = format!("the search engine cannot list every design: ask for at most {most}");
        return Err(Halt::Error(SolveError::too_large(reason)));
    };
    watch.limit_time_by_default(DEFAULT_TIME + TIME_A_SQUARE * area as u32);
    let mut pool = Pool::new(room);
    watch.best().into_iter().for_each(|design| pool.add(design, output));
    let mut search = Search::new(watch, |design| {
        pool.add(design, output);
        if pool.is_settled(watch.least_loss()) { Err(Halt::Enough) } else { Ok(()) }
    });
    let halt = search.run();
    search.report_last();
    // A full pool ends the listing, but whether it is the best is for `halt` to say.
    let _ = pool.emit(output);
    halt
}

/// Gives the watch a fair design quickly, if one start finds any, for a sweep to fall back on.
pub fn head_start(watch: &Watch) -> Result<(), Halt> {
    let mut search = Search::new(watch, |design| {
        watch.offer(&design);
        Ok(())
    });
    let halt = search.start();
    search.report_last();
    halt
}

struct Search<'a, Report> {
    watch: &'a Watch<'a>,
    rng: Rng,
    layout: Option<Layout>,
    /// Takes each design worth a look, and halts the search when it has enough.
    report: Report,
}

impl<'a, Report: FnMut(Design) -> Result<(), Halt>> Search<'a, Report> {
    fn new(watch: &'a Watch<'a>, report: Report) -> Self {
        Search { watch, rng: Rng::with_seed(watch.solver.seed), layout: None, report }
    }

    /// Goes on until something halts it.
    fn run(&mut self) -> Result<(), Halt> {
        let rules = self.watch.rules;
        self.start()?;
        self.watch.prove_least_loss(relaxation::least_loss(self.watch)?);
        if matches!(rules.goal, Some(Goal::NearSymmetry(_)))
            && rules.size.area() <= MOST_PASS_SQUARES
        {
            match self.widen_passes() {
                Err(Halt::Memory) => {}
                other => other?,
            }
        }
        loop {
            self.polish()?;
            self.watch.check()?;
            self.start()?;
        }
    }

    fn report(&mut self) -> Result<(), Halt> {
        self.layout.as_ref().map_or(Ok(()), |layout| (self.report)(layout.design()))
    }

    /// The work since the last report counts too, though the search has ended.
    fn report_last(mut self) {
        let _ = self.report();
    }

    /// What windows work towards now: the range of bends first, and then the goal.
    fn aim(&self) -> Option<Rules> {
        let (rules, bends) = (self.watch.rules, self.layout.as_ref()?.bends);
        let goal = match &rules.bends {
            Some(range) if bends < *range.start() => Goal::MostBends,
            Some(range) if bends > *range.end() => Goal::FewestBends,
            _ => rules.goal.clone()?,
        };
        Some(rules.with_goal(goal))
    }

    /// Makes a new layout in the way that suits the goal. It can fail, and leave none.
    fn start(&mut self) -> Result<(), Halt> {
        let rules = self.watch.rules;
        let squares = rules.squares().count();
        // Windows alone take a random design to anywhere between these shares of bends.
        let extreme = |range: &RangeInclusive<usize>| {
            *range.end() < squares / 3 || *range.start() > squares * 4 / 5
        };
        self.layout = None;
        match &rules.goal {
            _ if rules.bends.as_ref().is_some_and(extreme) => self.start_in_bands(),
            Some(Goal::MostBends) => self.start_in_bands(),
            Some(Goal::FewestBends) => {
                self.start_in_bands()?;
                self.start_from(rings::cover(rules))
            }
            Some(Goal::NearSymmetry(_)) => self.start_near_symmetric(),
            None => self.start_from(Cover::new(rules)),
        }
    }

    /// Keeps the cover's design as the layout, if it has one and the layout has none better.
    fn start_from(&mut self, cover: Cover) -> Result<(), Halt> {
        let rules = self.watch.rules;
        let Some(design) = cover.into_design(self.watch, &mut self.rng)? else { return Ok(()) };
        if self.layout.as_ref().is_none_or(|old| rules.loss(&design) < rules.loss(&old.design())) {
            self.layout = Some(Layout::new(&design, rules));
        }
        (self.report)(design)
    }

    fn start_in_bands(&mut self) -> Result<(), Halt> {
        let bands = Bands::new(self.watch.rules, &mut self.rng);
        let cover = bands.cover(self.watch.rules, &mut self.rng);
        self.start_from(cover)?;
        if let (Some(aim), Some(layout)) = (self.aim(), &mut self.layout) {
            for band in bands.squares {
                layout.resolve(
                    &aim,
                    orbits(&aim, band).collect(),
                    BAND_WIDTH,
                    self.watch,
                    &mut self.rng,
                )?;
            }
        }
        self.report()
    }

    /// The better of rings, and of a try at the full symmetry.
    fn start_near_symmetric(&mut self) -> Result<(), Halt> {
        let rules = self.watch.rules;
        self.start_from(rings::cover(rules))?;
        let mut cover = Cover::new(rules);
        cover.settle_as(&rules.ideal(), self.watch, &mut self.rng)?;
        self.start_from(cover)
    }

    /// Re-solves windows, a district at a time, until they stop gaining.
    fn polish(&mut self) -> Result<(), Halt> {
        let (watch, rules) = (self.watch, self.watch.rules);
        let mut idle_squares = 0;
        while idle_squares < PATIENCE * rules.size.area()
            && let Some(aim) = self.aim()
            && let Some(layout) = &mut self.layout
        {
            let district = Rectangle::district(rules, &mut self.rng);
            layout.confine_to(&orbits(&aim, district.squares()).flatten().collect::<Vec<_>>());
            let mut covered = 0;
            while covered < district.area() {
                let window: Vec<_> =
                    orbits(&aim, district.window(rules, &mut self.rng).squares()).collect();
                let squares = window.iter().map(Vec::len).sum::<usize>();
                let saved = layout.resolve(&aim, window, WINDOW_WIDTH, watch, &mut self.rng)?;
                idle_squares = if saved > 0 { 0 } else { idle_squares + squares };
                covered += squares;
            }
            self.report()?;
            watch.check()?;
        }
        Ok(())
    }

    /// Passes over the whole board, each wider than the last, until one proves the optimum.
    fn widen_passes(&mut self) -> Result<(), Halt> {
        let watch = self.watch;
        let mut sweep = Sweep::new(watch, Order::best(watch.rules))?;
        let widths = std::iter::successors(Some(FIRST_WIDTH), |width| width.checked_mul(3));
        let wider = widths.flat_map(|width| {
            [(width.saturating_mul(3), Purpose::GoodDesign), (width, Purpose::Bound)]
        });
        for (width, purpose) in [(FIRST_WIDTH, Purpose::AnyDesign)].into_iter().chain(wider) {
            if watch.best_loss().is_some_and(|loss| loss <= watch.least_loss()) {
                break;
            }
            let before = watch.best_loss();
            sweep.attempt(width, purpose)?;
            if watch.best_loss() != before {
                self.layout = watch.best().map(|design| Layout::new(&design, watch.rules));
            }
            self.report()?;
        }
        Ok(())
    }
}
