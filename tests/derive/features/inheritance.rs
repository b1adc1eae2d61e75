//! Modes that inherit, sets of modes, and the changes `pop = or_stay` and `switch = A, push = B`.

#[test]
fn a_mode_has_the_rules_of_its_parent_but_for_those_that_exclude_it() {
    lexer! {
        #[derive(Debug)]
        #[lexer(mode Bracket: Main, skip(" ", mode(*)), skip("\n", mode = Bracket))]
        enum T {
            Name = regex "[a-z]+",
            #[token("\n", mode(Main, !Bracket))] Newline,
            #[token("(", push = Bracket)] Open,
            #[token(")", pop = or_stay)] Close,
        }
    }
    agree! { T:
        "a (b\n(c))\n)" => "Name:a Open:( Name:b Open:( Name:c Close:) Close:) Newline:\n Close:)",
        ")(\n" => "Close:) Open:( Err(UnclosedMode at 1..2)@3",
    }
}

#[test]
fn a_tie_goes_to_the_priority_and_then_to_the_nearest_mode() {
    lexer! {
        #[derive(Debug)]
        #[lexer(mode Child: Main, mode Grandchild: Child, reject("[a-e]", "rejected", mode = Grandchild))]
        enum T {
            #[token("1", switch = Child)] #[token("2", switch = Grandchild)] Enter,
            #[token("a")] #[token("b")] #[token("c")] #[token("z", priority = 1)] #[token("aa")] Outer,
            #[regex("[abz]", mode = Child)] Middle,
            #[regex("a", mode = Grandchild)] Inner,
        }
    }
    agree! { T:
        "abcz" => "Outer:a Outer:b Outer:c Outer:z",
        "1abcz" => "Enter:1 Middle:a Middle:b Outer:c Outer:z",
        "2abcd" => "Enter:2 Inner:a Middle:b Outer:c Err(Rejected):d",
        "2aa" => "Enter:2 Outer:aa",
    }
}

#[test]
fn a_star_is_every_mode_and_a_parent_need_not_be_entered() {
    lexer! {
        #[derive(Debug)]
        #[lexer(mode Main: Common, mode Tag: Common, skip(" ", mode(*, !Str)))]
        enum T {
            #[token("<", push = Tag)] #[token("'", mode = Common, push = Str)] Open,
            #[token(".", mode(*, !Main), pop)] Close,
            #[token(" ", mode = Str)] Space,
        }
    }
    agree! { T:
        " < ' . . ." => "Open:< Open:' Space:  Close:. Close:. Err(Unexpected):.",
        "'." => "Open:' Close:.",
    }
}

#[test]
fn switch_with_push_sets_the_mode_that_pop_returns_to() {
    lexer! {
        #[derive(Debug)]
        enum T {
            #[token("(", switch = After, push = Inner)] Open,
            #[token(")", mode = Inner, pop)] Close,
            X = "x",
            #[token("x", mode = Inner)] InnerX,
            #[token("x", mode = After)] LaterX,
        }
    }
    agree! { T:
        "x(x)x" => "X:x Open:( InnerX:x Close:) LaterX:x",
        "(" => "Open:( Err(UnclosedMode at 0..1)@1",
    }
}
