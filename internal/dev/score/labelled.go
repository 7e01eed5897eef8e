package main

import (
	"context"
	"go/ast"
	"go/token"
	"path"
	"regexp"
	"slices"
	"strings"
)

// A label asks for a finding of one of its rules in a declaration or a package.
type label struct {
	trial string
	rules []string
	holds func(finding) bool
}

func (l label) matches(f finding) bool { return slices.Contains(l.rules, f.rule) && l.holds(f) }

// A declaration is one at the top level of a file.
type declaration struct {
	span
	// name is unique but for blank identifiers, and outlasts edits elsewhere in the file.
	name string
	doc  *ast.CommentGroup
}

var (
	expectLabel   = regexp.MustCompile(`(?m)^expect: (.*)$`)
	anywhereLabel = regexp.MustCompile(`(?m)^// expect anywhere: (.*)$`)
)

// scoreLabelled checks a module in one run. Exactly the rules that a
// declaration's comment expects must report in it.
func scoreLabelled(ctx context.Context, s *scorer, name, dir string) (*tally, error) {
	files, err := parseTree(dir)
	if err != nil {
		return nil, err
	}
	var decls []declaration
	var labels []label
	for _, f := range files {
		own := f.declarations(name)
		decls, labels = append(decls, own...), append(labels, f.labels(name, own)...)
	}
	t := new(tally)
	if !slices.ContainsFunc(labels, func(l label) bool { return s.only.MatchString(l.trial) }) {
		return t, nil
	}
	found, err := s.linter.findings(ctx, dir)
	if err := t.reportIncomplete(name, err); err != nil {
		return nil, err
	}

	for _, l := range labels {
		if s.only.MatchString(l.trial) {
			hit := slices.ContainsFunc(found, l.matches)
			t.count(labelsFound, hit)
			if !hit {
				t.report(problem{kind: missed, trial: l.trial, detail: strings.Join(l.rules, " or ")})
			}
		}
	}
	for _, f := range found {
		place := path.Join(name, f.file)
		if i := slices.IndexFunc(decls, func(d declaration) bool { return d.covers(f.file, f.line) }); i >= 0 {
			place = decls[i].name
		}
		trial := path.Join(place, f.rule)
		if s.only.MatchString(trial) && !slices.ContainsFunc(labels, func(l label) bool { return l.matches(f) }) {
			t.report(problem{kind: falseAlarm, trial: trial, detail: f.String()})
		}
	}
	return t, nil
}

func (f sourceFile) labels(suite string, decls []declaration) []label {
	var labels []label
	if match := anywhereLabel.FindSubmatch(f.text); match != nil {
		folder := path.Dir(f.name)
		inPackage := func(found finding) bool { return path.Dir(found.file) == folder }
		labels = append(labels, label{path.Join(suite, folder), strings.Split(string(match[1]), ", "), inPackage})
	}
	for _, d := range decls {
		if match := expectLabel.FindStringSubmatch(d.doc.Text()); match != nil {
			inside := func(found finding) bool { return d.covers(found.file, found.line) }
			for rule := range strings.SplitSeq(match[1], ", ") {
				labels = append(labels, label{path.Join(d.name, rule), []string{rule}, inside})
			}
		}
	}
	return labels
}

func (f sourceFile) declarations(suite string) []declaration {
	var decls []declaration
	add := func(decl ast.Decl, name string, doc *ast.CommentGroup) {
		decls = append(decls, declaration{f.span(decl.Pos(), decl.End()), path.Join(suite, f.name, name), doc})
	}
	for _, decl := range f.syntax.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			name := decl.Name.Name
			if decl.Recv != nil {
				name = firstName(decl.Recv.List[0].Type) + "." + name
			}
			add(decl, name, decl.Doc)
		case *ast.GenDecl:
			if decl.Tok != token.IMPORT {
				add(decl, firstName(decl), decl.Doc)
			}
		}
	}
	return decls
}

func firstName(node ast.Node) string {
	for n := range ast.Preorder(node) {
		if ident, ok := n.(*ast.Ident); ok {
			return ident.Name
		}
	}
	return "_"
}
