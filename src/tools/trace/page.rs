//! The stepper's page: the files of web/stepper and a recording, as one document.

macro_rules! stepper_files {
    ($($name:literal),*) => {
        concat!($(include_str!(concat!("../../../web/stepper/", $name))),*)
    };
}

const TEMPLATE: &str = stepper_files!("page.html");
const STYLE: &str = stepper_files!("page.css", "diagram.css");
const SCRIPT: &str = stepper_files!(
    "recording.js",
    "dom.js",
    "timeline.js",
    "heap.js",
    "syntax.js",
    "locate.js",
    "listing.js",
    "stack.js",
    "scene.js",
    "layout.js",
    "routing.js",
    "diagram.js",
    "main.js"
);

pub fn assemble(recording: &serde_json::Value) -> String {
    // With no `<`, nothing in a program can end the script element or open a comment in it.
    let recording = recording.to_string().replace('<', "\\u003c");
    // The recording goes in last, so that nothing in it is taken for a marker.
    [("/* style */", STYLE), ("/* script */", SCRIPT), ("/* recording */", &recording)]
        .into_iter()
        .fold(TEMPLATE.to_owned(), |page, (marker, text)| page.replacen(marker, text, 1))
}
