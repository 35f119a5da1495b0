//! The book: its examples give what it says, and `ouro book` writes it whole.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::programs::fault;
use crate::support::{Folder, project, scheme_files};

/// The files under a folder that have this extension, and their texts.
fn files(folder: &Path, extension: &str) -> HashMap<PathBuf, String> {
    let paths = WalkDir::new(folder).into_iter().map(|entry| entry.unwrap().into_path());
    let paths = paths.filter(|path| path.extension().is_some_and(|found| found == extension));
    paths.map(|path| (path.canonicalize().unwrap(), fs::read_to_string(path).unwrap())).collect()
}

fn chapters() -> HashMap<PathBuf, String> {
    files(&project().join("docs/book"), "md")
}

/// Each piece of `text` that lies between `start` and the next `end`.
fn between<'a>(text: &'a str, start: &'a str, end: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(start).skip(1).map(move |rest| rest.split_once(end).unwrap().0)
}

/// Excerpts are held to the prelude by a test beside the code that finds them.
#[test]
fn every_example_prints_what_the_book_says() {
    let (mut faults, mut examples) = (Vec::new(), 0);
    for (path, text) in chapters() {
        let folder = Folder::with(&[]);
        let mine = folder.path().join("mine");
        for block in between(&text, "```scheme\n", "```\n") {
            let (heading, code) = block.split_once('\n').unwrap();
            if let Some(command) = heading.strip_prefix(";;; ouro") {
                let command = command.split_whitespace();
                let command =
                    command.map(|word| if word == "mine" { mine.to_str().unwrap() } else { word });
                folder.write("example.scm", code);
                let fault = fault(&folder.path().join("example.scm"), &command.collect::<Vec<_>>());
                faults.extend(fault.map(|fault| format!("{}\n{block}{fault}", path.display())));
                examples += 1;
            } else if heading == ";;; in mine/eval.scm" {
                assert_eq!(folder.ouro(&["prelude", "mine"]).status, 0);
                folder.write("mine/eval.scm", folder.read("mine/eval.scm") + code);
            } else {
                assert!(heading.starts_with(";;; prelude/") && heading.contains(": "), "{block}");
            }
        }
    }
    assert!(examples > 20 && faults.is_empty(), "{examples} run\n{}", faults.join("\n\n"));
}

/// The text of some HTML, as a browser shows it.
fn shown(html: &str) -> String {
    let text: String =
        html.split('<').map(|piece| piece.split_once('>').map_or(piece, |it| it.1)).collect();
    text.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&")
}

#[test]
fn the_pages_hold_the_book_and_the_prelude_and_every_link_resolves() {
    let folder = Folder::with(&[]);
    folder
        .ouro(&["book", "."])
        .prints(&format!("Open {} in a browser.\n", Path::new(".").join("index.html").display()));
    let mut pages = files(folder.path(), "html");
    pages.retain(|path, _| !path.parent().unwrap().ends_with("figures"));
    let ids: HashSet<_> = pages
        .iter()
        .flat_map(|(path, html)| between(html, " id=\"", "\"").map(move |id| (path.clone(), id)))
        .collect();
    for (path, html) in &pages {
        assert!(!html.contains("<script"), "{}", path.display());
        for link in between(html, " href=\"", "\"").collect::<HashSet<_>>() {
            let (file, id) = link.split_once('#').unwrap_or((link, ""));
            // What follows a stepper's name is its own kind of address.
            let id = if file.starts_with("figures/") { "" } else { id };
            let target = if file.is_empty() {
                Ok(path.clone())
            } else {
                path.with_file_name(file).canonicalize()
            };
            let resolves = target.is_ok_and(|target| id.is_empty() || ids.contains(&(target, id)));
            assert!(resolves, "{}: {link}", path.display());
        }
    }

    let prelude = scheme_files("prelude");
    assert_eq!(pages.len(), chapters().len() + prelude.len() + 1);
    for path in prelude {
        let html =
            folder.read(&format!("{}.html", path.strip_prefix(project()).unwrap().display()));
        let source = fs::read_to_string(&path).unwrap();
        let numbered: String =
            source.lines().zip(1..).map(|(line, number)| format!("{number}{line}\n")).collect();
        assert_eq!(shown(between(&html, "<code>", "</code>").next().unwrap()), numbered);
    }

    let line = |file: &str, start| {
        let source = fs::read_to_string(project().join("prelude").join(file)).unwrap();
        1 + source.lines().position(|line| line.starts_with(start)).unwrap()
    };
    let lookup = line("environments.scm", "(define (lookup-variable ");
    let link = format!("prelude/environments.scm.html#L{lookup}\">lookup-variable</a>");
    for page in ["1-eval-and-apply.html", "prelude/eval.scm.html"] {
        let html = folder.read(page);
        assert!(html.contains(&link) && html.contains("<span class=\"keyword\">cond</span>"));
        assert!(!html.contains(">exp</a>"), "a parameter is linked in {page}");
    }
}

#[test]
fn each_chapter_has_a_picture_that_becomes_a_stepper() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.ouro(&["book", "--script", "more.js", "."]).status, 0);
    for (path, text) in chapters().iter().filter(|(path, _)| !path.ends_with("README.md")) {
        let html = folder.read(path.with_extension("html").file_name().unwrap().to_str().unwrap());
        let names: Vec<_> = between(text, "](figures/", ".svg").collect();
        assert!(!names.is_empty() && html.contains("src=\"more.js\""), "{}", path.display());
        for name in names {
            assert!(path.with_file_name(format!("figures/{name}.svg")).exists(), "{name}");
            assert!(html.contains(&format!("<iframe src=\"figures/{name}.html#")), "{name}");
            assert!(folder.read(&format!("figures/{name}.html")).contains("\"kind\":\"apply\""));
        }
    }
}

#[test]
fn only_the_files_of_an_earlier_book_are_replaced() {
    let folder = Folder::with(&[("out/notes.txt", "notes"), ("out/prelude/eval.scm", "edited")]);
    assert_eq!(folder.ouro(&["book", "out"]).status, 0);
    let index = folder.read("out/index.html");
    folder.write("out/index.html", index.replace("Ouro", "an older Ouro"));
    assert_eq!(folder.ouro(&["book", "out"]).status, 0);
    assert_eq!(folder.read("out/index.html"), index);
    assert_eq!(
        [folder.read("out/notes.txt"), folder.read("out/prelude/eval.scm")],
        ["notes", "edited"]
    );
}

#[test]
fn a_file_in_the_way_stops_the_book_before_anything_is_written() {
    let folder = Folder::with(&[("site/index.html", "my home page"), ("file", "text")]);
    folder.ouro(&["book", "site"]).fails(2, &["index.html", "is not a page"]);
    assert_eq!(folder.read("site/index.html"), "my home page");
    assert_eq!(fs::read_dir(folder.path().join("site")).unwrap().count(), 1);
    folder.ouro(&["book", "file"]).fails(2, &["cannot write file"]);
    assert_eq!(folder.read("file"), "text");
}
