//! A comparison for scripts. docs/comparing.md lists the fields.

use serde_json::{Map, Value, json};

use super::effects::Target;
use super::sides::{Ending, Outcome, Row, Verdict};
use super::{Comparison, slowdown, times};

pub fn verdict(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Agree => "agree",
        Verdict::Undecided => "undecided",
        Verdict::Differ => "differ",
    }
}

pub fn comparison(comparison: &Comparison) -> Value {
    let times @ [kernel, other] = times(comparison.rows.iter());
    json!({
        "file": comparison.file,
        "reference": comparison.reference,
        "notes": comparison.notes,
        "against": comparison.against,
        "verdict": verdict(comparison.verdict()),
        "error": comparison.failure.as_ref().map(ToString::to_string),
        "forms": comparison.rows.iter().map(row).collect::<Vec<_>>(),
        "seconds": { "kernel": kernel.as_secs_f64(), "other": other.as_secs_f64() },
        "slowdown": slowdown(times),
    })
}

pub fn row(row: &Row) -> Value {
    json!({
        "line": row.location.as_ref().map(|at| at.line),
        "column": row.location.as_ref().map(|at| at.column),
        "source": row.source,
        "verdict": verdict(row.verdict),
        "kernel": outcome(&row.outcomes[0]),
        "other": outcome(&row.outcomes[1]),
    })
}

fn outcome(Outcome { ending, effects, .. }: &Outcome) -> Value {
    let (mut written, mut deleted) = (Map::new(), Vec::new());
    for target in effects.targets() {
        match target {
            Target::File(name) => _ = written.insert(name.clone(), effects.text(target).into()),
            Target::Deleted(name) => deleted.push(name),
            Target::Output | Target::ErrorOutput => {}
        }
    }
    let mut fields = json!({
        "output": effects.text(&Target::Output),
        "error_output": effects.text(&Target::ErrorOutput),
        "written": written,
        "deleted": deleted,
    });
    match ending {
        Ending::Value { shown, .. } => fields["value"] = json!(shown),
        Ending::Error(error) => fields["error"] = json!(error.message()),
        Ending::Limit(error) => fields["limit"] = json!(error.message()),
        Ending::Exit(status) => fields["exit"] = json!(status),
    }
    fields
}
