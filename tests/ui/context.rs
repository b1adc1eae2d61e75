use lexgen::lexer;

lexer! {
    #[lexer(mode A: B, mode B: C, mode C: A)]
    enum Cycle { #[token("a", push = A)] Open }
}

lexer! {
    #[lexer(mode A, mode B: Main + A)]
    enum Parents { #[token("a", switch = A, pop)] Open }
}

lexer! {
    #[lexer(mode Inner: Mian)]
    enum UnknownParent { #[token("a", push = Inner)] Open }
}

lexer! {
    enum Exclusions {
        #[token("a", push = Str)] Open,
        #[token("b", mode(*, !Strr))] Unknown,
        #[token("c", mode(!Str))] NoStar,
        #[token("d", mode(Main, Str, !Str))] Both,
    }
}

lexer! {
    #[lexer(mode Main: Base)]
    enum Overridden {
        Letter = regex "[a-z]",
        #[token("a", mode = Base)] Dead,
    }
}

lexer! {
    enum UnknownToken {
        #[lexer(group = operand)] Name = "a",
        #[lexer(trivia)] Comment = "#",
        #[token("b", after = Nmae | keyword)] Unknown,
        #[token("c", not_after = Comment)] Trivia,
    }
}

lexer! {
    enum NoSet { #[token("a", after = "b")] #[token("b", after = A, after = A)] A }
}

lexer! {
    enum Misspelt { #[token("a", after = Misspelt::A)] #[token("(", until = ")", nested)] A }
}

lexer! {
    enum NeverHolds {
        Name = "a",
        NoRule,
        #[token("'", push = Str)] #[token("'", mode = Str, pop)] Quote,
        #[token("b", mode = Str, after = Name)] OtherMode,
        #[token("c", after = NoRule)] NeverGiven,
        #[token("d", after = Name, not_after = Name)] Contradiction,
        #[token("e", after = Itself)] Itself,
    }
}

lexer! {
    #[lexer(layout(newline = Newline, indent = Indent))]
    #[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, open = Open))]
    enum LayoutKeys { Newline = "\n", Open = "(", Indent, Dedent }
}

lexer! {
    #[lexer(layout(newline = Newline, indent = Indent, dedent = Dednt, blank = Blank))]
    enum LayoutVariants { Name = "a", Newline, Indent = "\t", Dedent, Blank(u8) }
}

lexer! {
    #[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, open = Bar, close = Bar))]
    enum TwoParts { Newline = "\n", Bar = "|", Indent, Dedent }
}

fn main() {
    Cycle::lexer("").next();
    Parents::lexer("").next();
    UnknownParent::lexer("").next();
    Exclusions::lexer("").next();
    Overridden::lexer("").next();
    UnknownToken::lexer("").next();
    NoSet::lexer("").next();
    NeverHolds::lexer("").next();
    LayoutKeys::lexer("").next();
    LayoutVariants::lexer("").next();
    TwoParts::lexer("").next();
}
