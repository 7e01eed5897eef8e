package jsontext

import (
	"go/ast"
	"go/token"
	"strconv"
	"strings"
	"unicode/utf8"
)

// PosOf returns the source position of the byte at offset in the value of a
// string literal. Where that can't be told it returns the literal's position.
func PosOf(lit *ast.BasicLit, offset int) token.Pos {
	if lit.Kind != token.STRING || len(lit.Value) < len(`""`) || offset < 0 {
		return lit.Pos()
	}
	body := lit.Value[1 : len(lit.Value)-1]
	var (
		written int
		ok      bool
	)
	if lit.Value[0] == '`' {
		written, ok = rawOffset(body, offset, int(lit.End()-lit.Pos())-len(lit.Value))
	} else {
		written, ok = escapedOffset(body, offset)
	}
	if !ok {
		return lit.Pos()
	}
	return lit.Pos() + 1 + token.Pos(written)
}

// rawOffset makes up for the carriage returns that the scanner has dropped from
// body. Only their number is known, so mixed line endings defeat it.
func rawOffset(body string, offset, dropped int) (int, bool) {
	if offset > len(body) {
		return 0, false
	}
	lines := strings.Count(body[:offset], "\n")
	if dropped == 0 || lines == 0 {
		return offset, true
	}
	return offset + lines, dropped == strings.Count(body, "\n")
}

func escapedOffset(body string, offset int) (int, bool) {
	rest := body
	for offset > 0 {
		r, multibyte, tail, err := strconv.UnquoteChar(rest, '"')
		if err != nil {
			return 0, false
		}
		size := 1
		if multibyte {
			size = utf8.RuneLen(r)
		}
		if offset -= size; offset >= 0 {
			rest = tail
		}
	}
	return len(body) - len(rest), true
}
