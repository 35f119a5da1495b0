//! Each layer of the Rust uses only those below it.

use std::fs::read_to_string;

use crate::support::project;

const LAYERS: [&str; 6] = ["kernel", "host", "diagnostics", "interpreter", "tools", "cli"];

/// Each file of a layer: its path, and its text without its tests.
fn files(layer: &str) -> Vec<(String, String)> {
    let entries = walkdir::WalkDir::new(project().join("src").join(layer));
    let paths = entries.into_iter().map(|entry| entry.unwrap().into_path());
    let sources = paths.filter(|path| path.extension().is_some_and(|ending| ending == "rs"));
    let read = |path: std::path::PathBuf| {
        let text = read_to_string(&path).unwrap();
        (path.display().to_string(), text.split("#[cfg(test)]").next().unwrap().to_owned())
    };
    let files: Vec<_> = sources.map(read).collect();
    assert!(!files.is_empty(), "{layer}");
    files
}

#[test]
fn no_layer_names_one_above_it() {
    for (height, layer) in LAYERS.iter().enumerate() {
        for (path, text) in files(layer) {
            for above in &LAYERS[height + 1..] {
                assert!(!text.contains(&format!("crate::{above}")), "{path} uses {above}");
            }
        }
    }
}

#[test]
fn the_command_line_leaves_the_machine_alone() {
    for (path, text) in files("cli") {
        assert!(!text.contains(".machine") && !text.contains("kernel::Value"), "{path}");
    }
}
