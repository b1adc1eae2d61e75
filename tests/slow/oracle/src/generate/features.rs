//! What the state machine above the matcher adds to a grammar. Each feature is generated on its own, so
//! every combination occurs.

use super::builder::{Builder, Kind, Rule};
use crate::callbacks::WINDOW;

/// An opener, its `until`, and its `nested` or the empty string.
const DELIMITERS: &[(&str, &str, &str)] = &[
    (r"/\*", "*/", ""),
    (r"/\*", "*/", "/*"),
    (r"\(\*", "*)", "(*"),
    ("'", "'", ""),
    ("«", "»", "«"),
    ("#", "\n", ""),
    (r#"r(?<x>#*)""#, "\"{x}", ""),
    (r"\[(?<x>=*)\[", "]{x}]", ""),
    (r"\[(?<x>=*)\[", "]{x}]", "[{x}["),
    ("<<(?<x>[abé]+)\n", "\n{x}", ""),
    // Closers that overlap themselves, or overlap the nested text, or start as it does.
    ("<", "aab", ""),
    ("<", "abab", "ba"),
    ("<", "ab", "aba"),
    ("<", "aba", "ab"),
    ("<", "aaa", "a<"),
    ("<(?<x>[ab]+):", "{x}", ""),
    ("<(?<x>[ab]+):", "{x}{x}", "<{x}"),
    ("<(?<x>a+|ab)(?<y>b*)", "{y}>{x}", "{x}"),
    (r"\$(?<x>[a-c]*)\$", "${x}$", ""),
    // Nested texts that hold the closer, so that the search has to read past it.
    ("<", "b", "abc"),
    ("<", ">", "<>>>"),
    ("<", "-", "a-aaaaaaaaaa"),
    // A closer that is longer than a vector.
    ("<!", "--------------------------------->", ""),
];

/// A pattern that can match the empty string, and the key that allows that.
const EMPTY_RULES: &[(&str, &str)] = &[
    (r"\z", ""),
    (r"\z", ""),
    (r"\n|\z", ""),
    (r";|(?m:$)", ""),
    ("(?mR:$)", ""),
    ("", r#"followed_by = "\n""#),
    ("", r#"followed_by = "[?@~]|\\z""#),
    ("", r#"followed_by = "[a@]*!""#),
    ("", r#"not_followed_by = "[a-z ]""#),
    ("", r#"not_followed_by = "[@?]*;""#),
    ("@*", r#"followed_by = "[?é]""#),
    ("(?m:^)", r#"followed_by = "[^a]""#),
    (r"(?-u:\b)", r#"not_followed_by = "b""#),
];

const CHANGES: &[&str] = &[
    "push = Inner",
    "push = Main",
    "push = Last",
    "pop",
    "pop",
    "pop = or_stay",
    "pop = or_stay",
    "switch = Inner",
    "switch = Main",
    "switch = Inner, push = Last",
    "switch = Main, push = Inner",
];

/// A few short rules, so that the features meet each other often.
pub fn few_rules(builder: &mut Builder) {
    builder.add_any(
        Kind::Skip,
        &[" ", " +", r"[ \t\f]+", r"[ \t]+|\\\n", r"\s+"],
    );
    builder.add_any(Kind::Token, &["a", "ab", "b", "aab"]);
    builder.add_any(
        Kind::Regex,
        &["[a-c]+", "[a-cé]", "a+b", "[ab]*c", "(?m:^)[a-c]+"],
    );
    builder.add_any(Kind::Regex, &["[0-9]+", "[;,]", "@[a@]*;", r#""[^"]*""#]);
}

/// Adds some of the features to the rules that `builder` has.
pub fn add(builder: &mut Builder) {
    let [has_modes, has_layout] = [2, 3].map(|count| builder.one_in(count));
    if builder.one_in(3) {
        rejects(builder);
    }
    if builder.one_in(2) {
        delimited(builder);
    }
    if has_layout {
        layout(builder);
    }
    let first_empty = builder.rules.len();
    if builder.one_in(2) {
        empty_rules(builder);
    }
    if has_modes {
        modes(builder, first_empty);
    }
    if builder.one_in(3) {
        fallbacks(builder, has_modes);
    }
    groups(builder);
    if builder.one_in(2) {
        previous_tokens(builder, has_layout);
    }
    if builder.one_in(2) {
        callbacks(builder);
    }
}

/// Adds some of the features that leave a grammar its batch kernel.
pub fn add_to_kernel(builder: &mut Builder) {
    for feature in [rejects, delimited, empty_rules, callbacks] {
        if builder.one_in(2) {
            feature(builder);
        }
    }
    if builder.one_in(3) {
        fallbacks(builder, false);
    } else if builder.one_in(2) {
        // The kernel serves modes that differ in few tokens.
        builder.settings.push("mode Inner: Main".to_owned());
        builder
            .add(Kind::Token, "{")
            .key("push = Inner, priority = 1");
        builder.add(Kind::Token, "}").key("mode = Inner, pop");
        builder
            .add_any(Kind::Skip, &[r"\n", ",", "[0-9]+x"])
            .key("mode = Inner");
    }
}

fn rejects(builder: &mut Builder) {
    let patterns = [
        "[0-9]+[a-z]+",
        "[a-c]{2}",
        r#""[^"\n]*"#,
        "[?@]+",
        "a+;",
        " +\t",
    ];
    for _ in 0..builder.rng.usize(1..3) {
        builder.add_any(Kind::Reject, &patterns);
    }
}

fn delimited(builder: &mut Builder) {
    for _ in 0..builder.rng.usize(1..3) {
        let (opener, until, nested) = builder.pick(DELIMITERS);
        let kind = builder.pick(&[
            Kind::Regex,
            Kind::Regex,
            Kind::Skip,
            Kind::Skip,
            Kind::Reject,
        ]);
        let fields = builder.pick(&["", "(Span)", " { body: Span }", " { x: Span, body: Span }"]);
        let is_named = kind == Kind::Skip && builder.one_in(2);
        let rule = builder.add(kind, opener).key("priority = 1");
        rule.condition("until", until);
        if !nested.is_empty() {
            rule.condition("nested", nested);
        }
        if is_named {
            rule.key(r#"name = "comment""#);
        }
        rule.fields = match fields.contains("x:") && !opener.contains("(?<x>") {
            true => String::new(),
            false => fields.to_owned(),
        };
    }
}

fn layout(builder: &mut Builder) {
    let mut keys = "newline = Newline, indent = Indent, dedent = Dedent".to_owned();
    let ends = [
        r"\n",
        r"\r\n?|\n",
        r"\r\n?|\n",
        r"[\n;]",
        r"\n|\z",
        r"\n *",
        r"\n+",
    ];
    let newline = builder.add_any(Kind::Regex, &ends);
    newline.of_variant("Newline").key("priority = 1");
    let kind = builder.pick(&[Kind::Skip, Kind::Regex]);
    let spaces = builder.add_any(kind, &[r"[ \t\f]+", r"[ \t]", r"[ \t]+|\\\n"]);
    if kind == Kind::Regex {
        spaces.of_variant("Space").key("priority = 1");
        spaces.variant_keys.push("trivia");
    }
    builder
        .bare_variants
        .extend([("Indent", vec![]), ("Dedent", vec![])]);
    if builder.one_in(2) {
        keys += ", blank = Blank";
        let trivia = builder.one_in(2).then_some("trivia");
        builder
            .bare_variants
            .push(("Blank", Vec::from_iter(trivia)));
    }
    if !builder.one_in(3) {
        keys += ", open = Open, close = Close";
        builder
            .add(Kind::Token, "(")
            .of_variant("Open")
            .key("priority = 1");
        builder
            .add(Kind::Token, ")")
            .of_variant("Close")
            .key("priority = 1");
    }
    builder.settings.push(format!("layout({keys})"));
}

fn empty_rules(builder: &mut Builder) {
    for _ in 0..builder.rng.usize(1..4) {
        let (pattern, key) = builder.pick(EMPTY_RULES);
        let kind = builder.pick(&[Kind::Regex, Kind::Regex, Kind::Reject, Kind::Skip]);
        let rule = builder.add(kind, pattern);
        if !key.is_empty() {
            rule.key(key);
        }
    }
}

/// Spreads the rules over three modes that may inherit. The rules from `first_empty` on can be empty,
/// and change the mode more often.
fn modes(builder: &mut Builder, first_empty: usize) {
    let inheritance = builder.pick(&[
        "mode Inner: Main",
        "mode Inner: Main, mode Last: Inner",
        "mode Inner: Main, mode Last: Main",
        "mode Last: Inner",
    ]);
    builder.settings.push(inheritance.to_owned());
    for index in 0..builder.rules.len() {
        let modes = builder.pick(&[
            "mode = Main",
            "mode = Main",
            "mode(*)",
            "mode(*)",
            "mode(*, !Last)",
            "mode(Main, !Inner)",
            "mode = Inner",
            "mode(Inner, Last)",
        ]);
        let rule = &mut builder.rules[index];
        // Layout does its work at the bottom of the stack, which is most often `Main`.
        let is_for_layout = rule.has_variant() && !is_ordinary(rule);
        rule.key(if is_for_layout { "mode(*)" } else { modes });
        if builder.one_in(if index < first_empty { 6 } else { 2 }) {
            let change = builder.pick(CHANGES);
            builder.rules[index].key(change);
        }
    }
    let enter = builder.pick(&[
        "push = Last",
        "switch = Inner, push = Last",
        "switch = Last",
    ]);
    let leave = builder.pick(&["pop", "pop = or_stay"]);
    for (text, change) in [("{", "push = Inner"), ("`", enter), ("}", leave)] {
        let kind = builder.pick(&[Kind::Token, Kind::Token, Kind::Token, Kind::Skip]);
        let pattern = match kind {
            Kind::Skip => format!("[{text}]"),
            _ => text.to_owned(),
        };
        builder
            .add(kind, &pattern)
            .key("mode(*), priority = 2")
            .key(change);
    }
}

fn fallbacks(builder: &mut Builder, has_modes: bool) {
    let modes: &[&str] = match has_modes {
        true => builder.pick(&[
            &["mode(*)"][..],
            &["mode = Inner"],
            &["mode = Main", "mode = Last"],
        ]),
        false => &["mode = Main"],
    };
    for modes in modes {
        let fields = builder.pick(&["", "(Span)"]);
        builder.add(Kind::Fallback, "").key(modes).fields = fields.to_owned();
    }
}

/// Whether `rule` makes a variant that layout does not name.
fn is_ordinary(rule: &Rule) -> bool {
    rule.has_variant() && rule.variant.starts_with('V')
}

fn groups(builder: &mut Builder) {
    for index in 0..builder.rules.len() {
        let keys = [
            "group = one",
            "group = one",
            "group = two",
            "group(one, two)",
            "trivia",
        ];
        let key = keys.get(builder.rng.usize(..keys.len() + 2));
        let rule = &mut builder.rules[index];
        if is_ordinary(rule) {
            rule.variant_keys.extend(key);
        }
    }
}

fn previous_tokens(builder: &mut Builder, has_layout: bool) {
    let mut names = Vec::from_iter(["one", "one", "two"].map(str::to_owned));
    if has_layout {
        names.extend(["Newline", "Indent", "Dedent"].map(str::to_owned));
    }
    let some_rule = builder
        .rng
        .choice(&builder.rules)
        .filter(|r| r.has_variant());
    names.extend(some_rule.map(|rule| rule.variant.clone()));
    builder
        .add_any(Kind::Regex, &["/[a-c ]+/", "[a-c]", r"\n", " ", "a[ab]*;"])
        .key("priority = 3");
    let count = builder.rules.len();
    let mut chosen = [
        count - 1,
        builder.rng.usize(..count),
        builder.rng.usize(..count),
    ];
    chosen.sort_unstable();
    for same in chosen.chunk_by(PartialEq::eq) {
        let key = builder.pick(&["after", "not_after"]);
        let set = builder
            .rng
            .choose_multiple(names.iter().cloned(), same[0] % 2 + 1);
        let rule = &mut builder.rules[same[0]];
        if rule.kind != Kind::Fallback {
            rule.key(&format!("{key} = {}", set.join(" | ")));
        }
    }
}

fn callbacks(builder: &mut Builder) {
    // No rule can be left out from under these two, since they have none.
    builder.bare_variants.push(("Made", vec!["group = one"]));
    builder.bare_variants.push(("Trivia", vec!["trivia"]));
    let mut made = vec!["Made", "Made", "Trivia"];
    let others = ["Newline", "Open", "Close"].into_iter();
    made.extend(others.filter(|name| builder.rules.iter().any(|rule| rule.variant == *name)));
    for index in 0..builder.rules.len() {
        let (odd, even) = (builder.pick(&made), builder.pick(&made));
        let by_length = format!("by_length(Token::{odd}, Token::{even})");
        let callback = builder.pick(&[
            "bump",
            "bump",
            "skip_before_space",
            "shorten",
            "refuse_odd",
            "refuse_even_line",
            &by_length,
        ]);
        let (is_chosen, has_window) = (builder.one_in(4), builder.one_in(2));
        let rule = &mut builder.rules[index];
        // With a callback, a field that no record fills would be the callback's to make.
        let fits = match rule.kind {
            Kind::Skip | Kind::Reject => matches!(callback, "bump" | "shorten"),
            // A record could end past the shortened match.
            _ if callback == "shorten" && !rule.fields.is_empty() => false,
            Kind::Token | Kind::Regex => rule.fields.is_empty() || rule.fields.contains('{'),
            Kind::Fallback => false,
        };
        if is_chosen && fits {
            rule.key(&format!("callback = {callback}"));
            if has_window {
                rule.key(&format!("window = {WINDOW}"));
            }
        }
    }
}
