//! The prelude as it is built into the binary.

/// Every file's name and text.
pub const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/prelude_files.rs"));

/// A machine that has booted those files.
pub static IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/prelude.image"));

/// The same with the partial evaluator loaded. A page does without, to be a smaller download.
#[cfg(not(target_family = "wasm"))]
pub static COLLAPSING_IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/collapsing.image"));
#[cfg(target_family = "wasm")]
pub static COLLAPSING_IMAGE: &[u8] = IMAGE;

/// The files that tower.scm loads as the evaluator.
pub const EVALUATOR_FILES: [&str; 4] =
    ["eval.scm", "environments.scm", "procedures.scm", "forms.scm"];

/// Scheme, and a language for each file that is directly in dialects/.
pub fn languages() -> impl Iterator<Item = &'static str> {
    let dialect = |name: &'static str| name.strip_prefix("dialects/")?.strip_suffix(".scm");
    let dialects = FILES.iter().filter_map(move |(name, _)| dialect(name));
    ["scheme"].into_iter().chain(dialects.filter(|name| !name.contains('/')))
}
