//! Running the binary, and looking at what it did.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

pub const KERNEL: &[&str] = &["--kernel"];
/// The kernel, with the prelude's private names open to `#%`.
pub const INSIDE: &[&str] = &["--kernel", "--trust-prelude"];
pub const METACIRCULAR: &[&str] = &[];
pub const BOTH_MODES: [&[&str]; 2] = [KERNEL, METACIRCULAR];

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let (out, err) = (text(output.stdout), text(output.stderr));
        Self {
            status: output.status.code().unwrap_or_else(|| panic!("{}: {err}", output.status)),
            out,
            err,
        }
    }
}

impl Ran {
    #[track_caller]
    pub fn prints(&self, expected: &str) {
        assert_eq!((self.status, self.out.as_str(), self.err.as_str()), (0, expected, ""));
    }

    #[track_caller]
    pub fn fails(&self, status: i32, mentions: &[&str]) {
        assert_eq!(self.status, status, "{self:#?}");
        for mention in mentions {
            assert!(self.err.contains(mention), "no {mention:?} in:\n{}", self.err);
        }
    }
}

pub fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn ouro(arguments: &[&str]) -> Ran {
    ouro_in(project(), arguments, "")
}

/// Runs `ouro MODE -e TEXT`.
pub fn evaluate(mode: &[&str], text: &str) -> Ran {
    ouro(&[mode, &["-e", text]].concat())
}

pub fn ouro_in(folder: &Path, arguments: &[&str], input: &str) -> Ran {
    raw_output(folder, arguments, input).into()
}

/// For a program that may write bytes that are not text.
pub fn raw_output(folder: &Path, arguments: &[&str], input: &str) -> Output {
    let mut child = Command::new(env!("CARGO_BIN_EXE_ouro"))
        .args(arguments)
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.to_owned());
    // The program need not read its input, so a failed write is no failure.
    let feeder = std::thread::spawn(move || drop(stdin.write_all(input.as_bytes())));
    let output = child.wait_with_output().unwrap();
    feeder.join().unwrap();
    output
}

/// A temporary folder of files.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    pub fn ouro(&self, arguments: &[&str]) -> Ran {
        ouro_in(self.path(), arguments, "")
    }
}

/// The Scheme files in a folder of the project and its subfolders.
pub fn scheme_files(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(project().join(folder)).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(scheme_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "scm") {
            files.push(path);
        }
    }
    assert!(!files.is_empty());
    files.sort();
    files
}
