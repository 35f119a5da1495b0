//! A comparison in words: the table, one form in detail, and the summary.

use std::time::Duration;

use super::effects::Target;
use super::sides::{Ending, Outcome, Row, Verdict};
use super::slowdown;

/// The most characters in a cell of the table, and in a line of detail.
const FORM_WIDTH: usize = 38;
const RESULT_WIDTH: usize = 24;
const DETAIL_WIDTH: usize = 160;
/// How much of two long texts is shown before the point where they part.
const LEAD_IN: usize = 30;
const SOURCE_LINES: usize = 12;

/// Here and below, `names` are those of the reference and of the other side.
pub fn table(rows: &[Row], names: [&str; 2]) -> String {
    let mut lines = vec![["line", "form", names[0], names[1], ""].map(str::to_owned)];
    for row in rows {
        let [kernel, other] = row.outcomes.each_ref().map(|outcome| phrases(outcome, None));
        let cell = |phrases: &[String], index: usize| {
            phrases.get(index).map_or(String::new(), |phrase| cut(phrase, RESULT_WIDTH))
        };
        let number = row.location.as_ref().map_or(String::new(), |at| at.line.to_string());
        let form = cut(&row.source.split_whitespace().collect::<Vec<_>>().join(" "), FORM_WIDTH);
        lines.push([number, form, cell(&kernel, 0), cell(&other, 0), mark(row.verdict).into()]);
        for index in 1..kernel.len().max(other.len()) {
            let blank = String::new;
            lines.push([blank(), blank(), cell(&kernel, index), cell(&other, index), blank()]);
        }
    }
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
    let [number_width, form_width, kernel_width, other_width] =
        [0, 1, 2, 3].map(|column| width(column).unwrap_or(0));
    let lay_out = |[number, form, kernel, other, mark]: &[String; 5]| {
        let source = format!("{number:>number_width$}  {form:form_width$}");
        let line = format!("{source}  {kernel:kernel_width$}  {other:other_width$}  {mark}");
        line.trim_end().to_owned() + "\n"
    };
    lines.iter().map(lay_out).collect()
}

fn mark(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Agree => "",
        Verdict::Undecided => "<- undecided",
        Verdict::Differ => "<- differs",
    }
}

/// Where a form is, its text, and both results.
pub fn detail(row: &Row, names: [&str; 2]) -> String {
    let place = row.location.as_ref().map_or(String::new(), |at| format!(" at {at}"));
    let heading = if row.verdict == Verdict::Differ { "First difference" } else { "Undecided" };
    let mut lines: Vec<_> = row.source.lines().map(|line| cut(line, DETAIL_WIDTH)).collect();
    if lines.len() > SOURCE_LINES {
        lines.splice(SOURCE_LINES.., ["  ...".to_owned()]);
    }
    let source = indent(&lines.join("\n"));
    format!("{heading}{place}\n{source}{}", indent(&results(row, names)))
}

/// Both results, for the REPL. As ever there, a definition shows nothing.
pub fn answers(row: &Row, names: [&str; 2]) -> String {
    match row.verdict {
        Verdict::Agree if phrases(&row.outcomes[0], None).is_empty() => String::new(),
        Verdict::Agree => results(row, names),
        Verdict::Undecided => results(row, names) + "Undecided.\n",
        Verdict::Differ => results(row, names) + "They differ.\n",
    }
}

/// A line for each thing that each side did.
pub fn results(row: &Row, names: [&str; 2]) -> String {
    let [kernel, other] = &row.outcomes;
    let width = names[0].len().max(names[1].len()) + 1;
    let mut text = String::new();
    for (name, outcome, rival) in [(names[0], kernel, other), (names[1], other, kernel)] {
        let mut phrases = phrases(outcome, Some(rival));
        if phrases.is_empty() {
            phrases.push("no value".to_owned());
        }
        for (index, phrase) in phrases.iter().enumerate() {
            let label = if index == 0 { format!("{name}:") } else { String::new() };
            text += &format!("{label:width$} {}\n", cut(phrase, DETAIL_WIDTH));
        }
        if let Ending::Error(error) | Ending::Limit(error) = &outcome.ending
            && let Some(at) = error.location().filter(|&at| Some(at) != row.location.as_ref())
        {
            text += &format!("{:width$} at {at}\n", "");
        }
    }
    text
}

/// What a side did, in order. Long texts start near where they part from the `rival`'s.
pub fn phrases(outcome: &Outcome, rival: Option<&Outcome>) -> Vec<String> {
    let effect = |target| {
        let text = outcome.effects.text(target);
        let from = rival.and_then(|rival| near_parting(&text, &rival.effects.text(target)));
        let text = format!("{:?}", from.as_ref().unwrap_or(&text));
        match target {
            Target::Output => format!("prints {text}"),
            Target::ErrorOutput => format!("prints {text} on the error port"),
            Target::File(name) => format!("writes {text} to {name}"),
            Target::Deleted(name) => format!("deletes {name}"),
        }
    };
    let ending = match (&outcome.ending, rival.map(|rival| &rival.ending)) {
        (
            Ending::Value { shown, compared },
            Some(Ending::Value { shown: alike, compared: other }),
        ) => {
            // Two values that differ may look alike, as deeply nested records do.
            let text = if shown == alike && compared != other { compared } else { shown };
            near_parting(compared, other).unwrap_or_else(|| text.clone())
        }
        (Ending::Value { shown, .. }, _) => shown.clone(),
        (Ending::Error(error), _) => format!("error: {}", error.message()),
        (Ending::Limit(error), _) => error.message().to_owned(),
        (Ending::Exit(status), _) => format!("exits with {status}"),
    };
    let ending = Some(ending).filter(|text| !text.is_empty());
    outcome.effects.targets().map(effect).chain(ending).collect()
}

/// The end of `text`, if it parts from `other` too late for the start to show it.
fn near_parting(text: &str, other: &str) -> Option<String> {
    let shared = text.chars().zip(other.chars()).take_while(|(one, two)| one == two).count();
    let rest = || text.chars().skip(shared - LEAD_IN).take(DETAIL_WIDTH).collect::<String>();
    (text != other && shared > 2 * LEAD_IN).then(|| format!("...{}", rest()))
}

/// The text on one line of at most `width` characters.
pub fn cut(text: &str, width: usize) -> String {
    let letters = text.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    match text.chars().nth(width) {
        Some(_) => letters.take(width - 3).chain("...".chars()).collect(),
        None => letters.collect(),
    }
}

pub fn indent(text: &str) -> String {
    text.lines().map(|line| format!("  {line}\n")).collect()
}

/// Such as "7 forms: 6 agree, 1 differs".
pub fn tally(noun: &str, verdicts: impl Iterator<Item = Verdict> + Clone) -> String {
    let kinds = [
        (Verdict::Agree, "agrees", "agree"),
        (Verdict::Differ, "differs", "differ"),
        (Verdict::Undecided, "undecided", "undecided"),
    ];
    let parts = kinds.iter().filter_map(|&(kind, one, many)| {
        let count = verdicts.clone().filter(|&verdict| verdict == kind).count();
        (count > 0).then(|| format!("{count} {}", if count == 1 { one } else { many }))
    });
    let parts = parts.collect::<Vec<_>>().join(", ");
    match verdicts.count() {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}: {parts}"),
        count => format!("{count} {noun}s: {parts}"),
    }
}

pub fn timing(times @ [kernel, other]: [Duration; 2], [reference, name]: [&str; 2]) -> String {
    slowdown(times).map_or(String::new(), |ratio| {
        format!("slowdown: {ratio:.1}x ({reference} {kernel:.1?}, {name} {other:.1?})\n")
    })
}
