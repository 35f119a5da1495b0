//! The prelude as it is built into the binary, and the user's edits to it.

use std::path::Path;

use super::encoding::read_source;
use super::sources::Sources;

/// Every file's name and text.
pub const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/prelude_files.rs"));

/// A machine that has booted those files.
pub static IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/prelude.image"));

/// The files that tower.scm loads as the evaluator.
pub const EVALUATOR_FILES: [&str; 4] =
    ["eval.scm", "environments.scm", "procedures.scm", "forms.scm"];

/// Scheme, and a language for each file that is directly in dialects/.
pub fn languages() -> impl Iterator<Item = &'static str> {
    let dialect = |name: &'static str| name.strip_prefix("dialects/")?.strip_suffix(".scm");
    let dialects = FILES.iter().filter_map(move |(name, _)| dialect(name));
    ["scheme"].into_iter().chain(dialects.filter(|name| !name.contains('/')))
}

/// How much of the image a user's edits have put out of date.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outdated {
    Nothing,
    Evaluator,
    Everything,
}

/// Has the files in `folder` replace the built-in ones of the same name.
pub fn apply_edits(sources: &mut Sources, folder: &Path) -> Result<Outdated, String> {
    let present: Vec<_> = FILES.iter().filter(|(name, _)| folder.join(name).exists()).collect();
    if present.is_empty() {
        let shown = folder.display();
        let problem = if folder.is_dir() { "holds no prelude files" } else { "is not a folder" };
        return Err(format!("{shown} {problem}; `ouro prelude {shown}` writes them"));
    }
    let mut outdated = Outdated::Nothing;
    for &(name, built_in) in present {
        let path = folder.join(name);
        let text = read_source(&path)?.text;
        if text != built_in {
            outdated = outdated.max(match name {
                _ if name.starts_with("dialects/") || name.starts_with("tools/") => {
                    Outdated::Nothing
                }
                _ if EVALUATOR_FILES.contains(&name) => Outdated::Evaluator,
                _ => Outdated::Everything,
            });
            sources.replace_prelude_file(name, path.display().to_string(), text);
        }
    }
    Ok(outdated)
}
