package main

import (
	"errors"
	"fmt"
	"go/ast"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"golang.org/x/tools/go/ast/astutil"
)

// constructorCalls returns the places in a seller that the pattern in its
// constructors.txt matches, if it has that file. A call counts with all of its
// lines, since its row may be at an argument.
func constructorCalls(dir string) ([]span, error) {
	text, err := os.ReadFile(filepath.Join(dir, "constructors.txt"))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	pattern, err := regexp.Compile(strings.TrimSpace(string(text)))
	if err != nil {
		return nil, fmt.Errorf("constructors.txt: %w", err)
	}
	files, err := parseTree(dir)
	var calls []span
	for _, f := range files {
		for _, match := range pattern.FindAllIndex(f.text, -1) {
			from, to := f.lines.Pos(match[0]), f.lines.Pos(match[1])
			nodes, _ := astutil.PathEnclosingInterval(f.syntax, from, to)
			if use, ok := nodes[0].(ast.Expr); ok { // and not a declaration
				calls = append(calls, f.span(use.Pos(), use.End()))
			}
		}
	}
	return calls, err
}
