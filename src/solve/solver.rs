//! The solver's settings, and the choice of engine.

use std::fmt;
use std::ops::ControlFlow;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use super::listing::Output;
use super::rules::Rules;
use super::sweep::{self, Count, Order};
use super::watch::{Halt, Watch};
use super::{Listing, Problem, Progress, SolveError, SolveErrorKind, Subject};
use crate::grid::{Design, SpellingError};

/// A method of solving.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Whichever will do best.
    #[default]
    Auto,
    /// The paper's integer program. Only in builds with the `ip` feature.
    Ip,
    /// Exact dynamic programming, for boards up to about 14 wide.
    Sweep,
    /// Local search, for any size. It proves an optimum only by meeting a bound.
    Search,
}

impl Engine {
    const ALL: [Engine; 4] = [Engine::Auto, Engine::Ip, Engine::Sweep, Engine::Search];

    /// The engines that work in this build.
    pub(crate) fn available() -> &'static [Engine] {
        if cfg!(feature = "ip") {
            &Engine::ALL
        } else {
            &[Engine::Auto, Engine::Sweep, Engine::Search]
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["auto", "ip", "sweep", "search"][*self as usize])
    }
}

impl FromStr for Engine {
    type Err = SpellingError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let named = |engine: &Engine| engine.to_string().eq_ignore_ascii_case(text.trim());
        Engine::ALL.into_iter().find(named).ok_or_else(|| {
            let names: Vec<String> = Engine::available().iter().map(Engine::to_string).collect();
            SpellingError(format!("{text:?} is not an engine: write one of {}", names.join(", ")))
        })
    }
}

/// What a solve found out, beside its designs.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Outcome {
    objective: Option<usize>,
    bound: Option<usize>,
    complete: bool,
    engine: Engine,
}

impl Outcome {
    /// The bends or the score of the best design; none without a goal.
    pub fn objective(&self) -> Option<usize> {
        self.objective
    }

    /// The objective that provably no design can pass; none without a goal.
    pub fn bound(&self) -> Option<usize> {
        self.bound
    }

    /// Whether there is a goal, and the best design is proved to be the best for it.
    pub fn is_optimal(&self) -> bool {
        self.objective.is_some() && self.objective == self.bound
    }

    /// False if the time limit, the stop flag or the memory limit ended the work.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// The engine that gave the designs.
    pub fn engine(&self) -> Engine {
        self.engine
    }
}

type Reporter = dyn Fn(&Progress) + Send + Sync;

/// Solves, lists and counts. A run that ends before its limits gives the same result every time.
#[derive(Clone)]
pub struct Solver {
    pub(crate) engine: Engine,
    pub(crate) seed: u64,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) memory_limit: usize,
    pub(crate) stop: Arc<AtomicBool>,
    pub(crate) progress: Option<Arc<Reporter>>,
}

impl Default for Solver {
    fn default() -> Solver {
        Solver {
            engine: Engine::Auto,
            seed: 0,
            time_limit: None,
            memory_limit: 1 << 30,
            stop: Arc::default(),
            progress: None,
        }
    }
}

impl Solver {
    /// The automatic engine, seed 0, and a memory limit of 1 GiB.
    pub fn new() -> Solver {
        Solver::default()
    }

    /// Sets the method.
    #[must_use]
    pub fn with_engine(self, engine: Engine) -> Solver {
        Solver { engine, ..self }
    }

    /// Sets the seed that chooses among equally good designs.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Solver {
        Solver { seed, ..self }
    }

    /// Returns the best so far after this long. Without it, only the search has a limit: 10 seconds,
    /// and 20 more for each million squares.
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Solver {
        Solver { time_limit: Some(limit), ..self }
    }

    /// Limits the memory of the sweep's tables.
    #[must_use]
    pub fn with_memory_limit(self, bytes: usize) -> Solver {
        Solver { memory_limit: bytes, ..self }
    }

    /// Returns the best so far once the flag is set.
    #[must_use]
    pub fn with_stop(self, stop: Arc<AtomicBool>) -> Solver {
        Solver { stop, ..self }
    }

    /// Calls `report` during a long solve, at most ten times a second.
    #[must_use]
    pub fn with_progress(self, report: impl Fn(&Progress) + Send + Sync + 'static) -> Solver {
        Solver { progress: Some(Arc::new(report)), ..self }
    }

    /// The best design.
    pub fn solve(&self, problem: &Problem) -> Result<(Design, Outcome), SolveError> {
        let mut best = None;
        let outcome = self.list(problem, Listing::best(1), |design| {
            best = Some(design);
            ControlFlow::Continue(())
        })?;
        Ok((best.expect("a listing that succeeds has a design"), outcome))
    }

    /// Hands designs to `sink`, best first, until the listing is full or `sink` breaks.
    /// Succeeds only if there was at least one.
    pub fn list(
        &self,
        problem: &Problem,
        listing: Listing,
        mut sink: impl FnMut(Design) -> ControlFlow<()>,
    ) -> Result<Outcome, SolveError> {
        let started = Instant::now();
        let rules = Rules::new(problem)?;
        let watch = Watch::new(&rules, self, started);
        let mut output = Output::new(listing, &watch, &mut sink);
        let complete = match self.run(&mut output) {
            Ok(()) if output.listed == 0 => return Err(none_exists(problem)),
            Ok(()) | Err(Halt::Enough) => true,
            Err(halt @ Halt::Error(_)) => return Err(self.explain(halt)),
            Err(halt) if output.listed == 0 => {
                let best = watch.best().ok_or_else(|| self.explain(halt))?;
                // Whether the listing is now full no longer matters.
                let _ = output.emit(best);
                false
            }
            Err(_) => false,
        };
        Ok(Outcome {
            objective: output.first_loss.and_then(|loss| rules.objective(loss)),
            bound: rules.objective(watch.least_loss()),
            complete,
            engine: watch.engine.get(),
        })
    }

    fn run(&self, output: &mut Output) -> Result<(), Halt> {
        match self.engine {
            #[cfg(feature = "ip")]
            Engine::Ip => super::ip::list(output),
            #[cfg(not(feature = "ip"))]
            Engine::Ip => Err(Halt::Error(SolveError::invalid(
                Subject::Engine,
                "this build has no ip engine: use the engine auto, or build with the ip feature",
            ))),
            Engine::Search => super::search::list(output),
            Engine::Auto | Engine::Sweep => super::auto::list(self.engine, output),
        }
    }

    /// How many designs there are; with a goal, how many optimal ones. If none can exist, 0.
    pub fn count(&self, problem: &Problem) -> Result<Count, SolveError> {
        self.count_designs(problem, false)
    }

    /// As [`count`](Solver::count), and also how many of them have each number of bends.
    pub fn count_by_bends(&self, problem: &Problem) -> Result<Count, SolveError> {
        self.count_designs(problem, true)
    }

    fn count_designs(&self, problem: &Problem, by_bends: bool) -> Result<Count, SolveError> {
        let started = Instant::now();
        if !matches!(self.engine, Engine::Auto | Engine::Sweep) {
            let reason = format!("the {} engine cannot count: use the engine auto", self.engine);
            return Err(SolveError::invalid(Subject::Engine, reason));
        }
        let rules = match Rules::new(problem) {
            Err(error) if error.kind() == SolveErrorKind::Impossible => return Ok(Count::default()),
            other => other?,
        };
        let watch = Watch::new(&rules, self, started);
        watch.engine.set(Engine::Sweep);
        sweep::count(&watch, Order::best(&rules), by_bends).map_err(|halt| self.explain(halt))
    }

    /// The error for an engine that halted with nothing to show.
    fn explain(&self, halt: Halt) -> SolveError {
        match halt {
            Halt::Error(error) => error,
            Halt::Memory => SolveError::too_large(format!(
                "the board is too wide to go through every design within the memory limit of \
                 {} MiB: raise the limit, force a symmetry, or make the shorter side shorter",
                self.memory_limit >> 20
            )),
            Halt::Time | Halt::Enough => SolveError::new(
                SolveErrorKind::OutOfTime,
                Subject::Engine,
                "stopped before there was a result, though there may be one: \
                 raise --time-limit, or ask for less",
            ),
        }
    }
}

/// The refusal when an engine has ruled out every design, and there is no plainer reason.
fn none_exists(problem: &Problem) -> SolveError {
    let pattern = &problem.pattern;
    let (subject, way_out) = if problem.bends.is_some() {
        (Subject::Bends, "allow a wider range of bends")
    } else if pattern.squares().any(|square| pattern.cell(square).tile().is_some()) {
        (Subject::Pins, "free some of the pinned tiles")
    } else if !problem.symmetries.is_empty() {
        (Subject::Symmetry, "drop a symmetry, or change the size")
    } else if problem.ends != super::problem::Ends::AsPinned {
        (Subject::Ends, "move an end, or let it open on any side")
    } else {
        (Subject::Board, "widen the narrow parts of the board")
    };
    SolveError::impossible(
        subject,
        format!("every possibility is ruled out, so no such design exists: {way_out}"),
    )
}
