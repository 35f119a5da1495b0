//! The stepper's page: the files of web/stepper and a recording, as one document.

macro_rules! stepper_files {
    ($($name:literal),*) => {
        concat!($(include_str!(concat!("../../../web/stepper/", $name))),*)
    };
}

const TEMPLATE: &str = stepper_files!("page.html");
const STYLE: &str = stepper_files!("page.css", "panes.css", "diagram.css");
const SCRIPT: &str = stepper_files!(
    "recording.js",
    "dom.js",
    "timeline.js",
    "heap.js",
    "syntax.js",
    "locate.js",
    "listing.js",
    "breakpoints.js",
    "sentence.js",
    "process.js",
    "stack.js",
    "picture-pane.js",
    "call-tree.js",
    "scene.js",
    "boxes.js",
    "blocks.js",
    "layout.js",
    "maze.js",
    "doors.js",
    "routing.js",
    "diagram.js",
    "panes.js",
    "controls.js",
    "main.js"
);

/// `recording` is JSON with no `<` in it.
pub fn assemble(recording: &str) -> String {
    // The recording goes in last, so that nothing in it is taken for a marker.
    [("/* style */", STYLE), ("/* script */", SCRIPT), ("/* recording */", recording)]
        .into_iter()
        .fold(TEMPLATE.to_owned(), |page, (marker, text)| page.replacen(marker, text, 1))
}
