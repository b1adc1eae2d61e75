#!/usr/bin/env node
// Forms that real files seldom have.
x = [0b1_0, 0O7, 0xFn, 1_0.e-1_0, .5, 1..toFixed(), a?.5:b, a?.b, größe, \u0061\u{62}, $_];
x = ['a\'\
b', "\"", /[/\]]\/(?<n>.)/giu, /=/, a /= 2, a / b / c, a++ / 2, a.return / 2 / b, a?.in / 1 / 2];
x = [``, `$`, `$${a}$$`, `\${\``, `a${{b: `c${d}e`}.b}f${/}/}g${() => { return "}" }}
h`];
class A { #a = 1; static { this.#a ??= 2 >>> 1; x **= typeof /a/ } }
if (a) /b'/.test(c);
{} /d/.test(e);
x = {} / 2 / 3;
