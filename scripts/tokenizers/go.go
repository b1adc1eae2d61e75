// Prints the tokens that go/scanner finds, in the format that scripts/check-languages describes.
package main

import (
	"bufio"
	"fmt"
	"go/scanner"
	"go/token"
	"log"
	"os"
)

// end finds where a token ends. The scanner removes carriage returns from some tokens' text.
func end(source []byte, at int, text string) int {
	for i := 0; i < len(text) && at < len(source); at++ {
		if source[at] != '\r' || text[i] == '\r' {
			i++
		}
	}
	return at
}

func main() {
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		source, err := os.ReadFile(paths.Text())
		if err != nil {
			log.Fatal(err)
		}
		file := token.NewFileSet().AddFile("", -1, len(source))
		var tokens scanner.Scanner
		tokens.Init(file, source, nil, scanner.ScanComments)
		for position, kind, text := tokens.Scan(); kind != token.EOF; position, kind, text = tokens.Scan() {
			class := kind.String()
			if kind.IsKeyword() {
				class = "KEYWORD"
			} else if kind.IsOperator() && kind != token.SEMICOLON {
				class, text = "OP", class
			}
			start := file.Offset(position)
			fmt.Fprintln(out, start, end(source, start, text), class)
		}
		if tokens.ErrorCount == 0 {
			fmt.Fprintln(out, "accepted")
		} else {
			fmt.Fprintln(out, "refused")
		}
	}
}
