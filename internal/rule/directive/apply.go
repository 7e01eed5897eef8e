package directive

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strings"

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

// A Policy says how directives are to be applied.
type Policy struct {
	// Rules are all that exist. Skipped lists those whose findings aren't given: an
	// ignore of one can't be known to hide nothing.
	Rules, Skipped []string
	// DriverAppliesNolint leaves a finding that is itself under a //nolint.
	DriverAppliesNolint bool
}

// A Set holds the directives of some files.
type Set struct {
	Policy
	fset   *token.FileSet
	byFile map[*token.File]*directives
}

// Read reads the directives of files.
func Read(fset *token.FileSet, files []*ast.File, policy Policy) *Set {
	s := &Set{policy, fset, make(map[*token.File]*directives)}
	for _, syntax := range files {
		file := fset.File(syntax.FileStart)
		if d := read(file, syntax, policy.Rules); d != nil {
			s.byFile[file] = d
		}
	}
	return s
}

// Hides reports whether a directive covers pos for a rule, and takes each ignore
// that does for used.
func (s *Set) Hides(rule string, pos token.Pos) bool {
	d := s.byFile[s.fset.File(pos)]
	return d != nil && (d.ignored(pos, rule) || d.silenced(pos))
}

// HidesFinding is Hides for the place of a finding, where the driver may apply a
// //nolint by itself.
func (s *Set) HidesFinding(rule string, pos token.Pos) bool {
	d := s.byFile[s.fset.File(pos)]
	return d != nil && (d.ignored(pos, rule) || d.silenced(pos) && !s.DriverAppliesNolint)
}

// LeavesToDriver reports whether the driver is to hide a finding at pos.
func (s *Set) LeavesToDriver(pos token.Pos) bool {
	d := s.byFile[s.fset.File(pos)]
	return s.DriverAppliesNolint && d != nil && d.silenced(pos)
}

// Accepts reports whether an ignore of coverage covers a gap, and takes it for used.
// A //nolint is about findings, and accepts none.
func (s *Set) Accepts(gap audit.Gap) bool {
	d := s.byFile[s.fset.File(gap.Pos)]
	return d != nil && d.ignored(gap.Pos, audit.Coverage)
}

// Excuse takes the ignores that cover pos for used.
func (s *Set) Excuse(pos token.Pos) {
	if d := s.byFile[s.fset.File(pos)]; d != nil {
		for _, rule := range s.Rules {
			d.ignored(pos, rule)
		}
	}
}

// ExcuseAll takes all ignores in files for used.
func (s *Set) ExcuseAll(files []*ast.File) {
	for _, d := range s.in(files) {
		for i := range d.ignores {
			d.ignores[i].used = true
		}
	}
}

// HasUnused reports whether an ignore in files has hidden nothing so far.
func (s *Set) HasUnused(files []*ast.File) bool {
	return slices.ContainsFunc(s.in(files), func(d *directives) bool { return slices.ContainsFunc(d.ignores, s.isUnused) })
}

func (s *Set) isUnused(ig ignore) bool { return !ig.used && !slices.Contains(s.Skipped, ig.rule) }

func (s *Set) in(files []*ast.File) (all []*directives) {
	for _, syntax := range files {
		if d := s.byFile[s.fset.File(syntax.FileStart)]; d != nil {
			all = append(all, d)
		}
	}
	return all
}

// Warnings returns one for each faulty directive in files. It is called once,
// after every finding and gap has been asked about.
func (s *Set) Warnings(files []*ast.File) (warnings []audit.Finding) {
	for _, d := range s.in(files) {
		for _, ig := range d.ignores {
			switch {
			case !s.isUnused(ig):
			case ig.rule == audit.Coverage:
				d.warn(ig.comment, kindUnused, "this ignore covers nothing that was not followed; remove it")
			default:
				d.warn(ig.comment, kindUnused, "this ignore hides no %s finding; remove it, or move it above the statement at fault", ig.rule)
			}
		}
		// golangci-lint would drop these under a nolint, so every driver does.
		warnings = append(warnings, slices.DeleteFunc(d.warnings, func(f audit.Finding) bool { return !s.DriverAppliesNolint && d.silenced(f.Pos) })...)
	}
	return warnings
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
		case slices.Contains(known, rule), rule == audit.Coverage:
			d.ignores = append(d.ignores, ignore{reach: d.ignoreReach(group, comment), comment: comment, rule: rule})
		default:
			d.warn(comment, kindUnknownRule, "this ignore names the unknown rule %q; write %s or one of %s", rule, audit.Coverage, strings.Join(known, ", "))
		}
	}
}

// ignored marks every ignore of the rule that covers pos as used.
func (d *directives) ignored(pos token.Pos, rule string) bool {
	line, covered := d.line(pos), false
	for i := range d.ignores {
		if ig := &d.ignores[i]; ig.holds(line) && ig.rule == rule {
			ig.used, covered = true, true
		}
	}
	return covered
}

func (d *directives) silenced(pos token.Pos) bool {
	line := d.line(pos)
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
