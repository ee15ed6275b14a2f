//! Propositions that a formula mentions and the words do not.

use std::collections::BTreeSet;

use super::Formula;
use crate::name;
use crate::word::Word;

/// More warnings than this would bury the answer.
const MAX_WARNINGS: usize = 10;

impl Formula {
    /// A sentence for each proposition that occurs in none of the words, with a guess at what was meant.
    pub fn warnings<'a>(&self, words: impl IntoIterator<Item = &'a Word>) -> Vec<String> {
        let words: Vec<&Word> = words.into_iter().collect();
        let known: BTreeSet<&str> =
            words.iter().flat_map(|word| word.distinct_labels()).flatten().map(String::as_str).collect();
        let place = if words.len() == 1 { "nowhere in the word" } else { "in none of the words" };
        let missing: Vec<&str> = self.propositions().into_iter().filter(|name| !known.contains(name)).collect();
        let warn = |name: &&str| {
            let guess =
                with_spaces(name, &known).or_else(|| name::nearest(name, known.iter().copied()).map(name::spelled));
            let question = guess.map_or(String::new(), |guess| format!("; did you mean `{guess}`?"));
            format!("`{}` occurs {place}, so it is false everywhere{question}", name::spelled(name))
        };
        let mut warnings: Vec<String> = missing.iter().take(MAX_WARNINGS).map(warn).collect();
        if missing.len() > MAX_WARNINGS {
            warnings.push(format!("{} more propositions occur {place}", missing.len() - MAX_WARNINGS));
        }
        warnings
    }
}

/// `Fa` as `F a`, `GFa` as `G F a`, `aUb` as `a U b`.
fn with_spaces(name: &str, known: &BTreeSet<&str>) -> Option<String> {
    let operators = name.bytes().take(8).take_while(|byte| b"FGXPHY".contains(byte)).count();
    let prefixed = (1..=operators)
        .find(|&cut| known.contains(&name[cut..]))
        .map(|cut| name[..cut].chars().map(|operator| format!("{operator} ")).collect::<String>() + &name[cut..]);
    prefixed.or_else(|| {
        let splits = |&(at, _): &(usize, &str)| known.contains(&name[..at]) && known.contains(&name[at + 1..]);
        let (at, operator) = name.match_indices(['U', 'S', 'R', 'W']).find(splits)?;
        Some(format!("{} {operator} {}", &name[..at], &name[at + 1..]))
    })
}
