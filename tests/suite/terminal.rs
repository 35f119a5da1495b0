//! The REPL on a pseudo-terminal. Each step waits for output, never for a length of time.

use std::io::{Read, Write};
use std::process::Child;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use pty_process::blocking::{Command, Pty, open};

use crate::support::Folder;

/// The editor asks the terminal to mark pasted text once it is ready for keys.
const READY: &str = "\x1b[?2004h";
const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const UP: &str = "\x1b[A";
/// Only so that a broken REPL fails its test rather than hangs it.
const PATIENCE: Duration = Duration::from_secs(120);

struct Session {
    child: Child,
    keyboard: Arc<Pty>,
    screen: Receiver<u8>,
}

impl Session {
    fn start(home: &Folder, arguments: &[&str]) -> Self {
        Self::start_on("xterm", home, arguments)
    }

    fn start_on(terminal: &str, home: &Folder, arguments: &[&str]) -> Self {
        let (pty, line) = open().unwrap();
        pty.resize(pty_process::Size::new(24, 80)).unwrap();
        let command = Command::new(env!("CARGO_BIN_EXE_ouro")).args(arguments).env_clear();
        let command = command.env("HOME", home.path()).env("TERM", terminal);
        let child = command.current_dir(home.path()).spawn(line).unwrap();
        let (keyboard, (sender, screen)) = (Arc::new(pty), channel());
        let output = keyboard.clone();
        std::thread::spawn(move || {
            let mut bytes = std::io::BufReader::new(&*output).bytes().map_while(Result::ok);
            bytes.try_for_each(|byte| sender.send(byte))
        });
        Self { child, keyboard, screen }
    }

    /// Waits for `text`, and gives all that was shown up to its end.
    #[track_caller]
    fn sees(&self, text: &str) -> String {
        let mut shown = Vec::new();
        while !shown.ends_with(text.as_bytes()) {
            let Ok(byte) = self.screen.recv_timeout(PATIENCE) else {
                panic!("no {text:?} in {:?}", String::from_utf8_lossy(&shown));
            };
            shown.push(byte);
        }
        String::from_utf8_lossy(&shown).into_owned()
    }

    fn press(&self, keys: &str) -> &Self {
        (&*self.keyboard).write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Presses the keys at the next prompt.
    #[track_caller]
    fn types(&self, keys: &str) -> &Self {
        self.sees(READY);
        self.press(keys)
    }

    #[track_caller]
    fn leaves(mut self) {
        self.types(CTRL_D);
        assert_eq!(self.child.wait().unwrap().code(), Some(0));
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn history(home: &Folder) -> String {
    let mut entries = walkdir::WalkDir::new(home.path()).into_iter().map(Result::unwrap);
    let file = entries.find(|entry| entry.file_name() == "history.jsonl").unwrap();
    std::fs::read_to_string(file.path()).unwrap()
}

#[test]
fn entries_are_indented_completed_matched_and_pasted() {
    let home = Folder::with(&[]);
    let session = Session::start(&home, &[]);
    session.sees("Type (help)");
    session.types("(define (twice-over x)\r(* x 2))").sees("\x1b[7m(\x1b[0mdefine");
    session.press("\r").types("(twice-o\t 21)\r").sees("\n42\r\n");
    session.types("\x1b[200~(define a\n\t5)\n(* a 11)\n(* a 12)\x1b[201~\r").sees("55\r\n60\r\n");
    session.types(",so\t evco\t\r").sees("(define (evcon");
    // Pasted as a terminal does that cannot mark it.
    session.types("(define b\r\t7)\r(* b 11)\r(* b 12)\r").sees("\n77\r\n");
    session.sees("\n84\r\n");
    session.leaves();
    let expected = "\"(define (twice-over x)\\n    (* x 2))\"\n\"(twice-over 21)\"\n";
    assert!(history(&home).starts_with(expected), "{}", history(&home));
}

#[test]
fn the_other_lisps_complete_their_own_names() {
    let home = Folder::with(&[]);
    for (language, definition) in [
        ("lispy", "(define twice-over (lambda (x) (* x 2)))\r"),
        ("mccarthy", "(defun twice-over (x) (times x 2))\r"),
    ] {
        let session = Session::start(&home, &["--lang", language]);
        session.types(definition).sees(&format!("{language}> "));
        session.types("(twice-o\t 21)\r").sees("\n42\r\n");
    }
}

#[test]
fn ctrl_c_stops_only_what_is_under_way() {
    let home = Folder::with(&[]);
    let session = Session::start(&home, &[]);
    session.types("(define n 6) (let loop ((i (display (* n n)))) (loop i)) (set! n 0)\r");
    session.sees("\n36");
    session.press(CTRL_C).sees("interrupted");
    session.types("(guard (e (#t (set! n 0))) (read))\r").types("(half\r");
    session.types(CTRL_C).sees("interrupted");
    session.types("(set! n\r0").press(CTRL_C);
    session.types("(* n 7)\r").sees("\n42\r\n");
    session.leaves();
}

#[test]
fn a_program_keeps_its_prompt_and_reads_any_line() {
    let home = Folder::with(&[("ask.scm", "(display \"Name? \") (define name (read-line))")]);
    let session = Session::start(&home, &["-i", "ask.scm"]);
    session.sees(READY);
    session.sees("Name? ");
    session.press("(secret\r").types("(string-length name)\r").sees("\n7\r\n");
    session.types("(read)\r").types(CTRL_D).sees("eof");
    session.leaves();
    assert_eq!(history(&home), "\"(string-length name)\"\n\"(read)\"\n");
}

#[test]
fn sessions_that_run_at_once_share_one_history() {
    let home = Folder::with(&[]);
    let sessions = [Session::start(&home, &[]), Session::start(&home, &[])];
    for (session, number) in sessions.iter().cycle().zip(1..=4) {
        session.types(&format!("(* 11\r{number})\r")).sees(&format!("\n{}\r\n", 11 * number));
    }
    drop(sessions);
    assert_eq!(history(&home).lines().count(), 4);
    Session::start(&home, &[]).types(UP).press("\r").sees("\n44\r\n");
}

#[test]
fn a_history_that_cannot_be_written_is_mentioned_once() {
    let home = Folder::with(&[(".local", "a file"), ("Library", "a file")]);
    let session = Session::start(&home, &[]);
    session.types("(* 6 7)\r").sees("history will not be saved");
    assert!(!session.types("(* 6 8)\r").sees("\n48\r\n").contains("history"));
    session.leaves();
}

#[test]
fn a_program_that_prints_nothing_is_told_of_its_values() {
    let home = Folder::with(&[("a.scm", "(+ 1 2)"), ("b.scm", "(+ 1 2) (display 'shown)")]);
    Session::start(&home, &["a.scm"]).sees("--values shows the value of each form");
    home.write("c.rkt", "#lang racket\n(module+ test 1)");
    Session::start(&home, &["c.rkt"]).sees("(#%require (submod \"c.rkt\" test))");
    let printing = Session::start(&home, &["b.scm"]);
    let shown: Vec<_> = printing.screen.iter().collect();
    assert_eq!(shown, b"shown");
}

#[test]
fn a_terminal_like_emacss_gets_plain_text_and_can_drop_an_entry() {
    let home = Folder::with(&[]);
    let mut session = Session::start_on("dumb", &home, &[]);
    let mut shown = session.sees("> ");
    shown += &session.press("(foo\r").sees("(foo\r\n");
    shown += &session.press(CTRL_C).sees("> ");
    shown += &session.press("(+ 1\r1)\r").sees("\n2\r\n> ");
    shown += &session.press("(car 1)\r").sees("expected a pair");
    shown += &session.sees("\r\n> ");
    shown += &session.press("(begin (display 'who?) (read-line))\r").sees("\r\nwho?");
    let answered = session.press("me\r").sees("\"me\"\r\n> ");
    assert!(!answered.contains("who?") && !shown.contains(['\x1b']) && !shown.contains("prelude"));
    session.press(CTRL_D);
    assert_eq!(session.child.wait().unwrap().code(), Some(0));
}
