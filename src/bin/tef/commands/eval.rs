//! `tef eval`.

use serde_json::json;
use timed_ef::Control;

use super::explanation;
use crate::args::EvalArgs;
use crate::console::{self, Report};
use crate::failure::{Outcome, refuse};
use crate::text::counted;
use crate::{inputs, progress};

pub fn run(arguments: &EvalArgs, as_json: bool, control: &Control) -> Outcome<Report> {
    let (formula, word) =
        (inputs::formula(&arguments.formula, "the formula")?, inputs::word(&arguments.word, "the word")?);
    if !(1..=word.len()).contains(&arguments.at) {
        return refuse(format!(
            "--at {}: positions count from 1, and the word has {}",
            arguments.at,
            counted(word.len(), "point")
        ));
    }
    formula.warnings([&word]).into_iter().for_each(console::warn);
    let index = arguments.at - 1;
    progress::watch(control, || {
        let truth = arguments.all.then(|| formula.evaluate_with(&word, control)).transpose()?;
        let holds = truth.as_ref().map_or_else(|| formula.holds_at(&word, index, control), |truth| Ok(truth[index]))?;
        let mut report = Report::new(format!("{holds}\n"), json!({ "holds": holds, "at": arguments.at }));
        // For a long word, building the form that is not shown would take most of the time.
        match truth {
            Some(truth) if as_json => report.json["positions"] = truth.into(),
            Some(truth) => report.text = explanation::positions(&word, &truth),
            None => {}
        }
        if arguments.explain {
            let explanation = formula.explain(&word, index, control)?;
            report.text += &format!("\n{}", explanation::text(&word, &[&explanation]));
            report.json["explanation"] = explanation::json(&explanation);
        }
        Ok(report)
    })
}
