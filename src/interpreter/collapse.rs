//! What front ends ask about collapsing. The answers come from the prelude's collapse/switch.scm.

use super::{Interpreter, Level};
use crate::diagnostics::Error;
use crate::kernel::Value;

impl Interpreter {
    /// Has later forms collapsed, or not. Definitions so far stay as they are.
    pub(crate) fn switch_collapse(&mut self, is_on: bool) -> Result<(), Error> {
        self.attend("switch-collapse!", &[Value::boolean(is_on)])?;
        self.settings.collapse = is_on;
        Ok(())
    }

    pub(crate) fn would_gain_by_collapse(&mut self) -> bool {
        self.settings.level != Level::Bare
            && self.attend("collapse-would-help?", &[]).is_ok_and(Value::is_true)
    }
}
