//! Compiles the five forms to bytecode, in two passes. `forms` says what each form means, and
//! with `scopes` builds a `tree`. `generate` writes its instructions, with `branches` and `calls`.

mod branches;
mod calls;
mod forms;
mod generate;
mod scopes;
mod tree;

use super::failure::Fallible;
use super::runtime::Runtime;
use super::value::Value;

/// A procedure of no arguments that evaluates `form`. A global variable may be
/// a symbol, which names one of the kernel's own, or a cell.
pub fn compile(runtime: &mut Runtime, form: Value, place: Value) -> Fallible {
    let tree = scopes::analyze(runtime, form, place)?;
    let function = generate::generate(runtime, &tree);
    Ok(runtime.blank_closure(function, 0))
}

/// Runs one step of a walk over a form, moving to a fresh stack segment on
/// the heap when need be, so that no depth of nesting can overflow.
fn nested<T>(step: impl FnOnce() -> T) -> T {
    #[cfg(target_family = "wasm")]
    return step();
    #[cfg(not(target_family = "wasm"))]
    stacker::maybe_grow(64 << 10, 1 << 20, step)
}
