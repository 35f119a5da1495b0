//! Running programs from the command line and from Rust.

use ouro::{ErrorKind, Interpreter, Level};

use crate::support::{BOTH_MODES, Folder, evaluate, ouro, ouro_in, project};

#[test]
fn a_file_prints_only_what_it_prints_and_gets_its_arguments() {
    let folder = Folder::with(&[("p.scm", "(write (command-line)) 42")]);
    folder.ouro(&["p.scm", "--kernel", "x"]).prints(r#"("p.scm" "--kernel" "x")"#);
    ouro_in(project(), &["-"], "(display 1) 2").prints("1");
}

#[test]
fn an_expression_writes_its_last_value_unless_unspecified() {
    evaluate(&[], "1 \"two\"").prints("\"two\"\n");
    evaluate(&[], "-5").prints("-5\n");
    evaluate(&[], "(define x 1)").prints("");
    evaluate(&[], "").prints("");
}

#[test]
fn an_error_keeps_earlier_output_and_gives_status_1() {
    for (mistake, place) in [("(car 5)", "p.scm:2:3"), ("(if)", "p.scm:2:3"), ("(1 2", "p.scm:2:3")]
    {
        let folder = Folder::with(&[("p.scm", &format!("(display 'before)\n  {mistake}"))]);
        for mode in BOTH_MODES {
            let ran = folder.ouro(&[mode, &["p.scm"]].concat());
            ran.fails(1, &[place]);
            assert_eq!(ran.out, "before");
        }
    }
}

#[test]
fn exit_statuses() {
    for (call, status) in [("(exit)", 0), ("(exit 7)", 7), ("(exit #f)", 1), ("(exit #t)", 0)] {
        assert_eq!(evaluate(&[], call).status, status);
    }
    ouro(&["missing.scm"]).fails(2, &["missing.scm"]);
    ouro(&["--kernel", "--bare"]).fails(2, &["cannot be used with"]);
    ouro(&["--prelude", "missing", "-e", "1"]).fails(2, &["missing"]);
    ouro(&["--version"]).prints(&format!("ouro {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn expand_prints_core_forms_or_the_five() {
    let program = "(define (f x) (or x (let ((if 1)) (display if) if)))";
    let core = "(define f (lambda (x) (cond (x) (else ((lambda (if#2) (display if#2) if#2) 1)))))";
    let words = |text: String| text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(words(ouro(&["expand", "-e", program]).out), core);
    let five = ouro(&["expand", "--kernel", "-e", &format!("{program} (f #f)")]).out;
    evaluate(&["--bare"], &five).prints("1\n1\n");
}

#[test]
fn the_examples_run_in_both_modes() {
    for mode in BOTH_MODES {
        let run = |name: &str| ouro(&[mode, &[&format!("examples/{name}.scm")]].concat());
        let queens = run("queens").out;
        assert!(queens.starts_with(" Q . . . . . . .\n") && queens.ends_with("92 solutions\n"));
        run("threads").prints("tick 1\ntock 1\ntick 2\ntock 2\ntick 3\n");
        run("macros").prints("(12 30)\n");
    }
}

#[test]
fn the_library_gives_values_and_errors_at_every_level() {
    for level in [Level::Bare, Level::Kernel, Level::Metacircular, Level::Tower(2)] {
        let mut scheme = Interpreter::builder().level(level).build().unwrap();
        assert!(scheme.run("a", "(define n 20)").unwrap().is_unspecified());
        let error = scheme.run("b", "\n  (car n)").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Program);
        assert_eq!(error.to_string(), "b:2:3: car: expected a pair, but got 20");
        assert_eq!(scheme.run("c", "(+ n 1)").unwrap().as_integer(), Some(21));
        assert_eq!(scheme.run("d", "(* n 0.5)").unwrap().as_float(), Some(10.0));
        assert_eq!(scheme.run("e", "\"20\"").unwrap().as_str(), Some("20"));
        assert_eq!(scheme.run("f", "(< n 0)").unwrap().as_bool(), Some(false));
    }
}

#[test]
fn the_library_redirects_input_and_output() {
    let folder = Folder::with(&[]);
    let output = std::fs::File::create(folder.path().join("out")).unwrap();
    let mut scheme = Interpreter::builder().input(&b"(1 2)"[..]).output(output).build().unwrap();
    let error = scheme.run("echo", "(write (reverse (read))) (exit 3)").unwrap_err();
    assert_eq!((error.kind(), folder.read("out").as_str()), (ErrorKind::Exit(3), "(2 1)"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_name_or_argument_need_not_be_utf_8() {
    use std::os::unix::ffi::OsStrExt;
    let folder = Folder::with(&[]);
    let [name, argument] = [&b"caf\xe9.scm"[..], b"th\xe9"].map(std::ffi::OsStr::from_bytes);
    std::fs::write(folder.path().join(name), "(display (command-line))").unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_ouro"));
    let output = command.args([name, argument]).current_dir(folder.path()).output().unwrap();
    crate::support::Ran::from(output).prints("(café.scm thé)");
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_ouro"));
    let output = command.arg("-e").arg(std::ffi::OsStr::from_bytes(b"'th\xe9")).output().unwrap();
    crate::support::Ran::from(output).prints("thé\n");
}

#[cfg(target_os = "linux")]
#[test]
fn bash_completes_files_beside_commands_and_no_hidden_option() {
    let script = ouro(&["completions", "bash"]).out;
    assert!(!script.contains("--collect-always"));
    let folder = Folder::with(&[("test.scm", ""), ("script", &script)]);
    let line = "source ./script; COMP_WORDS=(ouro t); COMP_CWORD=1
                $(complete -p ouro | sed 's/.*-F //') t ouro; echo ${COMPREPLY[@]}";
    let mut bash = std::process::Command::new("bash");
    let output = bash.args(["-c", line]).current_dir(folder.path()).output().unwrap();
    crate::support::Ran::from(output).prints("trace test.scm\n");
}

#[test]
fn utf_16_with_no_mark_may_start_in_any_script() {
    let text = ";中文\n(display \"一\")";
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let folder = Folder::with(&[]);
        folder.write("a.scm", text.encode_utf16().flat_map(to_bytes).collect::<Vec<_>>());
        folder.ouro(&["a.scm"]).prints("一");
    }
}

#[test]
fn a_loaded_file_finds_the_libraries_beside_it() {
    let library = "(define-library (near) (export n) (import (scheme base)) (begin (define n 7)))";
    let folder = Folder::with(&[("dir/m.scm", "(import (near))"), ("dir/near.sld", library)]);
    folder.ouro(&["-e", "(load \"dir/m.scm\") n"]).prints("7\n");
}
