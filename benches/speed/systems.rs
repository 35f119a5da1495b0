//! The Schemes that are timed, and how each is given a program.

pub const OURO: &str = env!("CARGO_BIN_EXE_ouro");

#[derive(Clone)]
pub struct System {
    pub name: String,
    /// The program's file is added to this.
    pub command: Vec<&'static str>,
    /// What to put after the program, to make the system leave.
    pub ending: &'static str,
    /// Run the program through textbook-eval.scm rather than directly.
    pub through_textbook: bool,
    /// Other files that the command needs, by name.
    pub files: Vec<(&'static str, String)>,
}

impl System {
    fn new(name: &str, command: &[&'static str]) -> Self {
        Self {
            name: name.to_owned(),
            command: command.to_vec(),
            ending: "",
            through_textbook: false,
            files: Vec::new(),
        }
    }

    pub fn ouro(options: &[&'static str]) -> Self {
        Self::new(
            &format!("`{}`", [&["ouro"], options].concat().join(" ")),
            &[&[OURO], options].concat(),
        )
    }

    fn textbook(self) -> Self {
        Self { name: format!("textbook-eval.scm on {}", self.name), through_textbook: true, ..self }
    }
}

pub fn is_installed(program: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path).any(|folder| folder.join(program).is_file())
}

fn guile() -> System {
    System::new("Guile with JIT", &["guile"])
}

/// Those that have big integers and `syntax-rules`.
pub fn for_larger() -> Vec<System> {
    let mut systems = vec![
        System::ouro(&["--kernel"]),
        System::ouro(&["--lang", "analyze"]),
        System::ouro(&[]),
        System::new("Chez Scheme", &["chezscheme", "--script"]),
        guile(),
        System::new("chibi-scheme", &["chibi-scheme", "-mscheme.r5rs"]),
        System::new("Gambit's gsi", &["gsi", "-:s"]),
        System::new(
            "Guile's eval",
            &["guile", "--no-auto-compile", "-c", "(primitive-load (cadr (command-line)))"],
        ),
        System {
            ending: "(flush-output) (%exit 0)",
            ..System::new("MIT Scheme, interpreted", &["mit-scheme", "--quiet", "--load"])
        },
    ];
    systems.retain(|system| is_installed(system.command[0]));
    systems
}

pub fn for_classic() -> Vec<System> {
    let mut systems = for_larger();
    systems.extend([
        System::new("Steel", &["steel"]),
        System::new("TinyScheme", &["tinyscheme"]),
        guile().textbook(),
        System::ouro(&["--kernel"]).textbook(),
    ]);
    systems.retain(|system| is_installed(system.command[0]));
    systems
}
