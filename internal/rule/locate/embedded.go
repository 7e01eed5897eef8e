package locate

import (
	"fmt"
	"go/token"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/rule/fix"
)

// startOfEmbedded returns the first position of an embedded file. Its lines are those
// of the content that was analysed.
func (l *Locator) startOfEmbedded(pkg *ir.Package, f *ir.File) token.Pos {
	if _, ok := l.embedded[f]; !ok {
		lines := l.Fset.AddFile(f.Name, -1, len(f.Embed.Data))
		lines.SetLinesForContent([]byte(f.Embed.Data))
		l.embedded[f], l.files[lines] = lines.Pos(0), &file{pkg: pkg, base: f.Base, embed: f.Embed, ranges: fix.Syntactic(l.Fset, nil)}
	}
	return l.embedded[f]
}

// AtDirective moves a finding in an embedded file to the go:embed line, and has its
// message name the line in that file. A driver for Go shows no other files.
func (l *Locator) AtDirective(f audit.Finding) audit.Finding {
	if in := l.files[l.Fset.File(f.Pos)]; in != nil && in.embed != nil {
		f.Message = fmt.Sprintf("%s:%d: %s", in.embed.Path, l.Fset.Position(f.Pos).Line, f.Message)
		f.Pos = l.Pos(ir.Place{Package: in.pkg, Pos: in.embed.Directive})
		f.End = f.Pos
	}
	return f
}

// InGo returns the variable that embeds the file of pos, or pos if that is in Go source.
func (l *Locator) InGo(pos token.Pos) token.Pos {
	if in := l.files[l.Fset.File(pos)]; in != nil && in.embed != nil {
		return l.Pos(ir.Place{Package: in.pkg, Pos: in.embed.Declared})
	}
	return pos
}
