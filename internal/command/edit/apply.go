package edit

import (
	"bytes"
	"errors"
	"fmt"
	"go/format"
	"go/parser"
	"go/token"
	"slices"
)

var (
	bom  = []byte("\ufeff")
	lf   = []byte("\n")
	crlf = []byte("\r\n")
)

// apply makes sorted edits. An edit can put its neighbours out of line, so a
// file that gofmt would have left alone is formatted again.
func apply(old []byte, edits []Edit) ([]byte, error) {
	var out []byte
	done := 0
	for _, e := range edits {
		if e.Start < done || e.End < e.Start || e.End > len(old) {
			return nil, errors.New("internal error: a fix doesn't fit the file")
		}
		out = append(out, old[done:e.Start]...)
		out = append(out, withNewlines([]byte(e.Text), newlineAt(old, e.Start))...)
		done = e.End
	}
	out = append(out, old[done:]...)
	if _, err := parser.ParseFile(token.NewFileSet(), "", out, parser.SkipObjectResolution); err != nil {
		return nil, fmt.Errorf("internal error: the fixed file would not parse: %w", err)
	}
	if clean, err := gofmt(old); err == nil && bytes.Equal(clean, old) {
		return gofmt(out)
	}
	return out, nil
}

// gofmt formats src, but keeps its BOM and the way that its first line ends.
func gofmt(src []byte) ([]byte, error) {
	body := bytes.TrimPrefix(src, bom)
	formatted, err := format.Source(withNewlines(body, lf))
	return slices.Concat(src[:len(src)-len(body)], withNewlines(formatted, newlineAt(src, 0))), err
}

// newlineAt returns what ends the line at an offset, or else the line before.
func newlineAt(src []byte, offset int) []byte {
	end := bytes.LastIndexByte(src, '\n')
	if next := bytes.IndexByte(src[offset:], '\n'); next >= 0 {
		end = offset + next
	}
	if end > 0 && src[end-1] == '\r' {
		return crlf
	}
	return lf
}

func withNewlines(text, newline []byte) []byte {
	return bytes.ReplaceAll(bytes.ReplaceAll(text, crlf, lf), lf, newline)
}
