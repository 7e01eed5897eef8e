package directive

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/scope"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// The kinds of warning. Baselines store them.
const (
	kindNoRule      = "no-rule"
	kindNoReason    = "no-reason"
	kindUnknownRule = "unknown-rule"
	kindUnused      = "unused"
	kindUnknown     = "unknown-directive"
	kindSpaced      = "spaced"
	kindMisplaced   = "misplaced"
)

const ignoreForm = scope.DirectivePrefix + verbIgnore + " rule[,rule] reason"

// Apply returns the findings that no directive in files hides, and a warning
// for each faulty directive there, sorted by position. The rules are all that
// exist, and runs tells those whose findings are given: an ignore of another
// can't be known to hide nothing. So that an ignore of a warning counts as
// used, leave warnings out after Apply and not before.
func Apply(pass *analysis.Pass, files []*ast.File, findings []audit.Finding, rules []string, runs func(rule string) bool) []audit.Finding {
	var all []*directives
	byFile := map[*token.File]*directives{}
	for _, syntax := range files {
		file := pass.Fset.File(syntax.FileStart)
		if d := read(file, syntax, rules); d != nil {
			if driverAppliesNolint(pass.Analyzer) {
				d.nolints = nil
			}
			all, byFile[file] = append(all, d), d
		}
	}
	var kept []audit.Finding
	for _, f := range findings {
		// An ignore is asked first, so that it is used even under a nolint.
		if d := byFile[pass.Fset.File(f.Pos)]; d == nil || !d.ignored(f) && !d.silenced(f) {
			kept = append(kept, f)
		}
	}
	for _, d := range all {
		for _, ig := range d.ignores {
			if !ig.used && runs(ig.rule) {
				d.warn(ig.comment, kindUnused, "this ignore hides no %s finding; remove it, or move it above the statement at fault", ig.rule)
			}
		}
		// golangci-lint would drop these under a nolint, so every driver does.
		kept = append(kept, slices.DeleteFunc(d.warnings, d.silenced)...)
	}
	slices.SortStableFunc(kept, func(a, b audit.Finding) int { return cmp.Compare(a.Pos, b.Pos) })
	return kept
}

// directives are those of one file.
type directives struct {
	*layout
	ignores  []ignore
	nolints  []reach
	warnings []audit.Finding
}

// An ignore is one rule of an //adcplint:ignore.
type ignore struct {
	reach
	comment *ast.Comment
	rule    string
	used    bool
}

// read returns nil for a file with no directive, without walking its code.
func read(file *token.File, syntax *ast.File, rules []string) *directives {
	var d *directives
	for _, group := range syntax.Comments {
		for _, comment := range group.List {
			verb, rest, isDirective := parse(comment.Text)
			spaced, isSpaced := parseSpaced(comment.Text)
			if !isDirective && !isSpaced && !isNolint(comment.Text) {
				continue
			}
			if d == nil {
				d = &directives{layout: newLayout(file, syntax)}
			}
			switch {
			case verb == verbIgnore:
				d.addIgnore(group, comment, rest, rules)
			case verb == verbError:
				if !d.onType[group] {
					d.warn(comment, kindMisplaced, "%s%s marks nothing here; put it directly above a type declaration", scope.DirectivePrefix, verb)
				}
			case isDirective:
				d.warn(comment, kindUnknown, "unknown directive %q; write %s, or %s%s", scope.DirectivePrefix+verb, ignoreForm, scope.DirectivePrefix, verbError)
			case isSpaced:
				d.warn(comment, kindSpaced, "a directive has no effect with a space after the slashes; write %s%s", scope.DirectivePrefix, spaced)
			default:
				d.nolints = append(d.nolints, d.nolintReach(group))
			}
		}
	}
	return d
}

func (d *directives) addIgnore(group *ast.CommentGroup, comment *ast.Comment, text string, known []string) {
	rules, hasReason := parseIgnore(text)
	if len(rules) == 0 {
		d.warn(comment, kindNoRule, "this ignore names no rule, so it hides nothing; write %s", ignoreForm)
		return
	}
	if !hasReason {
		d.warn(comment, kindNoReason, "this ignore gives no reason; write %s", ignoreForm)
	}
	for _, rule := range rules {
		switch {
		case rule == Rule:
			d.warn(comment, kindUnknownRule, "a warning about a directive can't be ignored; mend that directive")
		case slices.Contains(known, rule):
			d.ignores = append(d.ignores, ignore{reach: d.ignoreReach(group, comment), comment: comment, rule: rule})
		default:
			d.warn(comment, kindUnknownRule, "this ignore names the unknown rule %q; the rules are %s", rule, strings.Join(known, ", "))
		}
	}
}

// ignored marks every ignore that covers f as used.
func (d *directives) ignored(f audit.Finding) bool {
	line, covered := d.line(f.Pos), false
	for i := range d.ignores {
		if ig := &d.ignores[i]; ig.holds(line) && ig.rule == f.Rule {
			ig.used, covered = true, true
		}
	}
	return covered
}

func (d *directives) silenced(f audit.Finding) bool {
	line := d.line(f.Pos)
	return slices.ContainsFunc(d.nolints, func(r reach) bool { return r.holds(line) })
}

func (d *directives) warn(comment *ast.Comment, kind, format string, args ...any) {
	d.warnings = append(d.warnings, audit.Finding{
		Rule:    Rule,
		Level:   audit.Warning,
		Kind:    kind,
		Pos:     comment.Pos(),
		End:     comment.End(),
		Message: fmt.Sprintf(format, args...),
	})
}
