//! One run of HiGHS. good_lp builds the model; highs-sys gives what good_lp does not: the
//! callback that interrupts a run and hands over each solution met, and the dual bound.

use std::ffi::{c_char, c_int, c_void};

use good_lp::{IntoAffineExpression, SolverModel};
use highs_sys::{
    Highs_getDoubleInfoValue, Highs_getModelStatus, Highs_setCallback, Highs_startCallback,
    HighsCallbackDataIn, HighsCallbackDataOut,
};

use super::model::Model;
use crate::solve::watch::{Halt, Watch};
use crate::solve::{SolveError, SolveErrorKind, Subject};

pub struct Round {
    /// No solution of the model has a smaller loss; the largest number if it has none.
    pub least_loss: usize,
    /// A value for each variable, for every solution that HiGHS met.
    pub solutions: Vec<Vec<f64>>,
}

struct Listener<'a> {
    watch: &'a Watch<'a>,
    solutions: Vec<Vec<f64>>,
}

/// Minimises the loss, which is known to be at least `floor`, among solutions up to `ceiling`.
pub fn solve(
    model: &Model,
    floor: usize,
    ceiling: Option<usize>,
    watch: &Watch,
) -> Result<Round, Halt> {
    if model.variables.is_empty() {
        return Ok(Round { least_loss: usize::MAX, solutions: Vec::new() });
    }
    // good_lp hands HiGHS the objective without its constant.
    let constant = model.loss.constant();
    let within = ceiling.map(|ceiling| model.loss.clone().leq(ceiling as f64));
    let problem = (model.variables.clone().minimise(&model.loss).using(good_lp::highs))
        .with_all(model.constraints.iter().cloned().chain(within));
    let mut highs = problem.try_into_inner().map_err(failure)?;
    // The loss is a whole number, so a gap under 1 is a proof; the default relative gap is not.
    highs.set_option("mip_rel_gap", 0.0);
    highs.set_option("mip_abs_gap", 0.99);
    highs.set_option("objective_target", floor as f64 - constant + 0.5);
    // One thread calls back on this thread only, and repeats its result.
    highs.set_option("threads", 1);
    highs.set_option("random_seed", (watch.solver.seed % i32::MAX as u64) as i32);

    let mut listener = Listener { watch, solutions: Vec::new() };
    // SAFETY: the pointer is a live HiGHS instance, and `listener` outlives the solve below.
    unsafe {
        Highs_setCallback(highs.as_mut_ptr(), Some(listen), (&raw mut listener).cast());
        for event in [
            highs_sys::kHighsCallbackSimplexInterrupt,
            highs_sys::kHighsCallbackMipInterrupt,
            highs_sys::kHighsCallbackMipSolution,
        ] {
            Highs_startCallback(highs.as_mut_ptr(), event);
        }
    }
    let solved = highs.try_solve().map_err(failure)?;
    let mut dual_bound = f64::NEG_INFINITY;
    // SAFETY: the pointer is a live HiGHS instance, and the name ends in a zero.
    let status = unsafe {
        Highs_getDoubleInfoValue(solved.as_ptr(), c"mip_dual_bound".as_ptr(), &raw mut dual_bound);
        Highs_getModelStatus(solved.as_ptr())
    };
    let mut solutions = listener.solutions;
    match status {
        highs_sys::MODEL_STATUS_INFEASIBLE | highs_sys::MODEL_STATUS_UNBOUNDED_OR_INFEASIBLE => {
            return Ok(Round { least_loss: usize::MAX, solutions });
        }
        highs_sys::MODEL_STATUS_OPTIMAL | highs_sys::MODEL_STATUS_OBJECTIVE_TARGET => {
            // Presolve can finish a small model without calling back.
            solutions.push(solved.get_solution().columns().to_vec());
        }
        highs_sys::MODEL_STATUS_REACHED_INTERRUPT => {}
        other => return Err(failure(format!("status {other}"))),
    }
    let proved = if dual_bound.is_finite() { (dual_bound + constant - 1e-4).ceil() } else { 0.0 };
    Ok(Round { least_loss: proved as usize, solutions })
}

unsafe extern "C" fn listen(
    event: c_int,
    _message: *const c_char,
    report: *const HighsCallbackDataOut,
    reply: *mut HighsCallbackDataIn,
    listener: *mut c_void,
) {
    // SAFETY: HiGHS passes back the listener that `solve` gave it, and its own live structures.
    unsafe {
        let listener = &mut *listener.cast::<Listener>();
        if event == highs_sys::kHighsCallbackMipSolution {
            let values = std::slice::from_raw_parts(
                (*report).mip_solution,
                (*report).mip_solution_size as usize,
            );
            listener.solutions.push(values.to_vec());
        } else if let Some(reply) = reply.as_mut() {
            reply.user_interrupt = c_int::from(listener.watch.check().is_err());
        }
    }
}

fn failure(cause: impl std::fmt::Debug) -> Halt {
    let reason = format!("HiGHS failed ({cause:?}): try the engine auto");
    Halt::Error(SolveError::new(SolveErrorKind::Failed, Subject::Engine, reason))
}
