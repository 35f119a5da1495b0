//! Tests of the `ouro` binary and library, as one program so that they link once.

mod metacircular;
mod programs;
mod support;
