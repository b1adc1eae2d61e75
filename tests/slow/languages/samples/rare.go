// Forms that real files seldom have. This is a list of tokens, not a program.
0 0_7 0b_1 0O7 0x_bad_1 1. .5 1_0.e+1 0x1p-2 0x.8p1 0X_1.P0 0x15e-2 1i 0o7i 1.5e3i 089.5 089i
'a' '\'' '\u00e9' "a\"b" `a
\` größe 変数 _x9
a /* one line */ + b /* two
lines */ c // line
d /* one */ /* two
*/ return
x++
x &^= y <- z ... ~int
break /**/
end