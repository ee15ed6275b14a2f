//! The worked examples of the papers.

use timed_ef::{Formula, Word};

fn holds(formula: &str, word: &str) -> bool {
    formula.parse::<Formula>().unwrap().holds(&word.parse().unwrap())
}

/// Krishna, Madnani and Pandya, "Making Metric Temporal Logic Rational", Examples 1 to 3.
#[test]
fn ratmtl_examples() {
    assert!(holds("a URat(0,1){a.b*} b", "(a,0)({a,b},0.3)({a,b},0.99)"));
    assert!(!holds("a URat(0,1){a.b*} b", "(a,0)(a,0.3)(a,0.5)(a,0.9)(b,0.99)"));
    assert!(!holds("Rat(0,1){[!Rat(0,1){a}]}", "({a,b},0)({a,b},0.91)(a,1.2)"));
    assert!(holds("Rat(0,1){[!Rat(0,1){a}]}", "({a,b},0)({a,b},0.91)(b,1.1)"));
    assert!(!holds("Rat(0,1){[Rat(0,1){a}]*}", "({a,b},0)({a,b},0.7)(b,0.98)({a,b},1.4)"));
}

/// Krishna, Madnani, Mazo and Pandya, "Generalizing Non-punctuality for Timed Temporal Logic with Freeze Quantifiers".
#[test]
fn tptl_example() {
    let formula = "x.(a U (b U (c & x in [1,2])))";
    assert!(holds(formula, "(a,0)(a,0.2)(b,1.1)(b,1.9)(c,1.91)(c,2.1)"));
    let other: Word = "(a,0)(a,0.3)(b,1.4)(c,2.1)(c,2.5)".parse().unwrap();
    assert_eq!(formula.parse::<Formula>().unwrap().evaluate(&other)[..2], [false, true]);
}

/// Ho, Krishna, Madnani, Majumdar and Pandya, "Expressive Equivalence Between Decidable Freeze and Metric Timed Temporal Logics".
#[test]
fn pnueli_example() {
    assert!(holds("Pn(0,2)(a, b, c)", "(a,0)(a,.5)(∅,.9)({b,c},1.1)({a,b,c},1.8)"));
    assert!(!holds("Pn(0,2)(a, b, c)", "(a,0)(c,.1)({b,c},1.1)({a,b},1.9)(∅,2)"));
}

/// Ferrère, "The Compound Interest in Relaxing Punctuality", Example 2.
#[test]
fn the_mire_holds_on_evenly_spaced_words_exactly_at_odd_lengths_above_one() {
    for length in 1..=20 {
        let word: String = (1..=length).map(|index| format!("(a,{}/4)", 3 * index)).collect();
        assert_eq!(holds("a & Dia{(a+@[1,2])+} !X true", &word), length > 1 && length % 2 == 1, "{length}");
    }
}
