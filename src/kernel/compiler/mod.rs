//! Compiles the five forms to bytecode: `syntax` checks a form and resolves its
//! variables, `generate` writes the instructions, and `calls` does so for calls.

mod calls;
mod generate;
mod syntax;

use super::failure::Fallible;
use super::runtime::Runtime;
use super::value::Value;

/// A procedure of no arguments that evaluates `form`. A global variable may be
/// a symbol, which names one of the kernel's own, or a cell.
pub fn compile(runtime: &mut Runtime, form: Value, place: Value) -> Fallible {
    let tree = syntax::analyze(runtime, form, place)?;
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
