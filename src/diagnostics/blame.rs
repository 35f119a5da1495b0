//! Whose fault an error is, when the program runs on an evaluator that the user has edited.

use super::advice;
use super::calls::Call;
use super::diagnosis::{Account, RUNAWAY_CALLS, Scene};
use super::error::ErrorKind;
use crate::host::prelude::EVALUATOR_FILES;
use crate::host::sources::{Author, Span};
use crate::kernel::Value;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Whose {
    Program,
    Evaluator,
}

/// Parts of the names of procedures that go on to do what the program asks. They end in tail
/// calls, so when the program fails, a call of one is all that is left of the evaluator.
const RUNS_THE_PROGRAM: [&str; 9] =
    ["eval", "apply", "evlist", "evcon", "bind-", "variable", "force", "raise", "actual-value"];

impl Scene<'_> {
    /// The prelude's help may hold `(program)` or `(evaluator)`, if it knows.
    pub fn whose(&self, help: Value) -> Option<Whose> {
        let heap = &self.runtime.heap;
        let verdict = |item| match self.runtime.symbol_name(heap.pair(item)?.0)? {
            "program" => Some(Whose::Program),
            "evaluator" => Some(Whose::Evaluator),
            _ => None,
        };
        heap.items(help)?.into_iter().find_map(verdict)
    }

    /// The text in an edited file that is at fault, unless the fault is the program's.
    pub(super) fn fault_in_edit(
        &self,
        kind: ErrorKind,
        account: &Account,
        frames: &[Call],
    ) -> Option<Span<'_>> {
        if account.whose == Some(Whose::Program) {
            return None;
        }
        let span = |call: &Call| self.sources.span(call.place);
        let is_edited = |span: &Span| span.source.author == Author::Edited;
        if let Some((place, _)) = self.site(account.place) {
            return self.sources.span(place).filter(|it| is_edited(it) || is_evaluator_file(it));
        }
        // What has been called since the evaluator last took up a form of the program.
        let inner = || frames.iter().take_while(|call| call.place.hidden);
        if kind == ErrorKind::Limit {
            let is_runaway = |call: &&Call| call.count > RUNAWAY_CALLS;
            let program_runs_away = frames.iter().filter(is_runaway).any(|call| !call.place.hidden);
            let runaway = inner().filter(is_runaway).filter_map(span).find(is_edited);
            return runaway.filter(|_| !program_runs_away);
        }
        let edited = frames.iter().filter_map(span).find(is_edited)?;
        if account.whose == Some(Whose::Evaluator) {
            return Some(self.with_culprit(edited, account));
        }
        let latest = inner().filter_map(span).find(|it| is_edited(it) || is_evaluator_file(it))?;
        if runs_the_program(&latest, &account.message) {
            return None;
        }
        Some(inner().filter_map(span).find(is_edited).unwrap_or(latest))
    }

    /// In a tower the pending calls are the lower evaluator's, so the name is looked for instead.
    fn with_culprit<'a>(&self, span: Span<'a>, account: &Account) -> Span<'a> {
        let culprit = self.runtime.symbol_name(account.culprit);
        let whole = Span { source: span.source, bytes: 0..span.source.text.len() };
        let mut uses = [span.clone(), whole].into_iter().map(|it| advice::narrow(it, culprit));
        uses.find(|found| Some(found.text()) == culprit).unwrap_or(span)
    }
}

fn is_evaluator_file(span: &Span) -> bool {
    span.source.name.strip_prefix("prelude/").is_some_and(|name| EVALUATOR_FILES.contains(&name))
}

/// Whether the call in `span` went on with the program, rather than being a wrong call itself.
fn runs_the_program(span: &Span, message: &str) -> bool {
    let call = span.text().trim_start_matches(['(', '[']);
    let operator = call.split([' ', '\n', ')', ']']).next().unwrap_or_default();
    let is_wrong_call = message.strip_prefix(operator).is_some_and(|rest| rest.starts_with(':'));
    !is_wrong_call && RUNS_THE_PROGRAM.iter().any(|part| operator.contains(part))
}

/// A line of help that says what the program was doing, given the text of its form.
pub(super) fn context(form: &Span) -> String {
    const LONGEST: usize = 60;
    let first_line = form.text().lines().next().unwrap_or_default();
    let shown: String = first_line.chars().take(LONGEST).collect();
    let more = if shown.len() < form.text().len() { " ..." } else { "" };
    format!("the fault is in the evaluator, which was running {shown}{more} at {}", form.location())
}
