# Forms that real files seldom have.
x = 0x_fF, 0b1_0, 0O7, 1_0.e-1_0, .5j, 1.J, 00, 1if x else 2, größe, 変数
y = rb'\'', U"a\
b", '''a''b\'''', """""", ''
f"", f'{{}}', f"a{{b}}c{{{x}}}", f"{x!r:>{w}.{p}}", f"{x=}", f"{x = !s:}", f"{x!=y}", f"{x:=5}"
f"{(x:=5)}", f"{(lambda a: a)(1)}", f"{ {1: 2}[1] }", f"{x[1:2]}", f"{"a" f"{x:{"b"}}"}"
f"\N{BULLET} {x:\N{BULLET}>3}", rf"\N{x}\{y}", f"\{x}\\{y}\"", Fr'\'{{', f"a\
b"
f'''a'b''{x
  # comment
}
"{x:a
b}''', f"""{x}\"""", f"{
x
}"
if x:
	if y:
		pass

  # This comment closes no block.
	z = (1,
  2) + \
3
while x: x @= y; x //= 2; x >>= 1
def f() -> ...:
      pass
# The file ends without a line end.