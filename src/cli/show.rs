//! `show`, and reading the one design that a command works on.

use std::path::Path;

use super::args::ShowArgs;
use super::console::{self, Console};
use super::{Halt, drawing};
use crate::grid::{Design, Score};
use crate::job::{Inputs, JobError, json};

pub fn show(args: ShowArgs, console: Console) -> Result<(), Halt> {
    let design = first_design(&args.design, &mut Inputs::default())?;
    if args.shade.contains(&Score::Rotational) && !design.size().is_square() {
        let reason = "--shade: only a square board has the score r, so shade h or v";
        return Err(JobError::bad_input(reason).into());
    }
    let shaded = design.shading(&args.shade);
    console.report(|| json::design(&design), || drawing::draw(&design, &shaded, console))
}

pub fn first_design(path: &Path, inputs: &mut Inputs) -> Result<Design, JobError> {
    let mut designs = inputs.designs(path)?;
    if designs.len() > 1 {
        console::note(&format!("there are {} designs, and the first is used", designs.len()));
    }
    Ok(designs.swap_remove(0))
}
