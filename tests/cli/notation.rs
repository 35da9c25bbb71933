//! Regexes as courses write them.

use nerode::automata::Alphabet;
use nerode::regex::{Dialect, Notation, Regex};

fn read(text: &str, dialect: Dialect, alphabet: &str) -> Result<String, String> {
    let notation = Notation::new(dialect);
    let notation = if alphabet.is_empty() {
        notation
    } else {
        notation.with_alphabet(Alphabet::new(alphabet.chars()))
    };
    Regex::parse(text, &notation).map(|regex| regex.to_string()).map_err(|error| error.to_string())
}

#[test]
fn every_spelling_is_read_in_both_dialects() {
    let spellings: [(&[&str], &str); 9] = [
        (&["a|b", "a∪b", r"a\cup b", r"a \mid b", "aUb", "Σ", "∑", r"\Sigma"], "a+b"),
        (
            &[
                "a b",
                "a·b",
                "a⋅b",
                "a∘b",
                "a◦b",
                r"a\cdot b",
                r"a\circ b",
                "a\u{a0}\u{200b}b",
                "𝑎𝑏",
                "“ab”",
            ],
            "ab",
        ),
        (
            &[
                "a*",
                "a∗",
                "a^*",
                "a^{*}",
                r"a^\ast",
                r"$\left(\texttt{a}\right)^*$",
                r"\(\mathtt{a}^*\)",
            ],
            "a*",
        ),
        (&["a^+", "a⁺", "a^{+}"], "a^+"),
        (&["a^3", "a^{3}", "a³"], "a^{3}"),
        (
            &[
                "ε",
                "ϵ",
                "λ",
                "Λ",
                "()",
                r"\epsilon",
                r"\varepsilon",
                r"\lambda",
                "e",
                "eps",
                "epsilon",
                "lambda",
                "!",
                "_",
                "$",
            ],
            "ε",
        ),
        (&["∅", "Ø", "ø", "Φ", "{}", r"\emptyset", r"\varnothing"], "∅"),
        (&["X = a|b // either\nY = X X\nY*", "X = (a|b);\n(X X)*"], "((a+b)(a+b))*"),
        (&["a |\n b", "(a\n|b)", "R = a|b"], "a+b"),
    ];
    for dialect in [Dialect::Textbook, Dialect::Unix] {
        for (texts, meant) in spellings {
            for text in texts {
                assert_eq!(
                    read(text, dialect, "ab").as_deref(),
                    Ok(meant),
                    "{text} in {dialect:?}"
                );
            }
        }
    }
}

#[test]
fn the_dialects_differ_where_they_should() {
    let cases = [
        ("0+1*", Dialect::Textbook, "0+1*"),
        ("0+1*", Dialect::Unix, "0^+1*"),
        (r"\\{2}0\texttt{1}", Dialect::Unix, r"\\^{2}01"),
        ("0.1", Dialect::Textbook, "01"),
        ("0.1", Dialect::Unix, "0(0+1+2)1"),
        ("1{0,1}*", Dialect::Textbook, "1(0+1)*"),
        ("[0+1]*", Dialect::Textbook, "(0+1)*"),
        ("^1{2,}[0-1]{1,2}[^0]$", Dialect::Unix, "1^{2,}(0+1)^{1,2}(1+2)ε"),
    ];
    for (text, dialect, meant) in cases {
        assert_eq!(read(text, dialect, "012").as_deref(), Ok(meant), "{text}");
    }
}

#[test]
fn the_alphabet_wins() {
    let cases = [
        ("e", "de", "e"),
        ("aUb", "", "aUb"),
        ("1+1|1", "1+", r"1\+1+1"),
        (r"\left(()\right)*", "()", r"(\(\))*"),
        ("0^21", "01", "0^{2}1"),
        ("0^10", "01", "0^{10}"),
        (r"a\+", "", r"a\+"),
        ("ac", "ab", "ac"),
        ("e\u{301}", "é", "é"),
    ];
    for (text, alphabet, meant) in cases {
        assert_eq!(read(text, Dialect::Textbook, alphabet).as_deref(), Ok(meant), "{text}");
    }
}

#[test]
fn an_error_shows_the_line_a_caret_and_the_way_out() {
    let error = read("// first\nε(a+b", Dialect::Textbook, "ab").unwrap_err();
    assert_eq!(
        error,
        "line 2, column 2: this `(` is never closed; add its partner\n    ε(a+b\n     ^"
    );
    let cases = [
        ("(ab)+", "`^+`"),
        ("$(ab)+$", "`^+`"),
        ("a)", "closes nothing"),
        ("*a", "before it"),
        ("a||b", "after it"),
        ("a^n", "variable power"),
        ("a{3}", "unix dialect"),
        ("[ab]", "unix dialect"),
        ("a#", "write `\\`"),
        (r"a\cap b", "not a known command"),
        ("a\nb", "second regex"),
        ("ab = a\nab", "another name"),
        ("// nothing", "no regex"),
    ];
    for (text, advice) in cases {
        assert!(read(text, Dialect::Textbook, "ab").unwrap_err().contains(advice), "{text}");
    }
    assert!(read("a{3,2}", Dialect::Unix, "ab").unwrap_err().contains("smaller number first"));
}

#[test]
fn oversized_regexes_are_refused_and_deep_parentheses_are_not() {
    let read = |text: &str| read(text, Dialect::Textbook, "ab");
    assert_eq!(
        read(&format!("{}a{}", "(".repeat(100_000), ")".repeat(100_000))).as_deref(),
        Ok("a")
    );
    assert!(read(&format!("a{}", "*".repeat(1_001))).unwrap_err().contains("nested more than"));
    assert!(read("((a^999)^999)^999").unwrap_err().contains("written out"));
    let doubling: Vec<String> =
        (0..60).map(|level| format!("X{}_ = X{level}_ X{level}_\n", level + 1)).collect();
    assert!(read(&format!("X0_ = a\n{}", doubling.concat())).unwrap_err().contains("written out"));
}
