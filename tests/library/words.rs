//! Every form of a word gives the same word, or a message that names the cause.

use proptest::prelude::*;
use timed_ef::{Formula, Number, Word};

use crate::seeded::seeded;

fn parse(text: &str) -> Word {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn every_form_gives_the_same_word() {
    for text in [
        "( a , 0 )\n( { b , a } , 1/2 ), (∅,6e1) # comment",
        "# log\n@0 a()\r\n\r\n0.5\ta b # both\n@60",
        "@0 a;\n@0.5 a, b;\n@60;",
        "time,event\n0,a\n0.5,a b\n60,",
        "\u{feff}Event,TIME\r\n\"a\",0\r\n\"a, b\",.5\r\n,\r\n,60\r\n",
        "2024 results\n\ntimestamp;a;b\n0;1;0\n0,5;TRUE;true\n;;\n60;;False\n",
        "Time,2024-01-01\nRun 1;t;x\ntime,event\n20240301T120000Z,a\n20240301T120000.5Z,a b\n20240301T120100Z,",
        "Time\nb\tt\ta\n0\t0\t1\n1\t0.5\t1\n\t60\n",
        "(draft), run 2\nsep=;\nT;label;\n0;a;\n0.5;a|b;\n60;;\n",
        " time , \"a\" , b \n 0 , 1 , 0 \n 0.5 , 1 , 1 \n 60 , 0 , 0 ",
        "time,event\n2024-02-29T23:59:30Z,a\n2024-03-01T00:59:30.5+01:00,a b\n2024-03-01T00:00:30Z,",
        "time;event\n2024-03-01 12:00:00;a\n2024-03-01 12:00:00,5;a b\n2024-03-01 12:01;",
    ] {
        assert_eq!(parse(text).to_string(), "(a,0)({a,b},0.5)({},60)", "{text}");
    }
    assert_eq!(parse("time,t,door open\n0,1,1").to_string(), "({\"door open\",t},0)");
    assert_eq!(parse("time,event,hot\n0,door-open a.b,1.00E+00").to_string(), "({\"a.b\",\"door-open\",hot},0)");
    assert_eq!(parse("0\tt\n1\ttime").to_string(), "(t,0)(time,1)");
    assert_eq!(parse("event,time\nt,0\ntime,1").to_string(), "(t,0)(time,1)");
    assert_eq!(parse("time\n1\n2").to_string(), "({},1)({},2)");
}

#[test]
fn what_is_wrong_or_ambiguous_is_refused_with_its_line() {
    for (text, words) in [
        ("", "empty"),
        ("time,event\n", "empty"),
        ("(a,0)(b", "line 1, column 8: expected `,`"),
        ("(a,-1)", "negative"),
        ("(0,a)", "the time comes second"),
        ("(a,1/0)", "divides by zero"),
        ("@1 a\n@2 a\n\n@1.5 a", "1.5 on line 4 comes after 2 on line 2"),
        ("time,a\n2,1\n1,1", "1 on line 3 comes after 2 on line 2"),
        ("@0 a(1)", "no arguments"),
        ("@0 a @1 b", "line 1, column 6"),
        ("@0,5 a", "decimal point"),
        ("0,a\n1,b", "header"),
        ("1 000 a", "expected a proposition"),
        ("time,event\n0,a\n1,a,b", "line 3, column 5: this row has too many cells"),
        ("time,p\n0,1\n1,yes", "line 3, column 3: column `p` holds `yes`"),
        ("time,event,comment\n0,a,fine", "column `comment` holds `fine`"),
        ("time,p,p\n0,1,1", "two columns are named `p`"),
        ("time,timestamp,p\n0,0,1", "two columns could be the time"),
        ("0,1\ntime,p\n1,1", "line 1 looks like data"),
        ("@0 a\ntime,p\n1,1", "line 1 looks like data"),
        ("0 a\n1 b\ntime,p\n1,1", "line 1 looks like data"),
        ("Title\n(a,0)(b,1)\ntime,p\n1,1", "line 2 looks like data"),
        ("time,p\n20161231T235960Z,1", "leap seconds"),
        ("time,p\n2016-12-31T23:59:60Z,1", "leap seconds"),
        ("time,p\n,1", "no time"),
        ("time,event\n0,\"a\n1,b", "never closed"),
        ("time;p\n1.000;1\n2.500;1", "line 2, column 1: `1.000` is ambiguous"),
        ("time,p\n\"1,000\",1", "ambiguous"),
        ("time;p\n0,5;1\n1.5;1", "one decimal mark"),
        ("time;p\n1.234,5;1", "thousands"),
        ("time,p\n01/02/2024,1", "ISO 8601"),
        ("time,p\n2024-02-30T00:00:00,1", "ISO 8601"),
        ("time,p\n0,1\n2024-01-01,1", "mixes numbers and dates"),
        ("time,p\n2024-01-01T00:00:00,1\n2024-01-01T01:00:00Z,1", "UTC offset"),
    ] {
        let error = text.parse::<Word>().unwrap_err().to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}

#[test]
fn distances_are_exact_at_every_size() {
    let exactly_one: Formula = "X[1,1] b".parse().unwrap();
    for start in [
        "0.1",
        "1/3",
        "999999999999999999.7",
        "9223372036854775806",
        "0.1234567890123456789012345678901234567891",
        "1e500",
    ] {
        let start: Number = start.parse().unwrap();
        let later = &start + &1.into();
        assert!(exactly_one.holds(&parse(&format!("@{start} a\n@{later} b"))), "{start}");
        assert!(
            !exactly_one.holds(&parse(&format!("@{start} a\n@{} b", &later + &"1e-60".parse().unwrap()))),
            "{start}"
        );
    }
    assert!("X b".parse::<Formula>().unwrap().holds(&parse("@0 a\n@9223372036854775807 b")));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn logs_read_as_their_points_say(lines in prop::collection::vec(("[0-9]{1,3}(\\.[0-9]{1,3})?|[0-9]{17,21}(\\.[0-9]{0,20})?|[0-9]e-?[0-9]{1,2}|[0-9]/[1-9]", "( [ab]| longer_name){0,2}\r?"), 1..30)) {
        let mut lines: Vec<(Number, String, String)> = lines.into_iter().map(|(time, label)| (time.parse().unwrap(), time, label)).collect();
        lines.sort();
        let word = parse(&lines.iter().map(|(_, time, label)| format!("@{time}{label}\n")).collect::<String>());
        prop_assert_eq!((0..word.len()).map(|index| word.time(index)).collect::<Vec<_>>(), lines.iter().map(|line| line.0.clone()).collect::<Vec<_>>());
        prop_assert_eq!(&word, &Word::new(lines.iter().map(|(time, _, label)| (label.split_whitespace(), time.clone()))).unwrap());
        prop_assert_eq!(parse(&word.to_string()), word);
    }
}
