//! Cells whose text is a list, as Python, JSON or NumPy print one. OSMnx gives such a list of tags to a
//! street that it has merged from several ways.

/// How a list starts. A tuple counts only if it starts with a string, since `(5)` may be a negative number.
const OPENINGS: [&[u8]; 4] = [b"[", b"array([", b"('", b"(\""];
/// The items that stand for no value.
const BLANKS: [&str; 5] = ["None", "null", "nan", "NaN", "<NA>"];
/// The items other than numbers that are written without quotes.
const WORDS: [&str; 4] = ["true", "false", "True", "False"];

/// The items of a list, or `None` if the cell is not one. Nested lists are flattened, and an item that
/// stands for no value is empty.
#[inline]
pub(super) fn items(cell: &[u8]) -> Option<Vec<String>> {
    if !OPENINGS.iter().any(|opening| cell.starts_with(opening)) {
        return None;
    }
    parse(&String::from_utf8_lossy(cell))
}

fn parse(mut rest: &str) -> Option<Vec<String>> {
    // NumPy puts only white space between items.
    let is_separator = |character: char| character == ',' || character.is_whitespace();
    let mut items = Vec::new();
    let mut depth = 0_usize;
    loop {
        rest = rest.trim_start_matches(is_separator);
        let word_end = rest.find(|character| is_separator(character) || "[]()".contains(character))?;
        let (word, after) = rest.split_at(word_end);
        rest = match (word.chars().next(), after.chars().next()) {
            (Some(quote @ ('\'' | '"')), _) => {
                let (item, after) = string(&rest[1..], quote)?;
                items.push(item);
                after
            }
            // A word before a bracket only gives a type, as in `np.float64(2.5)`.
            (None, Some('[')) | (_, Some('(')) => {
                depth += 1;
                &after[1..]
            }
            (None, _) if depth <= 1 => return (after.trim_end().len() == 1).then_some(items),
            (None, _) => {
                depth -= 1;
                &after[1..]
            }
            _ if word.starts_with("dtype=") => after,
            _ => {
                items.push(unquoted_item(word)?.to_owned());
                after
            }
        };
    }
}

/// Returns `None` for a word that no list has without quotes, so that text such as `[closed]` stays text.
fn unquoted_item(word: &str) -> Option<&str> {
    // NumPy's truth values are `np.True_` and `np.False_`.
    let word = word.trim_start_matches("np.").trim_end_matches('_');
    if BLANKS.contains(&word) {
        return Some("");
    }
    (WORDS.contains(&word) || word.parse::<f64>().is_ok()).then_some(word)
}

/// Reads a string up to its closing `quote`. Returns its trimmed value and the text after it.
fn string(text: &str, quote: char) -> Option<(String, &str)> {
    // JSON escapes UTF-16 code units, so one character may take two escapes.
    let mut units: Vec<u16> = Vec::new();
    let mut characters = text.chars();
    loop {
        let code = match characters.next()? {
            character if character == quote => break,
            '\\' => escaped_code(&mut characters)?,
            character => character.into(),
        };
        match u16::try_from(code) {
            Ok(unit) => units.push(unit),
            Err(_) => units.extend_from_slice(char::from_u32(code)?.encode_utf16(&mut [0; 2])),
        }
    }
    Some((String::from_utf16_lossy(&units).trim().to_owned(), characters.as_str()))
}

/// Reads what follows a backslash, and returns the code that it stands for.
fn escaped_code(characters: &mut std::str::Chars<'_>) -> Option<u32> {
    let digit_count = match characters.next()? {
        'x' => 2,
        'u' => 4,
        'U' => 8,
        'n' => return Some('\n'.into()),
        'r' => return Some('\r'.into()),
        't' => return Some('\t'.into()),
        character => return Some(character.into()),
    };
    let digits: String = characters.take(digit_count).collect();
    u32::from_str_radix(&digits, 16).ok()
}
