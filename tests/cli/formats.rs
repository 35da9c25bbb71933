//! Automata and text as students save them.

use crate::scratch::{Ran, Scratch};

fn against(content: impl AsRef<[u8]>, regex: &str) -> Ran {
    let scratch = Scratch::new();
    scratch.write("answer.txt", content);
    scratch.run(&["equiv", "answer.txt", regex, "--alphabet", "ab"])
}

/// Two states, p (the start) and q (accepting), with edges of (from, label, to).
fn jflap(edges: &[(u8, &str, u8)]) -> String {
    let edges = edges.iter().map(|(from, read, to)| {
        format!(
            "<transition><from>{from}</from><to>{to}</to><read>{read}</read></transition>&#13;\n"
        )
    });
    format!(
        "<structure><type>fa</type>\n<state id='0' name='p'><initial/></state>\n<state id='1' \
         name='q'><final/></state>\n{}</structure>",
        edges.collect::<String>()
    )
}

#[test]
fn every_kind_of_file_is_recognised_by_its_content() {
    let jflap8 = concat!(
        "<structure type='editor_panel'><structure type='fsa'><structure type='state_set'>",
        "<state><id>0</id></state><state><id>1</id></state></structure>",
        "<structure type='start_state'><state><id>0</id></state></structure>",
        "<structure type='final_states'><state><id>1</id></state></structure>",
        "<structure type='transition_set'><fsa_trans><input>a</input><from><id>0</id></from>",
        "<to><id>0</id></to></fsa_trans><fsa_trans><input>b</input><from><id>0</id></from>",
        "<to><id>1</id></to></fsa_trans></structure></structure></structure>",
    );
    let files = [
        &jflap(&[(0, "a", 0), (0, "b", 1)]),
        jflap8,
        "<structure><type>re</type><expression>(!+aa*)b</expression></structure>",
        "<structure type='regex'><exp>a*b</exp></structure>",
        "start = 1\naccept = [2]\n[transitions]\n1 = { a = 1, b = [2] }",
        concat!(
            r#"{"states": [1, 2], "input_symbols": ["a", "b"], "transitions": {"1": {"a": 1, "#,
            r#""b": [2]}}, "initial_state": 1, "final_states": [2]}"#,
        ),
        concat!(
            r#"{"nodes": [{"text": ""}, {"isAcceptState": true}], "links": [{"type": "#,
            r#""StartLink", "node": 0}, {"type": "SelfLink", "node": 0, "text": "a"}, "#,
            r#"{"type": "Link", "nodeA": 0, "nodeB": 1, "text": "b"}]}"#,
        ),
        "states = {p, q} // two\ninput_alphabet = {a,b}\nstart_state = p\naccept_states = {q}\n\
         delta =\np,a -> p; p,b -> {q};",
        "My answer:\n```mermaid\nstateDiagram-v2\n%% loop\n[*] --> p\np --> p: a\np --> q:::bold : \
         b\nnote left of q\n  done\nend note\nq --> [*]\n```\nThat is all.",
        concat!(
            r#"{"states": [1, 2, 3], "transitions": {"1": {"a": 1, "b": 2, "b": 3}}, "#,
            r#""initial_state": 1, "final_states": [2]}"#,
        ),
        "alphabet = 'a, b'\nstart = 1\naccept = [2]\ntransitions.1 = { a = 1, b = 2 }\n\
         transitions.3 = { 'a,b' = 3 }",
        "<p>(ε+a<span style='vertical-align: super'>+</span>)<span>b</span></p>",
        "start = “p”\naccept = [“q”]\ntransitions.p = { a = “p”, b = ‘q’ }",
        "70 70 a\n70 9000 b\n9000\n",
        "```\na*b\n```\n",
        "# Answer\n```toml\nstart = 1\naccept = [2]\ntransitions.1 = { a = 1, b = 2 }\n```\n",
    ];
    for file in files {
        against(file, "a*b").exits(0);
    }
}

#[test]
fn tables_are_read_as_people_type_them() {
    let tables = [
        "Question 2\n\nstate  a  b\n-> p   p  q\n * q   -  -\n",
        "      a    b\n→p    {p}  {q}\n*q    Φ    {}\n",
        "δ | a | b\n--+---+--\n>p | p | q\nq* |  |\n",
        "| | state | a | b |\n|---|---|---|---|\n| → | p | p | q |\n| \\* | q | | |\n",
        "Homework,,\n,,\nstate,a,b\n->p,\"p, r\",q\nr,,q\n*q,,\n",
        "\ta\tb\n->p\tp\tq\n*q\t\t\n",
        "| state | a | b |\n|-|-|-|\n| → **p** | p | q |\n| * q | | |\n",
        "state;a;b;accepting\n->p;p;q;no\nq;;;yes\n",
        "state    a      b      λ\n-> s                   p, r\n   p     p      q\n   r\n  *q\n",
        "state a b\n->{p,r} {r, p} {q}\n*{q} ∅ ∅\n∅ ∅ ∅\n",
        "state a b\n->p p -\n->r - q\n->s r -\n*q - -\n->t t q\n",
        concat!(
            "<table><tr><td></td><td>a</td><td>b</td></tr><tr><td>-&gt;p</td><td><p>p</p></td>",
            "<td>q</td></tr><tr><td>*q</td><td>&nbsp;</td><td></td></tr></table>",
        ),
    ];
    for table in tables {
        against(table, "a*b").exits(0);
    }
}

#[test]
fn a_broken_file_is_refused_with_the_place_and_the_cause() {
    let cases = [
        ("state a b\n->p p r\n*q - -\n", "line 2: this row names the state `r`"),
        ("state a b\n->p p q q\n*q - -\n", "line 2: the header has 2 columns"),
        ("state     a b\n->p q\n*q - -\n", "write - where there is no move"),
        ("state a b\n->p p p\np p p\n", "line 3: the state `p` is given twice"),
        (&jflap(&[(0, "a", 7)]), "line 4: a transition names the state `7`"),
        (&jflap(&[(0, "a", 1)]).replace("<initial/>", ""), "choose Initial"),
        (&jflap(&[(0, "a(", 1)]), "the label \"a(\" on the edge from p to q"),
        ("state,a,final\n->p,p,F\n", "line 2: it is not clear whether \"F\" means accepting"),
        ("<structure><type>fa", "the XML is damaged"),
        (
            "start = 'p'\naccept = ['p']\nstats = []\n",
            "line 3: unknown key `stats`; did you mean `states`?",
        ),
        ("0\t1\ta\ta\n1\t2\ta\tb\n", "line 2: the input and output symbols differ"),
        (" \n", "the file is empty"),
    ];
    for (file, message) in cases {
        against(file, "a").exits(2).says("answer.txt").says(message);
    }
}

#[test]
fn other_things_are_named_as_what_they_are() {
    let cases: [(&[u8], &str); 7] = [
        (b"<structure><type>pda</type></structure>", "a pushdown automaton"),
        (b"<structure><type>turing</type></structure>", "a Turing machine"),
        (b"<?xml version='1.0'?>\n<!DOCTYPE svg PUBLIC 'a' 'b'>\n<svg></svg>", "an image"),
        (b"%PDF-1.7\n", "a PDF"),
        (b"\x89PNG\r\n", "an image"),
        (b"<p><img src='scan.png'></p>", "an image"),
        (b"PK\x03\x04....word/document.xml", "a Word file"),
    ];
    for (file, kind) in cases {
        against(file, "a").exits(2).says(&format!("this is {kind}; hand in"));
    }
}

#[test]
fn odd_edge_labels_are_read_as_meant_with_a_warning() {
    for (label, meant) in
        [("a, b", "a+b"), ("b ", "b"), ("λ", "ε"), ("[a-z]", "a+b"), ("a+bb*", "a+bb*")]
    {
        against(jflap(&[(0, label, 1)]), meant).exits(0).says(&format!("the label \"{label}\""));
    }
    assert_eq!(
        against(jflap(&[(0, "ab", 1), (0, "aa", 1), (1, "", 0)]), "(aa+ab)^+").exits(0).stderr,
        ""
    );
}

#[test]
fn encodings_and_wrappers_change_nothing() {
    let text = "(a·b)*\u{a0}+ ε\r\n";
    let utf16 = |mark: &str, to_bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>()
    };
    let files = [
        format!("\u{feff}{text}").into_bytes(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        concat!(
            r"{\rtf1\ansi\ansicpg1252{\fonttbl\f0\fswiss Helvetica;}{\*\expandedcolortbl;;}",
            r"\f0\fs24 (a\'b7b)\super *\nosupersub  + \uc0\u949 }"
        )
        .into(),
        b"<!DOCTYPE html><html><head><title>a</title></head><body><h1>List: x</h1>\n\
            <div>\n<p>(a&middot;b)<sup>*</sup>&nbsp;+ \
            &epsilon;<br></p></div></body></html>"
            .into(),
        b"(ab)<sup>*</sup> + &#949;".into(),
    ];
    for file in files {
        assert_eq!(against(file, "(ab)*").exits(0).stderr, "");
    }
    against(b"// r\xe9ponse \xe0 la premi\xe8re question\n(a\xb7b)*", "(ab)*")
        .exits(0)
        .says("windows-1252");
    against(b"a+\xe5", "a+ε").exits(0).says("windows-1253");
    against(b"state a\n\xa1\xfa*p p\n", "a*").exits(0).says("GBK");
    against(b"a\xa7", "a").exits(2).says("save it as UTF-8: line 1");
}

#[test]
fn deeply_nested_files_are_refused_without_a_crash() {
    let depth = 200_000;
    for file in [
        format!("<structure>{}", "<a>".repeat(depth)),
        format!("{{\"states\": {}", "[".repeat(depth)),
        format!("accept = {}", "[".repeat(depth)),
        format!("{{\\rtf1{}(", "{".repeat(depth)),
    ] {
        against(file, "a").exits(2);
    }
}

#[test]
fn what_is_passed_over_earns_a_warning() {
    against("(a+b)*\nstate a\n->*p p", "a*").exits(0).says("\"(a+b)*\" stands above the table");
    against("X = b\nY = a\n", "a").exits(0).says("the part `X` is never used");
    assert_eq!(against("X = a\nY = X\n", "a").exits(0).stderr, "");
    against("start = 'p'\naccept = 'p'\nalphabet = 'a,b'\ntransitions.p.'a,b' = 'p'", "(a+b)*")
        .exits(0);
    Scratch::new()
        .run(&["equiv", "a+?", "a*", "--dialect", "unix"])
        .exits(0)
        .says("not as lazy matching");
    Scratch::new().run(&["equiv", r"[\d]", "[0-9]", "--dialect", "unix"]).exits(0).says("perl");
}

#[test]
fn small_files_that_stand_for_a_great_deal_stay_small() {
    let rows: Vec<String> = (0..15_000).map(|number| format!("s{number}\n")).collect();
    against(format!("state{}\n->s\n{}", " a".repeat(15_000), rows.concat()), "∅").exits(0);
    against(jflap(&[(0, &"a-\u{e0000},".repeat(2_000), 1)]), "a+b").exits(0);
    let long_name = format!("start = '{}'\naccept = []", "x".repeat(100_000));
    assert!(Scratch::new().run_with_input(&["run", "-", ""], long_name).stdout.len() < 400);
}
