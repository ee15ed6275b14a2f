//! Regular expressions whose letters are formulas.

use crate::time::Interval;

/// An expression in postfix order, so that nothing recurses.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Regex(pub Vec<RegexStep<()>>);

/// One step of an expression, with the values `T` of its parts.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum RegexStep<T> {
    /// The place of the letter among the node's operands.
    Letter(usize),
    Empty,
    Concat(T, T),
    Either(T, T),
    Star(T),
    Plus(T),
    Optional(T),
    Timed(T, Interval),
}

impl Regex {
    /// Computes a value from the letters upwards.
    pub(crate) fn fold<T>(&self, mut apply: impl FnMut(RegexStep<T>) -> T) -> T {
        let mut stack: Vec<T> = Vec::new();
        let pop = |stack: &mut Vec<T>| stack.pop().expect("steps are in postfix order");
        for step in &self.0 {
            let filled = match step {
                RegexStep::Letter(slot) => RegexStep::Letter(*slot),
                RegexStep::Empty => RegexStep::Empty,
                RegexStep::Star(()) => RegexStep::Star(pop(&mut stack)),
                RegexStep::Plus(()) => RegexStep::Plus(pop(&mut stack)),
                RegexStep::Optional(()) => RegexStep::Optional(pop(&mut stack)),
                RegexStep::Timed((), interval) => RegexStep::Timed(pop(&mut stack), interval.clone()),
                RegexStep::Concat(..) => {
                    let right = pop(&mut stack);
                    RegexStep::Concat(pop(&mut stack), right)
                }
                RegexStep::Either(..) => {
                    let right = pop(&mut stack);
                    RegexStep::Either(pop(&mut stack), right)
                }
            };
            stack.push(apply(filled));
        }
        pop(&mut stack)
    }

    pub(crate) fn intervals(&self) -> impl Iterator<Item = &Interval> {
        self.0.iter().filter_map(|step| if let RegexStep::Timed((), interval) = step { Some(interval) } else { None })
    }

    /// How deeply `@` is nested.
    pub(crate) fn timed_depth(&self) -> usize {
        self.fold(|step: RegexStep<usize>| match step {
            RegexStep::Letter(_) | RegexStep::Empty => 0,
            RegexStep::Concat(left, right) | RegexStep::Either(left, right) => left.max(right),
            RegexStep::Star(inner) | RegexStep::Plus(inner) | RegexStep::Optional(inner) => inner,
            RegexStep::Timed(inner, _) => inner + 1,
        })
    }
}
