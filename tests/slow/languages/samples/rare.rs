#!/usr/bin/env run 'x
// Forms that real files seldom have. This is a list of tokens, not a program.
#![no_std] #!
[a]
/* a /* b */ c */ /**/ /***/ /** d */ /*! e */ /*/ */ //// f
/// g
//! h
1..2 1.foo() 1._x 1. 1.0.1 1e3 1e-3f32 1.5E+_7 0x1e+3 0b1_u8 0o7 1f64 2.
'a 'r#b 'static 'c' '\'' '\u{1_F600}' b'\xff' 'é'x
r"\" r#"a"b"# br##"a"#b"## cr"c"x c"\"" b"" "a"suffix r#type "two
lines"
größe _ _x 変数
