package report

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"go/token"
	"strings"

	"github.com/adcplint/adcplint/internal/command/baseline"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// A faulty is one error of a finding, with its key in a baseline.
type faulty struct {
	audit.Faulty
	key  baseline.Key
	site Place
	fset *token.FileSet
	// needsNoEntry is set where the entries of other errors accept it.
	needsNoEntry bool
}

// errors lists those of f and its twins. A finding that is about no error, such as
// a faulty directive, stands for itself.
func (f Finding) errors() (all []faulty) {
	type identity struct {
		site Place
		code string
	}
	seen := make(map[identity]bool)
	for _, twin := range append([]Finding{f}, f.twins...) {
		list := twin.Errors
		if list == nil {
			list = []audit.Faulty{{
				Identity: audit.Identity{Site: twin.Pos, Code: twin.Code},
				Kind:     twin.Kind, Level: twin.Level, Pos: twin.Pos, End: twin.End, Message: twin.Message, Trace: twin.Trace,
			}}
		}
		for _, e := range list {
			key := f.files.errorKey(twin.fset, e.Identity)
			key.Rule, key.Kind = f.Rule, e.Kind
			if id := (identity{f.files.place(twin.fset, e.Site, token.NoPos), e.Code}); !seen[id] {
				seen[id], all = true, append(all, faulty{Faulty: e, key: key, site: id.site, fset: twin.fset})
			}
		}
	}
	return all
}

// maxMessage bounds the characters of an error's message that a baseline keeps.
const maxMessage = 80

// errorKey is the part of a key that is the same for all faults of an error.
func (fs *files) errorKey(fset *token.FileSet, id audit.Identity) baseline.Key {
	key := fs.key(fset, audit.Finding{Pos: id.Site, Code: id.Code})
	message := []rune(validText(id.Text))
	key.Message = string(message[:min(len(message), maxMessage)])
	return key
}

// claim has the places of f's trace, and the others that its errors pass.
func (f Finding) claim(accepted []baseline.Entry) baseline.Claim {
	own := f.Key
	own.OfFinding = true
	var sites []baseline.Site
	for _, twin := range append([]Finding{f}, f.twins...) {
		add := func(pos token.Pos, code, kind string) {
			if pos.IsValid() {
				at := f.files.place(twin.fset, pos, token.NoPos)
				key := f.files.key(twin.fset, audit.Finding{Pos: pos, Rule: f.Rule, Kind: cmp.Or(kind, f.Kind), Code: code})
				key.OfFinding = true
				sites = append(sites, baseline.Site{Key: key, Line: at.From.Line, Column: at.From.Column})
			}
		}
		for _, step := range twin.Trace {
			add(step.Pos, twin.Code, "")
		}
		for _, passage := range twin.Also {
			add(passage.Pos, twin.Code, passage.Kind)
			add(passage.Pos, passage.Code, passage.Kind)
		}
	}
	// Which of its codes a shared finding names is not its identity.
	if f.Shared {
		for _, entry := range accepted {
			anyCode := own
			if anyCode.Code = entry.Code; entry.Key == anyCode {
				sites = append(sites, baseline.Site{Key: anyCode, Line: f.From.Line, Column: f.From.Column})
			}
		}
	}
	return baseline.Claim{Key: own, Passes: sites}
}

func (fs *files) key(fset *token.FileSet, f audit.Finding) baseline.Key {
	return baseline.Key{
		File:        fs.place(fset, f.Pos, token.NoPos).RepoPath,
		Declaration: fs.declaration(fset, f.Pos),
		Rule:        f.Rule,
		Kind:        f.Kind,
		Code:        validText(f.Code),
	}
}

// fingerprint tells a finding from all others, and is as stable as its key.
func (f Finding) fingerprint() string {
	k := f.Key
	sum := sha256.Sum256([]byte(strings.Join([]string{k.File, k.Declaration, k.Rule, k.Kind, k.Code}, "\x00")))
	return fmt.Sprintf("%x:%d", sum[:16], f.Ordinal+1)
}
