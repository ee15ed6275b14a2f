//! Depth, pebbles, constants and names of a formula.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::{CountTest, Direction, Formula, Node, Op};
use crate::time::Number;

impl Formula {
    /// The modal depth: every modality adds 1 over all its operands, those in guards too.
    pub fn depth(&self) -> usize {
        let mut depths: Vec<usize> = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            let below = node.operands.iter().map(|&operand| depths[operand]).max().unwrap_or(0);
            depths.push(below + usize::from(node.op.is_modal()));
        }
        depths[self.root()]
    }

    /// The pebbles it needs: `c` for `>=c` or `<c`, one more for `>c`, `<=c` or `=c`,
    /// and one for each operand of a Pnueli modality.
    pub fn pebbles(&self) -> Number {
        Number::whole(self.nodes.iter().map(Node::pebbles).max().unwrap_or_default())
    }

    /// The largest finite time bound, without its sign, or 0 if there is none.
    pub fn largest_constant(&self) -> Number {
        self.constants().pop_last().unwrap_or_default()
    }

    /// Whether some operator looks into the past.
    pub fn has_past(&self) -> bool {
        self.nodes.iter().any(|node| node.op.direction() == Direction::Past)
    }

    /// The propositions it mentions, sorted.
    pub fn propositions(&self) -> Vec<&str> {
        self.names(|op| if let Op::Prop(name) = op { Some(name) } else { None })
    }

    /// The clocks it freezes, sorted.
    pub fn clocks(&self) -> Vec<&str> {
        self.names(|op| if let Op::Freeze(name) = op { Some(name) } else { None })
    }

    fn names(&self, pick: fn(&Op) -> Option<&String>) -> Vec<&str> {
        let names: BTreeSet<&str> = self.nodes.iter().filter_map(|node| pick(&node.op)).map(String::as_str).collect();
        names.into_iter().collect()
    }

    pub(crate) fn constants(&self) -> BTreeSet<Number> {
        let intervals = self.nodes.iter().flat_map(|node| node.op.intervals());
        intervals.flat_map(|interval| interval.finite_ends().map(Number::abs).collect::<Vec<Number>>()).collect()
    }

    /// The sizes at which a burst of points can change its truth.
    pub(crate) fn counts(&self) -> BTreeSet<usize> {
        let of_test = |test: &CountTest| match test {
            CountTest::Modulo { modulus, .. } => modulus.clone(),
            CountTest::Compare(..) => test.pebbles(),
        };
        let tests = self.nodes.iter().flat_map(|node| node.op.count_tests()).map(of_test);
        tests.chain(self.nodes.iter().map(Node::pebbles)).filter_map(|count| count.try_into().ok()).collect()
    }
}

impl Node {
    pub(crate) fn pebbles(&self) -> BigUint {
        match &self.op {
            Op::Pnueli(..) => self.operands.len().into(),
            op => op.count_tests().iter().map(CountTest::pebbles).max().unwrap_or_default(),
        }
    }
}

/// For each node, the sorted clocks that it reads but does not freeze itself.
pub(crate) fn free_clocks(nodes: &[Node]) -> Vec<Vec<&str>> {
    let mut free: Vec<Vec<&str>> = Vec::with_capacity(nodes.len());
    for node in nodes {
        let mut clocks: Vec<&str> = node.operands.iter().flat_map(|&operand| &free[operand]).copied().collect();
        match &node.op {
            Op::Clock(clock, _) => clocks.push(clock),
            Op::Freeze(clock) => clocks.retain(|other| other != clock),
            _ => {}
        }
        clocks.sort_unstable();
        clocks.dedup();
        free.push(clocks);
    }
    free
}
