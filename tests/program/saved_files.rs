//! Files as people save them.

use crate::harness::*;

#[test]
fn ordinary_files_give_the_clean_files_answers() {
    let marked = format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n"));
    let mixed: String = SAMPLE
        .lines()
        .zip(["\n", "\r\n", "\r"].iter().cycle())
        .map(|(line, end)| format!("{line}{end}"))
        .collect();
    let texts = [
        marked.clone(),
        mixed,
        SAMPLE.replace('\n', "\r"),
        SAMPLE.replace(' ', "\t"),
        SAMPLE.replace('\n', "  \n\n"),
        SAMPLE.trim_end().to_owned(),
        format!("{SAMPLE}\x1a"),
        format!("{}\x1a\r\n", SAMPLE.trim_end()),
        SAMPLE.replace(' ', " 000000000000000000000"),
        SAMPLE.replace('\n', " "),
        SAMPLE.replace(' ', "\u{a0}"),
        SAMPLE.replace(' ', "\u{3000}"),
        "\n".repeat(2 << 20) + SAMPLE,
    ];
    let encoded: [Vec<u8>; 4] = [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        SAMPLE.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        SAMPLE.bytes().map(|byte| if byte == b' ' { 0xa0 } else { byte }).collect(),
    ];
    for input in texts.map(String::into_bytes).into_iter().chain(encoded) {
        Folder::with(input).run("kpaths in && cat in | kpaths && gzip < in | kpaths").is(
            &ANSWERS.repeat(3),
            "",
            0,
        );
    }
}

#[test]
fn gzip_may_have_several_members() {
    let script =
        "(head -c 101 in | gzip; tail -c +102 in | gzip) > packed; kpaths packed && cat packed | kpaths";
    Folder::with(SAMPLE).run(script).is(&ANSWERS.repeat(2), "", 0);
}

#[test]
fn cut_or_corrupt_gzip_is_an_error() {
    let folder = Folder::with(SAMPLE);
    folder.run("gzip < in > packed").success();
    let packed = std::fs::read(folder.path("packed")).unwrap();
    let mut wrong_checksum = packed.clone();
    wrong_checksum[packed.len() - 6] ^= 1;
    for (damaged, answers) in
        [(&packed[..12], ""), (&packed[..packed.len() - 3], ANSWERS), (&wrong_checksum, ANSWERS)]
    {
        folder.write("in", damaged);
        for script in ["kpaths in", "cat in | kpaths"] {
            folder.run(script).fails(answers, "the gzip stream is cut short or corrupt", 1);
        }
    }
}

#[test]
fn odd_endings_are_warnings() {
    let unterminated = "in: the input ends without 0 0 0 0 0; it may have been cut short";
    for (input, answers, warning) in [
        (datasets().to_owned(), ANSWERS, unterminated),
        (format!("{}\x1a", datasets().trim_end()), ANSWERS, unterminated),
        (format!("{SAMPLE}\n{SAMPLE}"), ANSWERS, "in:35:1: data after 0 0 0 0 0 is not answered"),
        (String::new(), "", "in: the input is empty"),
        ("\u{feff} \r\n".to_owned(), "", "in: the input is empty"),
    ] {
        let folder = Folder::with(input);
        folder.run("kpaths in").is(answers, &format!("kpaths: warning: {warning}\n"), 0);
        folder.run("cat in | kpaths").is(answers, &format!("kpaths: warning: <stdin>{}\n", &warning[2..]), 0);
    }
}
