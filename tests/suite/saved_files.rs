//! Source files as people save them, by every way in: as the program, piped, and loaded.

use std::fs::File;
use std::process::Command;

use crate::support::{Folder, Ran};

const CLEAN: &str = "(define word \"café\")\n; a comment\n(display word)\n(car word)\n";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// Runs the bytes as a file, through `load`, as `-`, and in the REPL.
fn run_every_way(bytes: &[u8]) -> [Ran; 4] {
    let folder = Folder::with(&[]);
    folder.write("a.scm", bytes);
    [&["a.scm"][..], &["-e", "(load \"a.scm\")"], &["-"], &[]].map(|arguments| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ouro"));
        let input = File::open(folder.path().join("a.scm")).unwrap();
        Ran::from(command.args(arguments).current_dir(folder.path()).stdin(input).output().unwrap())
    })
}

#[test]
fn every_variant_gives_the_clean_files_output_and_place() {
    let marked = format!("\u{feff}{}", CLEAN.replace('\n', "\r\n"));
    for bytes in [
        CLEAN.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace(' ', "\t").into(),
        CLEAN.replace(' ', "\u{a0}").into(),
        CLEAN.trim_end().into(),
        format!("#!/usr/bin/env ouro\n{}", CLEAN.replace("; a comment\n", "")).into(),
    ] {
        for ran in run_every_way(&bytes) {
            assert_eq!(ran.out.trim_end(), "café", "{bytes:?}: {ran:?}");
            assert!(ran.err.starts_with("error: car:") && ran.err.contains(":4:1\n"), "{ran:?}");
        }
    }
}

#[test]
fn other_text_is_read_as_windows_1252_with_a_warning() {
    for ran in run_every_way(b"(display \"caf\xe9 \x80\")") {
        ran.fails(0, &["warning:", "Windows-1252"]);
        assert_eq!(ran.out.trim_end(), "café €");
    }
}

#[test]
fn what_is_not_a_program_is_named() {
    for (bytes, cause) in [
        (&b"\x7fELF\x02\x01\x01\0\0\0"[..], "a binary file"),
        (b"#reader(lib\"read.ss\"\"wxme\")WXME0109 ## \n", "DrRacket's own format"),
        (b"{\\rtf1\\ansi (display 1)}", "rich text"),
    ] {
        let [file, loaded, piped, repl] = run_every_way(bytes);
        [file, piped, repl].iter().for_each(|ran| ran.fails(2, &[cause]));
        loaded.fails(1, &[cause]);
    }
    let folder = Folder::with(&[("work/a.scm", "")]);
    folder.ouro(&["work"]).fails(2, &["work is a folder"]);
    folder.ouro(&["-e", "(load \"work\")"]).fails(1, &["it is a folder"]);
    folder.ouro(&["missing.scm"]).fails(2, &["cannot read missing.scm"]);
}

#[test]
fn the_repl_with_no_prelude_goes_on_after_a_mistake_in_the_text() {
    let ran = crate::support::ouro_in(crate::support::project(), &["--bare"], ")\n(+ 1\n2)\n(car");
    ran.fails(0, &["<stdin>:1:1", "<stdin>:4:1"]);
    assert_eq!(ran.out, "3\n");
}

#[test]
fn a_long_file_is_read_as_it_is_asked_for() {
    let line = "x".repeat(99) + "\n";
    let folder = Folder::with(&[("big.txt", &line.repeat(100_000))]);
    let count = |open: &str, read: &str| {
        let program = format!(
            "(define port ({open} \"big.txt\"))
             (do ((count 0 (+ count 1))) ((eof-object? {read}) count))"
        );
        folder.ouro(&["--kernel", "--max-memory", "20M", "-e", &program])
    };
    count("open-input-file", "(read-line port)").prints("100000\n");
    count("open-binary-input-file", "(read-bytevector 1000 port)").prints("10000\n");
}

#[test]
fn no_character_or_token_is_cut_where_a_long_file_is() {
    // No piece is a whole number of lines, so they end at different places in one.
    let text = "12345 é𝄞€ #\\space\r\n".repeat(40_000);
    let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let windows: Vec<u8> = b"12345 \xe9\x80\xe9 #\\space\r\n".repeat(40_000);
    let warning = "warning: data is not UTF-8, so it is read as Windows-1252\n";
    for (bytes, word, complaint) in [
        (text.clone().into_bytes(), "é𝄞€", ""),
        (format!("\u{feff}{text}").into_bytes(), "é𝄞€", ""),
        ([b"\xff\xfe", &little[..]].concat(), "é𝄞€", ""),
        (big, "é𝄞€", ""),
        (windows, "é€é", warning),
    ] {
        let folder = Folder::with(&[]);
        folder.write("data", bytes);
        let program = format!(
            "(define port (open-input-file \"data\"))
             (do ((count 0 (+ count 1)))
                 ((not (equal? (list (read port) (read port) (read port)) '(12345 {word} #\\space)))
                  count))"
        );
        let ran = folder.ouro(&["--kernel", "-e", &program]);
        assert_eq!((ran.out.as_str(), ran.err.as_str()), ("40000\n", complaint));
    }
}
