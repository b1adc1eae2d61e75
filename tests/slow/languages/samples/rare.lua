#!/usr/bin/env lua
-- Forms that real files seldom have. This is a list of tokens, not a program.
3 345 0xff 0xBEBADA 3.0 3. .5 314.16e-2 34E+1 0x0.1E 0xA23p-4 0X1.921FB54442D18P+1 0x.8 0xA+1
9223372036854775807 9223372036854775808 009223372036854775799 9223372036854775810 9300000000000000000
18446744073709551616 0xffffffffffffffff 0x123456789abcdef012 0x1p-1074 0x1p1024 0x1.00000000000008001
"\a\b\f\n\r\t\v\\\"\'" '\65\0659\x41\u{41}\u{7FFFFFFF}\u{D800}' "a\z
   b" "a\
b" ''
[[
a]] [==[]] ]=]]==] [[]] --[[ a
b ]] x --[==[ ]] ]==] y --[= z
---[[ w
a..b ... :: ~= // >> goto
