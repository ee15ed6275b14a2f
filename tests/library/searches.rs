//! Searches find small, checked pairs, the same on any number of threads.

use timed_ef::{Control, Finding, Game, Logic, Pair, Rules, Search, Side, Word};

use crate::rows::{parsed, rows, rules_of};

fn found(search: &Search) -> Pair {
    match search.run(&Control::default()).unwrap() {
        Finding::Found(pair) => pair,
        other => panic!("{other:?}"),
    }
}

fn duplicator_wins(words: [Word; 2], rules: &Rules) -> bool {
    let [left, right] = words;
    Game::new(left, right, rules.clone()).unwrap().spoiler_needs(&Control::default()).unwrap().is_none()
}

#[test]
fn every_known_search_gives_a_pair_from_which_no_point_can_go() {
    for row in rows("searches") {
        let (pair, rules) = (found(&Search::for_formula(parsed(&row["formula"]), rules_of(&row))), rules_of(&row));
        let words = Side::BOTH.map(|side| pair.game.word(side).clone());
        assert_eq!(words.each_ref().map(|word| pair.formula.holds(word)), [true, false], "{row}");
        assert!(pair.is_minimal && duplicator_wins(words.clone(), &rules), "{row}");
        for (side, word) in words.iter().enumerate() {
            assert!(
                (1..word.len())
                    .all(|next| word.time(next - 1) < word.time(next) && word.time(next).to_string().len() <= 6),
                "{word}"
            );
            for dropped in 0..word.len() {
                let mut shorter = words.clone();
                shorter[side] = Word::new(
                    (0..word.len())
                        .filter(|&index| index != dropped)
                        .map(|index| (word.propositions(index), word.time(index))),
                )
                .unwrap();
                assert!(
                    pair.formula.holds(&shorter[0]) == pair.formula.holds(&shorter[1])
                        || !duplicator_wins(shorter, &rules),
                    "{row}"
                );
            }
        }
    }
}

#[test]
fn a_seed_gives_the_same_pair_on_any_number_of_threads() {
    let row = &rows("searches")[6];
    let mut search = Search::for_formula(parsed(&row["formula"]), rules_of(row));
    search.seed = 7;
    let [one, five] = [1, 5].map(|threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| found(&search).game)
    });
    assert_eq!(one, five);
}

#[test]
fn a_stronger_logic_supplies_the_formula() {
    let mut rules = rules_of(&rows("searches")[6]);
    let pair = found(&Search::for_logic(Logic::Cmtl, rules.clone()));
    assert!(rules.objection(&pair.formula).is_some());
    rules.logic = Logic::Cmtl;
    assert_eq!(rules.objection(&pair.formula), None);
    assert!(matches!(Search::for_logic(Logic::Mtl, rules).run(&Control::default()), Ok(Finding::InFragment)));
}
