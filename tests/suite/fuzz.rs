//! Seeded property tests. `FUZZ_SEED=7 FUZZ_SCALE=20 cargo test fuzz` runs other cases, and more.
//! Debug builds check every access that release builds take on trust, so run them there.

use fastrand::Rng;
use ouro::{ErrorKind, Interpreter, Level};
use pest::Parser;

use crate::support::{Folder, INSIDE, KERNEL, Ran, evaluate, project, raw_output};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/scheme.pest"]
struct Grammar;

fn setting(name: &str) -> usize {
    std::env::var(name).map_or(1, |value| value.parse().expect("a whole number"))
}

fn generator() -> Rng {
    Rng::with_seed(setting("FUZZ_SEED") as u64)
}

fn cases(usual: usize) -> usize {
    usual * setting("FUZZ_SCALE")
}

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "(", "(", "(", ")", ")", ")", "[", "]", "#(", "#u8(", " ", " ", " ", " . ", ".", "\n", "\r",
    "'", "`", ",", ",@", "#;", "#|", "|#", ";", "\"", "\"a\"", "|", "\\", "\\x41;", "\\n", "#\\",
    "#", "#t", "#0=", "#0#", "#!fold-case", "#!/", "#x", "#e", "1", "25", "1/2", "e5",
    "+", "-", "+i", "@", "+inf.0", "a", "x", "space", "λ", "“", "\u{a0}", "\u{feff}", "\0", "{",
    "define", "let", "lambda", "cond", "else", "(define (f x) ", "(let ((x 1)) ", "\n  ",
];

fn noise(random: &mut Rng) -> String {
    (0..random.usize(1..12)).map(|_| pick(random, FRAGMENTS)).collect()
}

/// A Scheme expression for a string with exactly these characters.
fn string_of(text: &str) -> String {
    let escaped: String = text.chars().map(|next| format!("\\x{:x};", next as u32)).collect();
    format!("\"{escaped}\"")
}

fn kernel() -> Interpreter {
    let builder = Interpreter::builder().level(Level::Kernel).max_memory(64 << 20);
    builder.input(std::io::empty()).output(std::io::sink()).build().unwrap()
}

#[test]
fn the_reader_takes_what_the_grammar_takes() {
    /// What the grammar leaves for the reader to judge.
    const MEANINGS: [&str; 5] =
        ["not a character", "not a number", "not an escape", "no datum yet", "a bytevector holds"];
    let (mut random, mut scheme, mut accepted) = (generator(), kernel(), 0);
    let read_all = "(define (read-all port) (or (eof-object? (read port)) (read-all port)))";
    scheme.run("fuzz", read_all).unwrap();
    for _ in 0..cases(4000) {
        let text = noise(&mut random);
        let is_data = Grammar::parse(Rule::data, &text).is_ok();
        match scheme.run("fuzz", &format!("(read-all (open-input-string {}))", string_of(&text))) {
            Ok(_) => assert!(is_data, "only the reader takes {text:?}"),
            Err(error) if error.kind() == ErrorKind::Limit => {
                assert!(error.message().contains("too large"), "{text:?}: {error}")
            }
            Err(error) => assert!(
                !is_data || MEANINGS.iter().any(|meaning| error.message().contains(meaning)),
                "only the grammar takes {text:?}: {error}"
            ),
        }
        accepted += usize::from(is_data);
    }
    assert!(accepted > cases(200), "too few texts were data to tell much: {accepted}");
}

#[test]
fn any_text_runs_or_gets_a_report_with_a_place() {
    let (mut random, mut scheme) = (generator(), kernel());
    for _ in 0..cases(1500) {
        let text = noise(&mut random) + &noise(&mut random);
        if let Err(error) = scheme.run("fuzz", &text) {
            assert!(error.report().contains("--> fuzz:"), "{text:?}: {}", error.report());
        }
    }
}

/// An expression for a random datum.
fn datum(random: &mut Rng, depth: usize) -> String {
    let parts = |random: &mut Rng, count| {
        (0..count).map(|_| datum(random, depth - 1)).collect::<Vec<_>>().join(" ")
    };
    let count = random.usize(..4);
    match random.usize(..if depth == 0 { 9 } else { 12 }) {
        0 => format!("(string->symbol {})", string_of(pick(random, FRAGMENTS))),
        1 => format!("(string->symbol {})", string_of(&noise(random))),
        2 => string_of(&noise(random)),
        3 => format!("(integer->char {})", random.char(..) as u32),
        4 => format!("(integer->char {})", random.u8(..)),
        5 => format!("(/ {} {})", random.i128(..), random.u8(1..)),
        6 => format!(
            "(* {:e} 1.0)",
            Some(f64::from_bits(random.u64(..))).filter(|x| x.is_finite()).unwrap_or(-0.0)
        ),
        7 => format!("(make-rectangular {} {}/7)", random.i8(..), random.i8(..)),
        8 => format!("(bytevector {})", random.u8(..)),
        9 => format!("(list {})", parts(random, count)),
        10 => format!("(vector {})", parts(random, count)),
        _ => format!("(cons {})", parts(random, 2)),
    }
}

#[test]
fn read_returns_what_write_printed() {
    let (mut random, mut scheme) = (generator(), kernel());
    let definition = "(define (round-trip datum)
                        (let ((text (with-output-to-string (lambda () (write datum)))))
                          (if (equal? datum (read (open-input-string text))) 'same text)))";
    scheme.run("fuzz", definition).unwrap();
    for _ in 0..cases(1000) {
        let program = format!("(round-trip {})", datum(&mut random, 3));
        let result =
            scheme.run("fuzz", &program).unwrap_or_else(|error| panic!("{program}: {error}"));
        assert_eq!(result.to_string(), "same", "{program}");
    }
}

/// Values that need no prelude, at the edges of their types.
#[rustfmt::skip]
const PLAIN_VALUES: &[&str] = &[
    "1", "2", "3", "-1", "36", "256", "55296", "2305843009213693951", "-2305843009213693952",
    "100000000000000000000", "0.5", "-0.0", "1e308", "+inf.0", "+nan.0", "#t", "#f", "'()", "#!eof",
    "'a", "'write", "'expt", "'shift", "'sqrt", "#\\a", "\"\"", "(make-string 3 #\\λ)", "\"1e9\"",
    "(list 1 2)", "(cons 1 2)", "(list (cons 1 2))", "(vector)", "(vector 1 2)", "(make-bytevector 2 200)",
    "car", "(lambda (x) x)", "(lambda any any)",
];

/// Runs calls in the REPL, which must get through them all, with no limit of time reached.
fn survive(options: &[&str], calls: &[String]) {
    let limits = ["--sandbox", "--max-memory", "32M", "--timeout", "30"];
    let input = calls.join("\n") + "\n'survived";
    let mut output = raw_output(Folder::with(&[]).path(), &[options, &limits].concat(), &input);
    // Some of the calls write arbitrary bytes.
    for bytes in [&mut output.stdout, &mut output.stderr] {
        *bytes = String::from_utf8_lossy(bytes).into_owned().into_bytes();
    }
    let ran = Ran::from(output);
    if let Some(at) = ran.err.find("panicked").or(ran.err.find("out of time")) {
        panic!("{:.600}", &ran.err[at..]);
    }
    assert!(ran.status == 0 && ran.out.trim_end().ends_with("survived"), "status {}", ran.status);
}

/// A call of `name` with each count of arguments, several times.
fn calls_of(random: &mut Rng, name: &str, values: &[&str], rounds: usize) -> Vec<String> {
    let counts = [0].into_iter().chain([1, 1, 2, 2, 2, 3, 3, 4, 5].repeat(rounds));
    let mut call = |count| {
        let arguments: Vec<_> = (0..count).map(|_| pick(random, values)).collect();
        format!("({name} {})", arguments.join(" "))
    };
    counts.map(&mut call).collect()
}

#[test]
fn no_primitive_crashes_on_any_arguments() {
    let table = std::fs::read_to_string(project().join("src/kernel/primitives/mod.rs")).unwrap();
    let entries = table.lines().filter(|line| line.starts_with("    (\""));
    let names: Vec<_> = entries.filter_map(|line| line.split('"').nth(1)).collect();
    assert!(names.len() > 90 && names.contains(&"car"));
    let odd_ones = [
        "0",
        "'#0=(1 . #0#)",
        "'#0=#(#0#)",
        "(make-record 1 2)",
        "(make-callable 1)",
        "(make-cell 1)",
        "(cons-at 99999999999 1 2)",
        "(capture-continuation (lambda (k) k))",
    ];
    let (values, mut random) = ([PLAIN_VALUES, &odd_ones].concat(), generator());
    let mut calls = Vec::new();
    for name in names {
        // Reading handle 0 would take the later calls, and a handler would take their errors.
        let is_apart = matches!(name, "file-read" | "on-failure!");
        let values = if is_apart { &["1", "-1", "'a", "\"\"", "0.5"] } else { &values[..] };
        calls.extend(calls_of(&mut random, name, values, cases(3)));
    }
    survive(&["--bare"], &calls);
}

#[test]
fn no_provided_procedure_crashes_on_any_arguments() {
    let listing = "(for-each write-line (filter (lambda (name)
                     (guard (e (#t #f)) (procedure? (eval name)))) #%provided))";
    let names = evaluate(INSIDE, listing).out;
    assert!(names.lines().count() > 400 && names.contains("\nassoc\n"));
    let odd_ones = [
        "0",
        "1/2",
        "+i",
        "(delay 1)",
        "(cons-stream 1 '())",
        "(open-input-string \"a\")",
        "(open-output-string)",
        "(make-equal-hash-table)",
        "(values)",
        "(interaction-environment)",
    ];
    let (values, mut random) = ([PLAIN_VALUES, &odd_ones].concat(), generator());
    let mut calls = vec![
        "(define (try thunk) (guard (e (#t #f)) \
           (parameterize ((current-input-port (open-input-string \"\"))) (thunk) (values))))"
            .to_owned(),
    ];
    for name in names.lines().filter(|name| !name.ends_with("exit") && *name != "quit") {
        let tried = calls_of(&mut random, name, &values, cases(1)).into_iter();
        calls.extend(tried.map(|call| format!("(try (lambda () {call}))")));
    }
    survive(KERNEL, &calls);
}

/// The names that the prelude defines for itself, and the kernel's primitives.
fn all_names() -> Vec<String> {
    let listing = "(for-each write-line (#%top-level-names #%system-top-level))";
    let names: Vec<_> = evaluate(INSIDE, listing).out.lines().map(str::to_owned).collect();
    assert!(names.len() > 1000 && names.iter().any(|name| name == "cell-set!"));
    names
        .into_iter()
        .filter(|name| !name.contains(['|', '#']) && !name.contains("exit") && name != "quit")
        .collect()
}

#[test]
fn no_long_name_crashes_a_command_or_forges_a_verdict() {
    let names = all_names();
    let mut random = generator();
    let objects = ["(interaction-environment)", "(current-output-port)", "'#%car", "list", "#f"];
    let mut forms = Vec::new();
    for _ in 0..cases(300) {
        let mut name = || format!("#%{}", names[random.usize(..names.len())]);
        let (operator, operand) = (name(), name());
        let values = [PLAIN_VALUES, &objects, &[&operand[..]; 8]].concat();
        let calls = calls_of(&mut random, &operator, &values, 1);
        let call = &calls[random.usize(..calls.len())];
        let quietly = "(parameterize ((current-input-port (open-input-string \"\")))";
        forms.push(format!("(guard (e (#t #f)) {quietly} (eval '{call}) (values)))"));
    }
    survive(KERNEL, &forms);
    let differs = "(define x 1) (define (f) x) (let ((x 2)) (f))";
    let folder = Folder::with(&[("a.scm", &(forms.join("\n") + differs))]);
    let run = |command: &[&str]| {
        let options = ["--sandbox", "--max-memory", "64M", "--timeout", "30", "a.scm"];
        let output = raw_output(folder.path(), &[command, &options].concat(), "");
        assert!(matches!(output.status.code(), Some(0 | 1)), "{command:?}: {}", output.status);
        output
    };
    run(&["trace", "--html", "a.html", "--max-steps", "0"]);
    assert!(folder.read("a.html").contains("<html"));
    let compared = run(&["compare", "--lang", "dynamic", "--json"]);
    let report: serde_json::Value = serde_json::from_slice(&compared.stdout).unwrap();
    let last = report["files"][0]["forms"].as_array().unwrap().last().unwrap();
    let was_cut_short = last["verdict"] == "undecided";
    assert!(
        was_cut_short || last["verdict"] == "differ" && last["other"]["value"] == "2",
        "{last}"
    );
}
