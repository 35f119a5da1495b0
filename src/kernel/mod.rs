//! The kernel: a Lisp of five forms (`quote`, `if`, `lambda`, `define`,
//! `set!`) and a table of primitives. It knows nothing of the prelude.
//!
//! Text goes through the [`reader`] to data, through the [`compiler`] to
//! bytecode, and runs on the [`machine`], over the [`heap`].

mod collector;
mod compiler;
mod failure;
mod heap;
mod image;
mod instruction;
mod integers;
mod machine;
mod primitives;
mod printer;
mod program;
mod raw;
pub mod reader;
mod runtime;
pub mod system;
mod value;

pub use failure::Stop;
pub use machine::{Machine, Outcome};
pub use printer::Style;
pub use runtime::Runtime;
pub use value::{Place, Value};
