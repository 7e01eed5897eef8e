package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"strings"
)

// A sourceFile is a parsed Go file, named relative to its suite.
type sourceFile struct {
	name   string
	text   []byte
	syntax *ast.File
	lines  *token.File
}

// parseTree parses the files in and below dir that the pattern ./... covers, but for tests.
func parseTree(dir string) ([]sourceFile, error) {
	var files []sourceFile
	tree, fset := os.DirFS(dir), token.NewFileSet()
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || name == ".":
			return err
		case entry.IsDir() && isPassedOver(entry.Name()):
			return fs.SkipDir
		case entry.IsDir() || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		text, err := fs.ReadFile(tree, name)
		if err != nil {
			return err
		}
		syntax, err := parser.ParseFile(fset, name, text, parser.ParseComments|parser.SkipObjectResolution)
		if err == nil {
			files = append(files, sourceFile{name, text, syntax, fset.File(syntax.Package)})
		}
		return err
	})
	return files, err
}

func isPassedOver(folder string) bool {
	return strings.IndexAny(folder, "_.") == 0 || folder == "testdata" || folder == "vendor"
}

// A span is a range of whole lines.
type span struct {
	file        string
	first, last int
}

func (f sourceFile) span(from, to token.Pos) span {
	return span{f.name, f.lines.Line(from), f.lines.Line(to)}
}

func (s span) covers(file string, line int) bool {
	return file == s.file && s.first <= line && line <= s.last
}
