package wire

import (
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// isCatalogue reports whether f is an embedded file with codes, and no schema that only lists them.
func isCatalogue(f *ir.File) bool {
	return f.Embed != nil && f.Embed.Signed && !strings.Contains(f.Embed.Data, "$schema") && !strings.Contains(f.Embed.Data, "openapi")
}

// cataloguesOf returns the names of the variables that embed one.
func cataloguesOf(prog *program.Program) map[string]bool {
	variables := make(map[string]bool)
	for _, pkg := range prog.Packages {
		for i := range pkg.Files {
			if f := &pkg.Files[i]; isCatalogue(f) {
				variables[f.Embed.Variable] = true
			}
		}
	}
	return variables
}

// wholeWord matches a word in capitals that is a key or a value by itself, outside a comment.
var wholeWord = lazy.Regexp(`(?m)#.*$|(?:^|[:=,\[{-])[ \t]*["']?([A-Z][A-Z0-9_]+)["']?[ \t\r]*(?:$|[:,\]}#])`)

// unsentRows returns the codes in embedded catalogues that none of errors has.
func (w *watcher) unsentRows(errors []*sent.Error) (gaps []Gap) {
	isSent := make(map[string]bool)
	for _, e := range errors {
		isSent[e.Code()], isSent[e.Get(spec.KeyBuyerReason).Get(spec.KeyCode).Text] = true, true
	}
	for _, pkg := range w.targets {
		for i := range pkg.Files {
			f := &pkg.Files[i]
			if !isCatalogue(f) {
				continue
			}
			for _, match := range wholeWord().FindAllStringSubmatchIndex(f.Embed.Data, -1) {
				if start, end := match[2], match[3]; start >= 0 && isCode(f.Embed.Data[start:end]) && !isSent[f.Embed.Data[start:end]] {
					gaps = append(gaps, Gap{Place: ir.Place{Package: pkg, Pos: f.Base + ir.Pos(start)}, What: f.Embed.Data[start:end], Reason: notSeenSent})
				}
			}
		}
	}
	return gaps
}
