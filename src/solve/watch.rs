//! What watches over a running engine: the clock, the stop flag, the best design and the bound.

use std::cell::{Cell, RefCell};
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use super::rules::Rules;
use super::{Engine, SolveError, Solver};
use crate::grid::Design;

const REPORT_EVERY: Duration = Duration::from_millis(100);

/// Why an engine stops before it has run out of designs.
#[derive(Debug)]
pub enum Halt {
    /// The listing has all that was asked for.
    Enough,
    /// The time limit or the stop flag.
    Time,
    /// The next step would pass the memory limit.
    Memory,
    Error(SolveError),
}

/// A look at a solve that is under way.
#[derive(Debug)]
pub struct Progress<'a> {
    engine: Engine,
    best: Option<&'a Design>,
    objective: Option<usize>,
    bound: Option<usize>,
    fraction: Option<f64>,
}

impl Progress<'_> {
    /// The engine at work.
    pub fn engine(&self) -> Engine {
        self.engine
    }

    /// The best design so far.
    pub fn best(&self) -> Option<&Design> {
        self.best
    }

    /// The bends or the score of the best design so far, if there is a goal.
    pub fn objective(&self) -> Option<usize> {
        self.objective
    }

    /// The objective that no design can pass, as far as is proved yet.
    pub fn bound(&self) -> Option<usize> {
        self.bound
    }

    /// How much of the work in hand is done, from 0 to 1, where the engine can tell.
    pub fn fraction(&self) -> Option<f64> {
        self.fraction
    }
}

pub struct Watch<'a> {
    pub rules: &'a Rules,
    pub solver: &'a Solver,
    pub engine: Cell<Engine>,
    fraction: Cell<Option<f64>>,
    deadline: Cell<Option<Instant>>,
    next_report: Cell<Instant>,
    best: RefCell<Option<(usize, Design)>>,
    least_loss: Cell<usize>,
}

impl<'a> Watch<'a> {
    pub fn new(rules: &'a Rules, solver: &'a Solver, started: Instant) -> Watch<'a> {
        Watch {
            rules,
            solver,
            engine: Cell::new(solver.engine),
            fraction: Cell::new(None),
            deadline: Cell::new(solver.time_limit.and_then(|limit| started.checked_add(limit))),
            next_report: Cell::new(started + REPORT_EVERY),
            best: RefCell::new(None),
            least_loss: Cell::new(rules.least_loss()),
        }
    }

    /// Engines call this every few milliseconds. It reports progress, and says when to stop.
    pub fn check(&self) -> Result<(), Halt> {
        let now = Instant::now();
        if let Some(report) =
            self.solver.progress.as_ref().filter(|_| now >= self.next_report.get())
        {
            self.next_report.set(now + REPORT_EVERY);
            let best = self.best.borrow();
            report(&Progress {
                engine: self.engine.get(),
                best: best.as_ref().map(|(_, design)| design),
                objective: best.as_ref().and_then(|&(loss, _)| self.rules.objective(loss)),
                bound: self.rules.objective(self.least_loss()),
                fraction: self.fraction.get(),
            });
        }
        let late = self.deadline.get().is_some_and(|deadline| now >= deadline);
        if late || self.solver.stop.load(Ordering::Relaxed) { Err(Halt::Time) } else { Ok(()) }
    }

    /// [`check`](Watch::check), for work that has taken `done` of its steps. The small sweeps inside
    /// a search say nothing of its progress.
    pub fn check_step(&self, done: usize, steps: usize) -> Result<(), Halt> {
        self.fraction
            .set((self.engine.get() == Engine::Sweep).then_some(done as f64 / steps as f64));
        self.check()
    }

    /// Sets a time limit from now, unless the user has set one.
    pub fn limit_time_by_default(&self, limit: Duration) {
        if self.solver.time_limit.is_none() {
            self.deadline.set(Some(Instant::now() + limit));
        }
    }

    pub fn check_memory(&self, bytes: usize) -> Result<(), Halt> {
        if bytes > self.solver.memory_limit { Err(Halt::Memory) } else { Ok(()) }
    }

    /// Keeps the design if it answers the problem better than any before it.
    pub fn offer(&self, design: &Design) {
        let loss = self.rules.loss(design);
        if self.best_loss().is_none_or(|best| loss < best) && self.rules.admits(design) {
            self.best.replace(Some((loss, design.clone())));
        }
    }

    pub fn best(&self) -> Option<Design> {
        self.best.borrow().as_ref().map(|(_, design)| design.clone())
    }

    pub fn best_loss(&self) -> Option<usize> {
        self.best.borrow().as_ref().map(|&(loss, _)| loss)
    }

    /// Records a proof that no design has a smaller loss.
    pub fn prove_least_loss(&self, loss: usize) {
        self.least_loss.set(self.least_loss().max(loss));
    }

    pub fn least_loss(&self) -> usize {
        self.least_loss.get()
    }
}
