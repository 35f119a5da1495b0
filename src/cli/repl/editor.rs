//! The line editor: rustyline, taught about Scheme's brackets and names.

use std::borrow::Cow;
use std::cell::Cell;
use std::io::IsTerminal;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::history::MemHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{
    Behavior, Cmd, CompletionType, ConditionalEventHandler, Config, Context, Event, EventContext,
    EventHandler, KeyCode, KeyEvent, Modifiers, RepeatCount,
};

use super::commands::{self, Argument, COMMANDS};
use super::entry;
use super::history::ENTRIES_RECALLED;
use crate::diagnostics::documentation::evaluator_names;
use crate::diagnostics::outline::Outline;

pub struct Editor(rustyline::Editor<Assistant, MemHistory>);

impl Editor {
    pub fn new() -> rustyline::Result<Self> {
        // With the output sent to a file, the prompt still belongs on the screen.
        let is_redirected = !std::io::stdout().is_terminal();
        let config = Config::builder()
            .behavior(if is_redirected { Behavior::PreferTerm } else { Behavior::Stdio })
            .completion_type(CompletionType::List)
            .completion_show_all_if_ambiguous(true)
            .max_history_size(ENTRIES_RECALLED)?
            .build();
        let history = MemHistory::with_config(&config);
        let mut editor = rustyline::Editor::with_history(config, history)?;
        editor.set_helper(Some(Assistant::default()));
        Ok(Self(editor))
    }

    /// Reads whole forms, over as many lines as they take.
    pub fn read_entry(&mut self, prompt: &str) -> rustyline::Result<String> {
        self.read(prompt, true)
    }

    /// Reads one line, whatever is in it: a program may want any text.
    pub fn read_line(&mut self, prompt: &str) -> rustyline::Result<String> {
        self.read(prompt, false)
    }

    fn read(&mut self, prompt: &str, wants_forms: bool) -> rustyline::Result<String> {
        let margin = prompt.chars().count();
        // Keys that were typed ahead give a line feed for Enter.
        let enter = [KeyEvent(KeyCode::Enter, Modifiers::NONE), KeyEvent::ctrl('J')];
        let new_line = KeyEvent(KeyCode::Enter, Modifiers::ALT);
        let keys = enter.map(|key| (key, Key::Enter)).into_iter();
        for (event, key) in keys.chain([(new_line, Key::NewLine), (KeyEvent::from('\t'), Key::Tab)])
        {
            let handler = Box::new(Indenter { key, margin });
            match wants_forms {
                true => self.0.bind_sequence(event, EventHandler::Conditional(handler)),
                false => self.0.unbind_sequence(event),
            };
        }
        self.0.helper_mut().into_iter().for_each(|helper| helper.wants_forms = wants_forms);
        self.0.readline(prompt)
    }

    /// Sets the names that Tab completes.
    pub fn offer(&mut self, names: Vec<String>) {
        if let Some(helper) = self.0.helper_mut() {
            helper.names = names;
        }
    }

    /// Adds an entry for Up to recall, and says whether it was worth adding.
    pub fn remember(&mut self, entry: &str) -> bool {
        !entry.trim().is_empty() && self.0.add_history_entry(entry).unwrap_or(false)
    }

    pub fn columns(&mut self) -> usize {
        self.0.dimensions().map_or(80, |(columns, _)| columns.into())
    }
}

#[derive(Clone, Copy)]
enum Key {
    Enter,
    NewLine,
    Tab,
}

/// Makes a key indent, where that is called for; otherwise the key does what it usually does.
struct Indenter {
    key: Key,
    /// The width of the prompt.
    margin: usize,
}

impl ConditionalEventHandler for Indenter {
    fn handle(&self, _: &Event, _: RepeatCount, _: bool, context: &EventContext) -> Option<Cmd> {
        let before = &context.line()[..context.pos()];
        let text = match self.key {
            Key::Enter if entry::is_complete(context.line()) => return None,
            Key::Enter | Key::NewLine => {
                format!("\n{}", " ".repeat(entry::indentation(before, self.margin)))
            }
            Key::Tab if !before.is_empty() && !before.ends_with(char::is_whitespace) => {
                return None;
            }
            Key::Tab if commands::split(before).is_some() => return None,
            // A terminal that does not mark pasted text sends its tabs as keys.
            Key::Tab if Outline::new(before).ends_in_text() => "\t".to_owned(),
            Key::Tab => "  ".to_owned(),
        };
        Some(Cmd::Insert(1, text))
    }
}

#[derive(Default)]
struct Assistant {
    wants_forms: bool,
    names: Vec<String>,
    /// The bracket to show as matching.
    partner: Cell<Option<usize>>,
}

impl rustyline::Helper for Assistant {}

impl Hinter for Assistant {
    type Hint = String;
}

/// [`Indenter`] comes first for the Enter key, but there are other keys that accept a line.
impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(match !self.wants_forms || entry::is_complete(context.input()) {
            true => ValidationResult::Valid(None),
            false => ValidationResult::Incomplete,
        })
    }
}

impl Highlighter for Assistant {
    fn highlight<'a>(&self, text: &'a str, cursor: usize) -> Cow<'a, str> {
        match self.partner.get().and_then(|_| entry::matching_bracket(text, cursor)) {
            Some(at) => {
                format!("{}\x1b[7m{}\x1b[0m{}", &text[..at], &text[at..=at], &text[at + 1..]).into()
            }
            None => text.into(),
        }
    }

    fn highlight_char(&self, text: &str, cursor: usize, kind: CmdKind) -> bool {
        let is_final = kind == CmdKind::ForcedRefresh;
        self.partner.set(entry::matching_bracket(text, cursor).filter(|_| !is_final));
        self.partner.get().is_some()
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        text: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &text[..cursor];
        let command = commands::split(before).filter(|_| self.wants_forms);
        let takes = command.and_then(|(word, _)| Some(commands::named(word)?.takes));
        if let Some((word, "")) = command {
            let names = COMMANDS.iter().map(|command| command.name);
            return Ok((cursor - word.len(), starting_with(word, names)));
        }
        if takes == Some(Argument::File) || Outline::new(before).ends_in_text() {
            return FilenameCompleter::new().complete_path(text, cursor);
        }
        let start = entry::last_name_start(before);
        let more = if takes == Some(Argument::Name) { evaluator_names() } else { Vec::new() };
        let names = self.names.iter().chain(&more).map(String::as_str);
        Ok((start, starting_with(&before[start..], names)))
    }
}

fn starting_with<'a>(start: &str, names: impl Iterator<Item = &'a str>) -> Vec<Pair> {
    let mut names: Vec<_> = names.filter(|name| name.starts_with(start)).collect();
    names.sort_unstable();
    names.dedup();
    names.iter().map(|&name| Pair { display: name.into(), replacement: name.into() }).collect()
}
