//! Why a call's operator was not a procedure, going by how the call is written.

use crate::diagnostics::outline::Form;
use crate::kernel::reader::Rule;

/// An operator that is longer than this is not repeated in the advice.
const LONGEST_QUOTED: usize = 50;

/// A call whose operator turned out to be no procedure.
pub struct BadCall<'a> {
    pub call: Form<'a>,
    pub built_ins: &'a [String],
    /// Puts a form's position into words.
    pub locate: &'a dyn Fn(Form) -> String,
}

impl BadCall<'_> {
    /// Revises the advice that came from the value.
    pub fn advise(&self, help: &mut Vec<String>) {
        if let Some(reason) = self.hidden_procedure().or_else(|| self.name_before_parenthesis()) {
            *help = vec![reason];
        } else if let Some(source) = self.source_of_value() {
            help.insert(0, source);
        } else if help.is_empty() && self.call.is_list() && self.call.head().is_none() {
            help.push("parentheses always make a call; a list is written '(1 2 3)".to_owned());
        }
    }

    fn is_built_in(&self, name: &str) -> bool {
        self.built_ins.iter().any(|built_in| built_in == name)
    }

    /// Where the operator is bound, if it is a name.
    fn binder(&self) -> Option<Form<'_>> {
        let name = self.call.head()?;
        self.call.names_in_scope().into_iter().find(|binder| binder.text() == name)
    }

    fn hidden_procedure(&self) -> Option<String> {
        let name = self.call.head().filter(|name| self.is_built_in(name))?;
        let place = (self.locate)(self.binder()?);
        Some(format!("the variable {name} at {place} hides the built-in {name}; rename it"))
    }

    /// `f(x)`, as other languages write a call.
    fn name_before_parenthesis(&self) -> Option<String> {
        let touches = |form: &Form| !form.is_list() && form.bytes().end == self.call.bytes().start;
        let parent = self.call.ancestors().next()?;
        let name = parent.parts().find(touches).filter(|&name| {
            name.rule() == Rule::symbol && (parent.part(0) != Some(name) || !parent.is_list())
        })?;
        Some(format!("the name goes inside the parentheses: ({} ...)", name.text()))
    }

    fn source_of_value(&self) -> Option<String> {
        let operator = self.call.part(0).filter(|_| self.call.is_list())?;
        let text = operator.written();
        if operator.is_quoted() && !self.call.is_quoted() {
            Some(format!("the quote makes {text} data, which is not a procedure"))
        } else if operator.is_list() {
            let is_short = text.len() <= LONGEST_QUOTED && !text.contains('\n');
            let shown = if is_short { text } else { "the first expression of this call" };
            Some(format!("the value came from {shown}, whose result is not a procedure"))
        } else if operator.rule() == Rule::symbol && !self.is_built_in(text) {
            self.variable(text)
        } else {
            None
        }
    }

    fn variable(&self, name: &str) -> Option<String> {
        let Some(binder) = self.binder() else {
            return Some(format!("the value came from the variable {name}; it is not a procedure"));
        };
        let form = binder.ancestors().find(|form| form.binds(binder))?;
        let is_definition = form.definitions().contains(&binder);
        // A macro, or a built-in such as `map` by another name, made some other call.
        let is_built_in = form.part(2).is_some_and(|value| self.is_built_in(value.text()));
        if is_definition && (form.head() != Some("define") || is_built_in) {
            return None;
        }
        let is_parameter = !is_definition && matches!(form.head(), Some("define" | "lambda"));
        let noun = if is_parameter { "parameter" } else { "variable" };
        let place = (self.locate)(binder);
        Some(format!("the value came from the {noun} {name}, at {place}; it is not a procedure"))
    }
}
