//! The guided first game: four small games, each with advice for every choice along one winning line.

use timed_ef::{Game, GameFile, Intervals, Logic, Move, Result, Rules};

pub struct Lesson {
    title: &'static str,
    words: [&'static str; 2],
    logic: Logic,
    rounds: usize,
    /// Spoiler's moves, each with what is said before it.
    script: &'static [(&'static str, &'static str)],
    moral: &'static str,
}

pub const LESSONS: [Lesson; 4] = [
    Lesson {
        title: "Lesson 1 of 4: until rounds",
        words: ["(a,0)(a,0.4)(b,1.2)", "(a,0)(a,0.1)(b,1.2)"],
        logic: Logic::Mtl,
        rounds: 2,
        script: &[
            (
                "until left",
                "You are Spoiler. You jump ahead in one word, and Duplicator copies the jump in the other. You win if she cannot, or lands on another letter. Start in the left word.",
            ),
            (
                "point 2",
                "She could copy any one jump from here, so use this round to set a trap. Jump to point 2, the a at 0.4.",
            ),
            (
                "interval (0,1)",
                "Her jump need not be as long as yours. It must only fit the interval that you name. The tighter, the harder for her: keep (0,1).",
            ),
            ("part eventually", "She went to the a at 0.1, her only point in (0,1). Go on from the two new points."),
            (
                "until left",
                "Now the b is less than 1 away on the left, and more than 1 away on the right. Play in the left word again.",
            ),
            ("point 3", "Jump to the b."),
            ("interval (0,1)", "Keep (0,1). No point of the right word lies in the shaded part."),
        ],
        moral: "A win in two rounds is a formula with two nested operators. X, at the next point, is your first jump. F(0,1) true, some later point is between 0 and 1 away, is your second.",
    },
    Lesson {
        title: "Lesson 2 of 4: what was jumped over",
        words: ["(a,0)(a,0.2)(b,0.4)(c,0.6)", "(a,0)(a,0.2)(c,0.4)(b,0.6)"],
        logic: Logic::Mtl,
        rounds: 1,
        script: &[
            (
                "until left",
                "Both words have a, b and c within one unit of time, but in another order. You have one round. Start in the left word.",
            ),
            ("point 3", "Jump to the b. You pass only an a."),
            ("interval (0,1)", "Keep (0,1)."),
            ("part until", "She reached a b too, but had to jump over a c. Challenge that: take the until part."),
            ("point 3", "Pick the c. She must match it with a point that you jumped over, and there is only an a."),
        ],
        moral: "That is the until operator: f U g says that g comes, and that f holds at every point on the way.",
    },
    Lesson {
        title: "Lesson 3 of 4: pebbles",
        words: ["(a,0)(b,0.2)(a,0.4)(a,0.6)(b,0.8)", "(a,0)(b,0.2)(a,0.4)(b,0.6)(b,0.8)"],
        logic: Logic::Cmtl,
        rounds: 1,
        script: &[
            (
                "count left",
                "After the first point, the left word has two a's and the right word one. No single jump shows that, but pebbles count. Start a counting round in the left word.",
            ),
            ("interval (0,1)", "Choose the interval to count in: point at one of the later a's, then keep (0,1)."),
            ("pebbles 2", "Take two pebbles. She will have to place two as well."),
            ("point 3", "Pebble the a at 0.4."),
            ("point 4", "Pebble the a at 0.6."),
            (
                "point 2",
                "She has only one a, so her other pebble is on a b. Pick that one. She must match it with one of yours, and both are on a's.",
            ),
        ],
        moral: "C(0,1){>=2} a says that at least two points between 0 and 1 away are a's.",
    },
    Lesson {
        title: "Lesson 4 of 4: pebbles after a jump",
        words: ["(a,0)(a,0.2)(b,0.4)(a,0.6)(b,0.8)", "(a,0)(a,0.2)(b,0.4)(b,0.6)(a,0.8)"],
        logic: Logic::Tmtl,
        rounds: 1,
        script: &[
            (
                "until left",
                "Now every interval has as many a's in both words, but only on the left do two come before a b. Pebbles can count the points jumped over. Start in the left word.",
            ),
            ("point 5", "Jump to the last b. You pass two a's."),
            ("interval (0,1)", "Keep (0,1)."),
            (
                "pebbles 2",
                "Under order paper, you say before she answers how many pebbles you may use. Announce two, one for each a.",
            ),
            ("part counting", "She reached a b over only one a. Take the counting part."),
            ("open left", "Pebble the left word, where more a's were jumped over."),
            ("point 2", "Pebble the a at 0.2."),
            ("point 4", "Pebble the a at 0.6. She cannot match that with two a's."),
        ],
        moral: "That is a threshold: F{#a>=2} b says that a b comes, with at least two a's on the way.",
    },
];

impl Lesson {
    pub fn file(&self) -> Result<GameFile> {
        let mut rules = Rules::new(self.logic);
        (rules.rounds, rules.intervals) = (Some(self.rounds), Intervals::UpTo(2));
        let mut file = GameFile::new(Game::new(self.words[0].parse()?, self.words[1].parse()?, rules)?);
        file.title = Some(self.title.into());
        Ok(file)
    }

    /// What to say after these moves of Spoiler, and the move that it recommends.
    pub fn advice<'a>(&self, played: impl Iterator<Item = &'a Move>) -> (&'static str, Option<Move>) {
        let mut script = self.script.iter();
        for choice in played {
            if script.next().is_none_or(|(expected, _)| *expected != choice.to_string()) {
                return ("You have left the guided path. Play on, or press u to go back to it.", None);
            }
        }
        script.next().map_or((self.moral, None), |(choice, advice)| (advice, choice.parse().ok()))
    }
}
