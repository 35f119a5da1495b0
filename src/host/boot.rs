//! Starts the prelude from source. Only boot.scm is read here; it loads the rest.

use super::sources::Sources;
use crate::kernel::reader::{self, Reading, Request};
use crate::kernel::{Machine, Outcome, Place, Runtime, Value};

/// Gives `Returned` once the prelude is loaded, or whatever stopped it.
pub fn boot(machine: &mut Machine, sources: &Sources) -> Outcome {
    let (text, origin) = sources.prelude_file("boot.scm").expect("boot.scm is embedded");
    let mut forms = BareForms::new(text, origin);
    while let Some(outcome) = forms.run_next(machine) {
        let outcome = serve_until_done(machine, sources, outcome);
        if !matches!(outcome, Outcome::Returned(_)) {
            return outcome;
        }
    }
    machine.seal();
    Outcome::Returned(Value::UNSPECIFIED)
}

/// Lets the machine go on for as long as all that it asks for is the prelude's files.
pub fn serve_until_done(machine: &mut Machine, sources: &Sources, mut outcome: Outcome) -> Outcome {
    while let Outcome::Asked(question) = &outcome
        && let Some(answer) = serve_prelude_file(&mut machine.runtime, sources, question)
    {
        outcome = machine.resume(answer);
    }
    outcome
}

/// Answers `(ask-host 'prelude-file name)` with the file's text and its place.
pub fn serve_prelude_file(
    runtime: &mut Runtime,
    sources: &Sources,
    question: &[Value],
) -> Option<Value> {
    let &[topic, name] = question else { return None };
    runtime.symbol_name(topic).filter(|&topic| topic == "prelude-file")?;
    let (text, origin) = sources.prelude_file(&runtime.heap.text(name)?)?;
    let text = runtime.heap.string(text);
    Some(runtime.heap.cons(text, origin.pack()))
}

/// A program in the kernel's five forms, run with no prelude.
pub struct BareForms {
    text: String,
    origin: Place,
    position: usize,
    pub fold_case: bool,
    /// Where the last outcome was a mistake in the text, the index to go on from.
    resume_at: Option<usize>,
    /// Whether more text could put that mistake right.
    pub unfinished: bool,
}

impl BareForms {
    /// The global that keeps the text on the heap from one form to the next.
    const TEXT: &str = " source text";

    pub fn new(text: &str, origin: Place) -> Self {
        Self {
            text: text.to_owned(),
            origin,
            position: 0,
            fold_case: false,
            resume_at: None,
            unfinished: false,
        }
    }

    /// The text that has not been run.
    pub fn rest(&self) -> String {
        self.text.chars().skip(self.position).collect()
    }

    /// Reads, compiles and runs one form; `None` at the end.
    pub fn run_next(&mut self, machine: &mut Machine) -> Option<Outcome> {
        let runtime = &mut machine.runtime;
        self.unfinished = false;
        if let Some(index) = self.resume_at.take() {
            // On at the next line, so that a REPL does not trip over the same mistake again.
            let rest_of_line = self.text.chars().skip(index).take_while(|&next| next != '\n');
            self.position = (index + rest_of_line.count()).min(self.text.chars().count());
        }
        if self.position == 0 {
            let text = runtime.heap.string(&self.text);
            runtime.define(Self::TEXT, text);
        }
        let (text, start, origin) = (runtime.global(Self::TEXT)?, self.position, Some(self.origin));
        let request =
            Request { text, start, origin, fold_case: self.fold_case, numbers: Vec::new() };
        let (message, start, end) = match reader::read(runtime, request) {
            Reading::Datum { value, start, end, fold_case } => {
                (self.position, self.fold_case) = (end, fold_case);
                return Some(machine.evaluate(value, self.origin.within(start, end).pack()));
            }
            Reading::End { .. } => return None,
            Reading::Stopped(stop) => {
                self.resume_at = Some(usize::MAX);
                return Some(Outcome::Stopped { stop, backtrace: Value::NIL });
            }
            Reading::Numerals(_) => {
                let blanks = self.text.chars().skip(start).take_while(|next| next.is_whitespace());
                let start = start + blanks.count();
                self.resume_at = Some(start);
                ("only integers and floats exist without the prelude".into(), start, start)
            }
            Reading::Fault(fault) => {
                self.unfinished = fault.unfinished;
                self.resume_at = Some(if fault.unfinished { usize::MAX } else { fault.end });
                (fault.message, fault.start, fault.end)
            }
        };
        let call = runtime.heap.list(&[
            self.origin.within(start, end).pack(),
            Value::FALSE,
            Value::count(1),
        ]);
        Some(Outcome::Failed {
            kind: if self.unfinished { "unfinished" } else { "read" },
            message,
            irritants: Vec::new(),
            backtrace: runtime.heap.list(&[call]),
        })
    }
}
