//! Boots the prelude on the kernel and saves the result, so that start-up only
//! has to load it. Also writes the table that embeds the prelude's source.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs, io, process};

#[allow(dead_code, unused_imports, reason = "booting needs only part of the library")]
#[path = "src"]
mod library {
    pub mod kernel;
    pub mod host {
        pub mod boot;
        pub mod operating_system;
        pub mod sources;
        pub mod standard_input;
        pub mod watch;
    }
}

use library::host::operating_system::OperatingSystem;
use library::host::sources::Sources;
use library::kernel::{Machine, Outcome, Runtime, Style, Value};
use library::{host, kernel};

fn main() -> io::Result<()> {
    for input in ["prelude", "grammar"] {
        println!("cargo::rerun-if-changed={input}");
    }
    let root =
        PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("set by cargo")).join("prelude");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("set by cargo"));

    let (mut table, mut files) = (String::from("&[\n"), Vec::new());
    for name in scheme_files(&root, "")? {
        let path = root.join(&name);
        table += &format!("    ({name:?}, include_str!({path:?})),\n");
        files.push((&*name.leak(), &*fs::read_to_string(path)?.leak()));
    }
    fs::write(out.join("prelude_files.rs"), table + "]\n")?;

    let sources = Sources::new(&files);
    let mut machine = Machine::new(Runtime::new(Box::new(OperatingSystem::default())));
    // Booting takes seconds. An edit to the prelude that loops must not hang the build.
    machine.runtime.deadline = Some(Instant::now() + Duration::from_secs(240));
    let booted = host::boot::boot(&mut machine, &sources);
    fs::write(out.join("prelude.image"), image_after(booted, &mut machine, &sources))?;

    let load = machine.runtime.global("load-collapser!").expect("collapse/switch.scm defines it");
    let loading = machine.call(load, &[]);
    let loaded = host::boot::serve_until_done(&mut machine, &sources, loading);
    fs::write(out.join("collapsing.image"), image_after(loaded, &mut machine, &sources))
}

/// The machine as it is now, if its work has ended well.
fn image_after(outcome: Outcome, machine: &mut Machine, sources: &Sources) -> Vec<u8> {
    match outcome {
        Outcome::Returned(_) => machine.save(),
        Outcome::Asked(details) => complain(&machine.runtime, sources, "", &details),
        Outcome::Failed { message, mut irritants, backtrace, .. } => {
            irritants.push(backtrace);
            complain(&machine.runtime, sources, &message, &irritants)
        }
        Outcome::Stopped { stop, backtrace } => {
            complain(&machine.runtime, sources, &format!("{stop:?}"), &[backtrace])
        }
    }
}

/// The names of the Scheme files under `root`, in a fixed order.
fn scheme_files(root: &Path, folder: &str) -> io::Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(root.join(folder))? {
        let entry = entry?;
        let name = format!("{folder}{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            names.extend(scheme_files(root, &format!("{name}/"))?);
        } else if name.ends_with(".scm") && !entry.file_name().to_string_lossy().starts_with('.') {
            names.push(name);
        }
    }
    names.sort();
    Ok(names)
}

/// Shows what went wrong and every place that it mentions.
fn complain(runtime: &Runtime, sources: &Sources, message: &str, details: &[Value]) -> ! {
    eprintln!("The prelude does not boot. {message}");
    for &detail in details {
        eprintln!("  {}", runtime.to_text(detail, Style::Write, 300));
        let entries = runtime.heap.items(detail).unwrap_or_default();
        let places = entries.iter().filter_map(|&entry| runtime.heap.car(entry));
        for place in places.chain([detail]).filter_map(kernel::Place::unpack).take(12) {
            if let Some(span) = sources.span(place).filter(|_| place.hidden) {
                eprintln!("    at {}", span.location());
            }
        }
    }
    process::exit(1)
}
