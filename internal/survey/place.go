package survey

import (
	"go/token"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// IsOwn reports whether findings can be reported at a site.
func (s *Survey) IsOwn(at sent.Site) bool {
	return at.IsValid() && at.Frame.Func.Package() == s.Own && !at.Instr.Hidden && at.Instr.Pos().IsValid()
}

// InRoot returns the instruction of the root that leads to a site, if any.
func (s *Survey) InRoot(root *ir.Func, at sent.Site) (sent.Site, bool) {
	at = at.Outermost()
	return at, s.IsOwn(at) && at.Frame.Func == root
}

// PlaceOf is where the root builds the error, or first changes a copy of it.
func (s *Survey) PlaceOf(root *ir.Func, e *sent.Error) token.Pos {
	if at, ok := s.InRoot(root, e.Built); ok {
		return at.Instr.LiteralPos()
	}
	first := token.NoPos
	for _, m := range e.Members {
		if at, ok := s.InRoot(root, m.Value.Set); ok && !isEncoding(m.Value.Set, e) && (first == token.NoPos || at.Instr.Pos() < first) {
			first = at.Instr.Pos()
		}
	}
	if first.IsValid() {
		return first
	}
	if variable := e.Built.Outermost(); s.IsOwn(variable) {
		return variable.Instr.LiteralPos()
	}
	if e.Built.Root() == root && root.IsInit() {
		return token.NoPos
	}
	if at, ok := s.InRoot(root, e.SentAt); ok {
		return at.Instr.Pos()
	}
	return root.Pos()
}

// isEncoding reports whether a member is set by the MarshalJSON of e.
func isEncoding(set sent.Site, e *sent.Error) bool {
	return e.Origin != e.Built && set.Within(e.Origin.Frame)
}
