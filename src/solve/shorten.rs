//! Drops whatever a separating formula does not need.

use crate::formula::{Arena, Formula, Guard, Id, Node, Op, Shape, Until};
use crate::time::Interval;

/// Rewrites are tried until about this many truth values have been computed.
const EFFORT: usize = 50_000_000;
/// What rebuilding and printing one node costs, in truth values.
const NODE_COST: usize = 300;

/// Applies rewrites that make the text shorter and keep `is_right` true, outermost first.
pub(super) fn shorten(mut formula: Formula, points: usize, is_right: impl Fn(&Formula) -> bool) -> Formula {
    let mut length = formula.to_string().len();
    let (mut work, mut id, mut has_changed) = (0, formula.root(), false);
    loop {
        let mut arena = Arena::default();
        arena.copy(&formula);
        for replacement in rewrites(&mut arena, &formula.nodes[id]) {
            work += formula.nodes.iter().map(|node| node.operands.len().max(1)).sum::<usize>() * (points + NODE_COST);
            if work > EFFORT {
                return formula;
            }
            let rebuild = |arena: &mut Arena, old: Id, operands: Vec<Id>| {
                if old == id { replacement } else { arena.simplified(formula.nodes[old].op.clone(), operands) }
            };
            let root = arena.import(&formula, rebuild)[formula.root()];
            let candidate = arena.extract(root);
            let candidate_length = candidate.to_string().len();
            if candidate_length < length && is_right(&candidate) {
                (formula, length, has_changed) = (candidate, candidate_length, true);
                break;
            }
        }
        id = match id.checked_sub(1) {
            Some(next) => next.min(formula.root()),
            None if std::mem::take(&mut has_changed) => formula.root(),
            None => return formula,
        };
    }
}

/// Simpler nodes to put in the place of `node`. They need not mean the same.
fn rewrites(arena: &mut Arena, Node { op, operands }: &Node) -> Vec<Id> {
    if operands.is_empty() {
        return Vec::new();
    }
    let mut found: Vec<Id> =
        [arena.constant(true), arena.constant(false)].into_iter().chain(operands.iter().copied()).collect();
    let without = |slot: usize| [&operands[..slot], &operands[slot + 1..]].concat();
    let mut variants: Vec<(Op, Vec<Id>)> = Vec::new();
    match op {
        Op::And | Op::Or | Op::Pnueli(..) if operands.len() > 1 => {
            variants.extend((0..operands.len()).map(|slot| (op.clone(), without(slot))))
        }
        Op::Not => found.push(arena.negated_inside(operands[0])),
        Op::Until(until @ Until { guard: Some(guard), .. }) => {
            for dropped in 0..guard.tests.len() {
                let guard = Guard::all([&guard.tests[..dropped], &guard.tests[dropped + 1..]].concat());
                variants.push((Op::Until(Until { guard, ..until.clone() }), without(2 + dropped)));
            }
        }
        _ => {}
    }
    let untimed = match op.clone() {
        Op::Until(until) => Some(Op::Until(Until { interval: Interval::any(), ..until })),
        Op::Count(_, test) => Some(Op::Count(Interval::any(), test)),
        Op::Pnueli(direction, _) => Some(Op::Pnueli(direction, Interval::any())),
        _ => None,
    };
    variants.extend(untimed.filter(|untimed| untimed != op).map(|untimed| (untimed, operands.clone())));
    if matches!(op, Op::Until(Until { shape: Shape::Until | Shape::Next, .. })) {
        variants.push((op.clone(), [&found[..1], &operands[1..]].concat()));
    }
    found.extend(variants.into_iter().map(|(op, operands)| arena.simplified(op, operands)));
    found
}
