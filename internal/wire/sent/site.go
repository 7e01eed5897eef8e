package sent

import (
	"iter"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A Frame is a function as reached through one chain of calls.
type Frame struct {
	Func *ir.Func
	// Caller is the call that made the frame. It is zero for a root: the
	// function under evaluation, or a package's initializer.
	Caller Site
	Depth  int
}

// A Site is an instruction in a frame. The zero Site is nowhere.
type Site struct {
	Instr *ir.Instr
	Frame *Frame
}

// IsValid reports whether s is somewhere.
func (s Site) IsValid() bool { return s.Instr != nil }

// Stack yields s, then the call that led to it, and so on to the root.
func (s Site) Stack() iter.Seq[Site] {
	return func(yield func(Site) bool) {
		for at := s; at.IsValid() && yield(at); {
			at = at.Frame.Caller
		}
	}
}

// Outermost is the instruction of the root function that led to s.
func (s Site) Outermost() Site {
	for s.IsValid() && s.Frame.Caller.IsValid() {
		s = s.Frame.Caller
	}
	return s
}

// Root is the function from which s was reached, or nil.
func (s Site) Root() *ir.Func {
	if !s.IsValid() {
		return nil
	}
	return s.Outermost().Frame.Func
}

// Within reports whether s is in frame, or in something that it called.
func (s Site) Within(frame *Frame) bool {
	for at := range s.Stack() {
		if at.Frame == frame {
			return true
		}
	}
	return false
}
