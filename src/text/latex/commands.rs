//! What the common commands and environments put on the page.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::Scanner;
use crate::text::is_among;

/// Each character, and the commands that print it.
const SIGNS: [(&str, &str); 47] = [
    ("ε", "epsilon varepsilon eps textepsilon upepsilon upvarepsilon"),
    ("λ", "lambda textlambda"),
    ("Λ", "Lambda"),
    ("δ", "delta"),
    ("Δ", "Delta"),
    ("Σ", "Sigma sum varSigma"),
    ("σ", "sigma"),
    ("∅", "emptyset varnothing empty phi Phi varphi O o"),
    ("→", "to rightarrow longrightarrow mapsto longmapsto textrightarrow rightarrowtail"),
    ("⇒", "Rightarrow Longrightarrow implies"),
    ("←", "leftarrow gets longleftarrow"),
    ("↔", "leftrightarrow rightleftarrows leftrightarrows"),
    ("▷", "rhd triangleright vartriangleright blacktriangleright"),
    ("*", "ast star bigstar textasteriskcentered"),
    ("∪", "cup"),
    ("|", "mid vert textbar |"),
    ("∖", "setminus backslash smallsetminus"),
    ("·", "cdot circ bullet"),
    ("×", "times"),
    ("∈", "in"),
    ("∉", "notin"),
    ("∀", "forall"),
    ("⊆", "subseteq subset"),
    ("≠", "neq ne"),
    ("⊥", "bot perp"),
    ("✓", "checkmark"),
    ("∴", "therefore"),
    ("…", "dots ldots cdots vdots"),
    ("'", "prime textquotesingle"),
    ("\"", "textquotedbl"),
    ("(", "langle lparen"),
    (")", "rangle rparen"),
    ("{", "{ lbrace textbraceleft"),
    ("}", "} rbrace textbraceright"),
    ("\\", "textbackslash"),
    ("^", "textasciicircum ^"),
    ("~", "textasciitilde sim ~"),
    ("<", "textless lt"),
    (">", "textgreater gt"),
    ("␣", "textvisiblespace"),
    ("_", "_ textunderscore"),
    ("#", "#"),
    ("$", "$ textdollar"),
    ("%", "%"),
    ("&", "&"),
    (":", "colon"),
    (" ", ", ; : > quad qquad enspace hfill space"),
];

/// These change only the look of what follows.
const LOOKS: &str = "text texttt textbf textit textrm textsf textsc textsl textup textnormal emph \
    mathtt mathrm mathbf mathit mathsf mathcal mathbb mathscr mathnormal boldsymbol bm \
    operatorname mathop ensuremath mbox hbox makebox underline uline boxed fbox framebox makecell \
    thead shortstack substack centerline caption tt bf it rm sf em sc ttfamily bfseries itshape \
    rmfamily sffamily scshape normalfont tiny scriptsize footnotesize small normalsize large Large \
    LARGE huge Huge displaystyle textstyle scriptstyle left right big Big bigl bigr Bigl Bigr bigg \
    Bigg ! / - centering raggedright noindent indent xspace strut relax protect nonumber notag \
    hline toprule midrule bottomrule hrule hrulefill maketitle tableofcontents newpage clearpage \
    pagebreak smallskip medskip bigskip vfill qed qedhere square blacksquare";

/// These print nothing of their first arguments, by how many there are.
const SILENT: [&str; 2] = [
    "hspace vspace phantom hphantom vphantom label tag color textcolor colorbox cellcolor rowcolor \
     cline cmidrule scalebox raisebox rotatebox parbox cite title author date pagestyle \
     thispagestyle usepackage usetikzlibrary tikzset documentclass sout st xout cancel bcancel \
     xcancel",
    "diagbox backslashbox slashbox resizebox setlength rule fontsize multirow multicolumn",
];

const FORMULAS: &str = "equation align gather displaymath multline eqnarray flalign alignat math";
const TABLES: &str = "tabular tabularx longtable array tblr matrix";
const LISTINGS: &str = "verbatim Verbatim lstlisting minted alltt";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Environment {
    Picture,
    Table,
    Formula,
    Listing,
    Other,
}

impl Environment {
    pub(crate) fn of(name: &str) -> Self {
        match name.trim_end_matches('*') {
            "tikzpicture" => Self::Picture,
            name if is_among(TABLES, name) => Self::Table,
            name if is_among(FORMULAS, name) => Self::Formula,
            name if is_among(LISTINGS, name) => Self::Listing,
            _ => Self::Other,
        }
    }
}

pub(crate) fn is_verbatim_command(command: &str) -> bool {
    is_among("verb Verb lstinline mintinline mint", command)
}

pub(crate) fn is_known(command: &str) -> bool {
    command.len() > 1 && (command == "begin" || printed(command, &mut Scanner::new("")).is_some())
}

/// What a command prints, and how many of its arguments it does not.
#[derive(Clone, Copy)]
struct Effect {
    prints: &'static str,
    silent_arguments: usize,
}

static EFFECTS: LazyLock<FxHashMap<&str, Effect>> = LazyLock::new(|| {
    let signs = SIGNS.map(|(prints, names)| (names, Effect { prints, silent_arguments: 0 }));
    let blanks = [LOOKS, SILENT[0], SILENT[1]].into_iter().zip(0..);
    let blanks =
        blanks.map(|(names, silent_arguments)| (names, Effect { prints: "", silent_arguments }));
    let each =
        blanks.chain(signs).flat_map(|(names, it)| names.split(' ').map(move |name| (name, it)));
    each.chain([(" ", Effect { prints: " ", silent_arguments: 0 })]).collect()
});

/// What the command prints. The arguments that it does not print are passed over.
pub(super) fn printed(command: &str, scanner: &mut Scanner) -> Option<&'static str> {
    let effect = EFFECTS.get(command)?;
    if effect.silent_arguments > 0 {
        scanner.eat("*");
        scanner.optional();
        for _ in 0..effect.silent_arguments {
            scanner.argument();
        }
    } else if ["makecell", "shortstack", "makebox", "framebox"].contains(&command) {
        scanner.optional();
    }
    Some(effect.prints)
}

/// Passes over what stands between `\begin{name}` and the content.
pub(super) fn skip_arguments(environment: &str, scanner: &mut Scanner) {
    let required = match environment {
        "tabular*" | "tabularx" => 2,
        "tabular" | "longtable" | "array" | "tblr" | "minipage" | "subfigure" | "multicols"
        | "minted" | "alignat" | "alignat*" | "adjustbox" => 1,
        _ => 0,
    };
    // In a formula or on a new line, a bracket is content.
    if scanner.rest.starts_with('[') && Environment::of(environment) != Environment::Formula {
        scanner.optional();
    }
    for _ in 0..required {
        scanner.group();
    }
}

/// Passes over the `[2pt]` of a line break.
pub(super) fn skip_extra_space(scanner: &mut Scanner) {
    let mut ahead = *scanner;
    let is_length =
        |it: &str| ["pt", "em", "ex", "cm", "mm", "in"].iter().any(|unit| it.ends_with(unit));
    if scanner.rest.starts_with('[') && ahead.optional().is_some_and(is_length) {
        *scanner = ahead;
    }
}
