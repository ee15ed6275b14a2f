//! Log lines: `@0.3 a b`, one point a line.

use rustc_hash::FxHashMap;

use super::Word;
use super::builder::WordBuilder;
use super::cursor::Cursor;
use crate::error::Result;

/// Long logs repeat a few labels. Past this many, remembering more would only cost memory.
const REMEMBERED_LABELS: usize = 1 << 16;

pub(super) fn read(text: &str) -> Result<Word> {
    let bytes = text.as_bytes();
    let mut builder = WordBuilder::new(text, memchr::memchr_iter(b'\n', bytes).count() + 1);
    let mut known: FxHashMap<&[u8], u32> = FxHashMap::default();
    let mut start = 0;
    for end in memchr::memchr_iter(b'\n', bytes).chain([bytes.len()]) {
        if push_familiar(&mut builder, &known, &bytes[..end], start).is_none() {
            let mut cursor = Cursor { text, at: start, end };
            if cursor.has_more() {
                let letter = push_line(&mut builder, &mut cursor)?;
                if known.len() < REMEMBERED_LABELS {
                    known.insert(&bytes[builder.latest.end..end], letter);
                }
            }
        }
        start = end + 1;
    }
    builder.finish()
}

/// The usual line: a short decimal, then the very text that followed the time on an earlier line.
/// Anything else, errors included, is left to [`push_line`].
#[inline]
fn push_familiar(
    builder: &mut WordBuilder<'_>,
    known: &FxHashMap<&[u8], u32>,
    bytes: &[u8],
    start: usize,
) -> Option<()> {
    let first = start + usize::from(*bytes.get(start)? == b'@');
    let mut digits: i64 = 0;
    let mut read_digits = |mut at: usize| {
        while let Some(digit) = bytes.get(at).filter(|byte| byte.is_ascii_digit()) {
            digits = digits.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'));
            at += 1;
        }
        at
    };
    let point = read_digits(first);
    let end = if bytes.get(point) == Some(&b'.') { read_digits(point + 1) } else { point };
    // 19 digits fit 64 bits, so a wrap shows as a negative number.
    if point == first || end - first > 19 || digits < 0 {
        return None;
    }
    let letter = *known.get(&bytes[end..])?;
    builder.times.try_push_short(digits, (end - point).saturating_sub(1) as u32).then(|| {
        builder.letters.push(letter);
        builder.latest = first..end;
    })
}

fn push_line(builder: &mut WordBuilder<'_>, cursor: &mut Cursor<'_>) -> Result<u32> {
    let forms = "write (a,0)(b,0.5), or lines like `@0.5 a b` with a decimal point, or a table whose header has a column named time";
    cursor.eat('@');
    let (time, span) = cursor.time().map_err(|error| error.with_hint(forms))?;
    if !(cursor.rest().trim_end() == ";" || cursor.rest().chars().next().is_none_or(|c| c.is_whitespace() || c == '#'))
    {
        return Err(cursor.expected("a space after the time").with_hint(forms));
    }
    let mut names: Vec<String> = Vec::new();
    while cursor.has_more() {
        // MonPoly allows a `;` after a point.
        if cursor.eat(';') {
            if cursor.has_more() {
                return Err(cursor.expected("the end of the line, which holds one point"));
            }
            break;
        }
        names.push(cursor.name()?);
        if cursor.eat('(') {
            cursor.require(')', "`)`, since propositions take no arguments")?;
        }
        cursor.eat(',');
    }
    let letter = builder.alphabet.letter(names);
    builder.push(letter, time, span)?;
    Ok(letter)
}
