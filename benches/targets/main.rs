//! Measures whole `tef` processes and prints the tables of `docs/performance.md`.
//!
//! Arguments name the sections to run; with none, all run. `quick` shrinks the inputs, to check that they still work.

mod baseline;
mod measure;
#[path = "../../tests/support/rows.rs"]
mod rows;
mod sections;
#[path = "../../tests/support/terminal.rs"]
mod terminal;

use measure::Bench;

type Section = (&'static str, fn(&Bench));

const SECTIONS: [Section; 7] = [
    ("solver", sections::solver),
    ("evaluator", sections::evaluator),
    ("reelay", sections::reelay),
    ("forms", sections::forms),
    ("search", sections::search),
    ("equiv", sections::equiv),
    ("keys", sections::keys),
];

fn main() {
    let mut arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    if let [mode, folder, logic] = &arguments[..]
        && mode == "baseline"
    {
        return baseline::main(folder, logic);
    }
    let bench = Bench { is_quick: arguments.iter().any(|argument| argument == "quick") };
    arguments.retain(|argument| argument != "quick");
    for (name, run) in SECTIONS
        .into_iter()
        .filter(|(name, _)| arguments.is_empty() || arguments.iter().any(|argument| argument == name))
    {
        println!("\n## {name}\n");
        run(&bench);
    }
}
