//! The README shows what Ouro really does, and its links and the docs' lead somewhere.

use std::fs;

use pulldown_cmark::{Event, Parser, Tag};
use walkdir::WalkDir;

use crate::support::{ouro, project};

fn block(language: &str) -> String {
    let readme = fs::read_to_string(project().join("README.md")).unwrap();
    let (_, rest) = readme.split_once(&format!("```{language}\n")).unwrap();
    rest.split_once("```").unwrap().0.to_owned()
}

#[test]
fn its_evaluator_is_the_real_one() {
    let source = fs::read_to_string(project().join("prelude/eval.scm")).unwrap();
    for definition in block("scheme").split("\n\n") {
        assert!(definition.starts_with("(define") && source.contains(definition), "{definition}");
    }
}

#[test]
fn its_comparison_is_what_the_command_prints() {
    let session = block("console");
    let (command, table) = session.split_once('\n').unwrap();
    let ran = ouro(&command.strip_prefix("$ ouro ").unwrap().split(' ').collect::<Vec<_>>());
    assert_eq!(ran.out.split_once("\nFirst difference").unwrap().0, table);
}

#[test]
fn every_link_leads_to_a_file() {
    let docs = WalkDir::new(project().join("docs")).into_iter().map(|it| it.unwrap().into_path());
    let pages = docs.filter(|path| path.extension().is_some_and(|found| found == "md"));
    for page in pages.chain([project().join("README.md")]) {
        for event in Parser::new(&fs::read_to_string(&page).unwrap()) {
            if let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event
                && !dest_url.starts_with('#')
                && !dest_url.contains("://")
            {
                let file = page.with_file_name(dest_url.split('#').next().unwrap());
                assert!(file.exists(), "{}: {dest_url}", page.display());
            }
        }
    }
}
