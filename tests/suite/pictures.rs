//! The picture language: what is drawn, and where it goes.

use crate::support::{BOTH_MODES, Folder, evaluate, ouro};

/// A painter of one line, from the origin to the middle of the right edge.
const TICK: &str =
    "(define tick (segments->painter (list (make-segment (make-vect 0 0) (make-vect 1 1/2)))))";

/// The SVG of each picture that a program paints, which is the same in both modes.
#[track_caller]
fn pictures(program: &str) -> Vec<String> {
    let [kernel, evaluated] = BOTH_MODES.map(|mode| {
        let folder = Folder::with(&[("a.scm", program)]);
        folder.ouro(&[mode, &["--pictures", "out/new", "a.scm"]].concat()).prints("");
        let count = std::fs::read_dir(folder.path().join("out/new")).unwrap().count();
        (1..=count).map(|number| folder.read(&format!("out/new/{number}.svg"))).collect::<Vec<_>>()
    });
    assert_eq!(kernel, evaluated);
    kernel
}

/// The lines of an SVG as x, y, x, y, in thousandths of the picture with y upward, in order.
fn lines(svg: &str) -> Vec<[i32; 4]> {
    let line = |element: &str| {
        let number = |index| element.split('"').nth(index).unwrap().parse::<f64>().unwrap() as i32;
        [number(1), 1000 - number(3), number(5), 1000 - number(7)]
    };
    let mut lines: Vec<_> =
        svg.lines().filter(|text| text.starts_with("<line")).map(line).collect();
    lines.sort_unstable();
    lines
}

#[test]
fn each_combination_puts_the_painter_where_the_book_does() {
    let cases: [(&str, &[[i32; 4]]); 12] = [
        ("tick", &[[0, 0, 1000, 500]]),
        ("(flip-horiz tick)", &[[1000, 0, 0, 500]]),
        ("(flip-vert tick)", &[[0, 1000, 1000, 500]]),
        ("(rotate90 tick)", &[[1000, 0, 500, 1000]]),
        ("(rotate180 tick)", &[[1000, 1000, 0, 500]]),
        ("(rotate270 tick)", &[[0, 1000, 500, 0]]),
        ("(beside tick (flip-vert tick))", &[[0, 0, 500, 500], [500, 1000, 1000, 500]]),
        ("(below tick (flip-vert tick))", &[[0, 0, 1000, 250], [0, 1000, 1000, 750]]),
        ("(superpose tick (flip-vert tick))", &[[0, 0, 1000, 500], [0, 1000, 1000, 500]]),
        ("(above3 tick (superpose) (superpose))", &[[0, 666, 1000, 834]]),
        ("(up-split tick 1)", &[[0, 0, 1000, 250], [0, 500, 500, 750], [500, 500, 1000, 750]]),
        (
            "(transform-painter tick (make-vect .5 .5) (make-vect 1 .5) (make-vect .5 1))",
            &[[500, 500, 1000, 750]],
        ),
    ];
    let paints: Vec<_> = cases.iter().map(|(painter, _)| format!("(paint {painter})")).collect();
    let drawn = pictures(&format!("{TICK} {}", paints.join(" ")));
    assert_eq!(drawn.len(), cases.len());
    for ((painter, expected), svg) in cases.iter().zip(&drawn) {
        let is_near = |(one, other): (&[i32; 4], &[i32; 4])| {
            one.iter().zip(other).all(|(one, other)| (one - other).abs() <= 1)
        };
        let lines = lines(svg);
        let is_right = lines.len() == expected.len() && lines.iter().zip(*expected).all(is_near);
        assert!(is_right, "{painter} drew {lines:?}");
    }
}

#[test]
fn a_readers_representations_give_the_same_pictures() {
    let scene = format!("{TICK} (paint (square-limit (beside tick (rotate90 wave)) 2))");
    let expected = lines(&pictures(&scene)[0]);
    assert_eq!(expected.len(), 4 * 19 * 19);
    for definitions in [
        // Constructors alone, and selectors alone.
        "(define make-vect list) (define make-segment vector)
         (define (make-frame origin one other) (cons origin (cons one other)))",
        "(define xcor-vect car) (define ycor-vect cdr) (define origin-frame car)
         (define edge1-frame cadr) (define edge2-frame caddr)",
        // Orders and closures that only the selectors can undo.
        "(define (make-vect x y) (cons y x)) (define xcor-vect cdr) (define ycor-vect car)
         (define (make-segment start end) (lambda (pick) (pick start end)))
         (define (start-segment segment) (segment (lambda (start end) start)))
         (define (end-segment segment) (segment (lambda (start end) end)))
         (define (make-frame origin one other) (list one other origin))
         (define origin-frame caddr) (define edge1-frame car) (define edge2-frame cadr)",
        "(define (make-vect x y) (lambda (pick) (pick x y)))
         (define (xcor-vect vect) (vect (lambda (x y) x)))
         (define (ycor-vect vect) (vect (lambda (x y) y)))",
        // Everything on draw-line.
        "(define (make-vect x y) (list x y)) (define xcor-vect car) (define ycor-vect cadr)
         (define (segments->painter segments)
           (lambda (frame)
             (define move (frame-coord-map frame))
             (for-each (lambda (one)
                         (draw-line (move (start-segment one)) (move (end-segment one))))
                       segments)))
         (define (below bottom top) (rotate90 (beside (rotate270 bottom) (rotate270 top))))",
    ] {
        let drawn = pictures(&format!("{definitions} {scene}"));
        assert_eq!(lines(&drawn[0]), expected, "{definitions}");
    }
}

#[test]
fn the_patterns_show_the_readers_own_parts() {
    let drawn = pictures(&format!(
        "{TICK} (paint (corner-split tick 1))
         (define (up-split painter depth) (superpose)) (paint (corner-split tick 1))"
    ));
    assert_eq!((lines(&drawn[0]).len(), lines(&drawn[1]).len()), (6, 4));
}

#[test]
fn the_ready_made_painters_are_lopsided() {
    let drawn = pictures(
        "(for-each (lambda (painter)
                     (for-each (lambda (move) (paint (move painter)))
                               (list values flip-horiz flip-vert rotate180)))
                   (list wave einstein rogers mark-of-zorro))",
    );
    let ends = |svg: &String| {
        let ends = lines(svg).into_iter().flat_map(|line| [[line[0], line[1]], [line[2], line[3]]]);
        ends.collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(drawn.iter().map(ends).collect::<std::collections::BTreeSet<_>>().len(), 16);
}

#[test]
fn shadings_fill_their_frames() {
    let drawn = pictures("(paint (beside gray black)) (paint diagonal-shading)");
    assert!(drawn[0].contains(r##"points="0,1000 500,1000 500,0 0,0" fill="#969696""##));
    assert!(drawn[0].contains(r##"points="500,1000 1000,1000 1000,0 500,0" fill="#000000""##));
    let patches: Vec<_> = drawn[1].lines().filter(|text| text.starts_with("<polygon")).collect();
    assert!(patches[0].contains("\"0,1000 ") && patches[0].contains("#010101"), "{}", patches[0]);
    assert!(patches.last().unwrap().contains("#c6c6c6"));
}

#[test]
fn lines_drawn_outside_paint_make_pictures_too() {
    let drawn = pictures(&format!(
        "{TICK} (tick (make-frame (make-vect 100 100) (make-vect 200 0) (make-vect 0 200)))
         (draw-line (make-vect 0 0) (make-vect .5 .5))
         (draw-line (make-vect .5 .5) (make-vect 1 0))"
    ));
    let drawn: Vec<_> = drawn.iter().map(|svg| lines(svg)).collect();
    assert_eq!(drawn, [vec![[0, 0, 1000, 500]], vec![[0, 0, 500, 500], [500, 500, 1000, 0]]]);
    let own = "(define (draw-line from to) (display (list from to)))
               (tick (make-frame (make-vect 0 0) (make-vect 2 0) (make-vect 0 2)))";
    evaluate(&[], &format!("{TICK} {own}")).prints("((0 . 0) (2 . 1))");
}

#[test]
fn sicp_pict_has_its_own_names() {
    let drawn = pictures(
        "#lang sicp\n(#%require sicp-pict)
         (define corner (vector-add (vect 0 .5) (vector-scale 2 (make-vect .5 0))))
         (paint (segments->painter (list (segment zero-vector corner))))",
    );
    assert_eq!(lines(&drawn[0]), [[0, 0, 1000, 500]]);
}

#[test]
fn a_required_file_paints_with_its_own_definitions() {
    let module = "#lang sicp\n(#%require (prefix p: sicp-pict))
        (define (make-vect x y) (cons y x)) (define xcor-vect cdr) (define ycor-vect car)
        (p:paint (p:vects->painter (list (make-vect 0 0) (make-vect 1 .5))))";
    let folder = Folder::with(&[("a.rkt", "#lang sicp\n(#%require \"b.rkt\")"), ("b.rkt", module)]);
    folder.ouro(&["--pictures", "out", "a.rkt"]).prints("");
    assert_eq!(lines(&folder.read("out/1.svg")), [[0, 0, 1000, 500]]);
}

#[test]
fn with_nowhere_to_go_one_line_says_how_to_see_them() {
    let ran = ouro(&["examples/pictures.scm"]);
    assert_eq!((ran.status, ran.out.as_str(), ran.err.lines().count()), (0, "", 1));
    assert!(ran.err.contains("--pictures DIR"));
}

#[test]
fn mistakes_are_named() {
    evaluate(&[], "(paint 5)").fails(1, &["paint: expected a painter, but got 5"]);
    evaluate(&[], "(beside wave 'x)").fails(1, &["beside: expected a painter, but got x"]);
    evaluate(&[], "(segments->painter '((1 2)))").fails(1, &["expected a segment", "(1 2)"]);
    evaluate(&[], "(draw-line (make-vect +nan.0 0) zero-vector)").fails(1, &["finite"]);
    let folder = Folder::with(&[("taken", "mine")]);
    folder.ouro(&["--pictures", "taken", "-e", "(paint wave)"]).fails(2, &["cannot write taken"]);
    assert_eq!(folder.read("taken"), "mine");
}

#[test]
fn compare_tells_pictures_apart() {
    let program = "(define turns (list flip-vert values))
                   (define (next) (let ((turn (car turns))) (set! turns (cdr turns)) (turn wave)))
                   (paint (beside (next) (next)))";
    let folder = Folder::with(&[("a.scm", program)]);
    assert_eq!(folder.ouro(&["compare", "a.scm"]).status, 0);
    let reversed = include_str!("../../prelude/eval.scm").to_owned()
        + include_str!("../../exercises/right-to-left/solution.scm");
    folder.write("mine/eval.scm", reversed);
    let ran = folder.ouro(&["compare", "--prelude", "mine", "a.scm"]);
    assert!(ran.status == 1 && ran.out.contains("a picture of 36 shapes"), "{ran:?}");
}

#[cfg(unix)]
#[test]
fn a_terminal_gets_the_picture_in_dots_that_fit_it() {
    use std::io::Read;

    let (mut screen, line) = pty_process::blocking::open().unwrap();
    screen.resize(pty_process::Size::new(24, 4)).unwrap();
    let program = "(display 'first)
        (paint (superpose (vects->painter (list (make-vect -9 0) (make-vect 9 0)))
                          (below (superpose) (beside black white))))";
    let command = pty_process::blocking::Command::new(env!("CARGO_BIN_EXE_ouro"));
    let mut child = command.args(["-e", program]).spawn(line).unwrap();
    let mut shown = Vec::new();
    // Reading fails once the program has gone and all is read.
    _ = screen.read_to_end(&mut shown);
    assert!(child.wait().unwrap().success());
    assert_eq!(String::from_utf8(shown).unwrap(), "first\r\n⣿⣿⠀⠀\r\n⣀⣀⣀⣀\r\n");
}
