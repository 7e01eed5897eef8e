package flow

import (
	"cmp"
	"go/token"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// maxWrapping bounds the structs, lists and maps around a function that is found.
const maxWrapping = 5

// register makes callbacks of the functions and objects in v that code out of
// sight can call, and reports whether there are any.
func (p *process) register(s *symex.State, at symex.Site, v *symex.Value, to, label string) bool {
	return (&registrar{p, s, at, to, p.holderOf(s, at, v)}).search(v, cmp.Or(label, s.Label), 0)
}

// holderOf returns where v is made, if it is a library's object whose method is called. A command
// is asked for its flags a hundred times, and still has one handler.
func (p *process) holderOf(s *symex.State, at symex.Site, v *symex.Value) *ir.Instr {
	t := v.Type.Deref()
	if v.Kind != symex.Pointer || t.Name == "" || !strings.HasPrefix(at.Instr.Callee(), ir.Qualify(t.Pkg, t.Name+".")) {
		return nil
	}
	return p.m.Load(s, v).Origin.Instr
}

type registrar struct {
	*process
	s      *symex.State
	at     symex.Site
	to     string
	holder *ir.Instr
}

func (r *registrar) search(v *symex.Value, label string, depth int) (found bool) {
	switch {
	case v == nil, v.Kind == symex.Constant, v.Kind == symex.Unknown, depth > maxWrapping, v.IsError():
		return false
	case v.IsBoxed() && r.Program.Package(v.Type.Deref().Pkg) != nil && len(v.Interface.Methods) > 0:
		return r.methods(v, label)
	case v.Kind == symex.Function:
		fn := r.m.FuncOf(v)
		if fn != nil && r.Program.Package(fn.Package().Path) != nil {
			r.m.MayRun(r.s, r.at, v)
			r.add(symex.Root{Func: fn, Closure: v, Label: label})
		} else if fn != nil && fn.Package().Library {
			// A library's adapter passes on the functions that it has captured.
			for _, captured := range v.Parts {
				for _, part := range r.partsOf(captured) {
					r.search(part, label, depth+1)
				}
			}
		}
		return true
	}
	parts := r.partsOf(v)
	if v.Kind == symex.Struct {
		label = cmp.Or(r.labelIn(r.s, v, 0), label)
	}
	for _, part := range parts {
		found = r.search(part, label, depth+1) || found
	}
	return found
}

func (r *registrar) add(root symex.Root) {
	r.s.Register(&symex.Callback{Root: root, At: r.at, To: r.to, Holder: r.holder})
}

// methods registers those methods of an object that its interface has.
func (r *registrar) methods(v *symex.Value, label string) bool {
	if r.to != "" && ir.IsThirdParty(v.Interface.Pkg) && r.Program.Package(v.Interface.Pkg) == nil {
		r.controllers[v.Type.Deref().ID] = true
	}
	for _, want := range v.Interface.Methods {
		if fn, recv := r.m.Bind(r.s, v, want.Name); fn != nil && (r.touches[fn] || fn.Result() == nil) {
			r.add(symex.Root{Func: fn, Args: []*symex.Value{recv}, Label: label})
		}
	}
	return true
}

// registerCommands makes callbacks of the methods that a library finds by reflection, in a struct
// that start-up has given it to fill, as a parser of command lines does.
func (p *process) registerCommands(c symex.Call, ptr *symex.Value, depth int) {
	t := ptr.Type.Deref()
	declared := p.Program.Declared(t)
	if ptr.Kind != symex.Pointer || t.Kind != ir.StructKind || declared == nil || depth > maxWrapping {
		return
	}
	for _, method := range declared.Methods {
		if fn, recv := p.m.Bind(c.State, ptr, method.Name); p.touches[fn] && p.isUncalled(fn) {
			c.Register(&symex.Callback{Root: symex.Root{Func: fn, Args: []*symex.Value{recv}}, At: c.At, To: c.Name})
		}
	}
	for i, field := range t.Fields {
		if token.IsExported(field.Name) && t.FieldType(i).Kind == ir.StructKind {
			p.registerCommands(c, ptr.FieldAddress(i), depth+1)
		}
	}
}

// partsOf returns what a library sees in a value: all but the fields of the
// program's own structs.
func (r *registrar) partsOf(v *symex.Value) []*symex.Value {
	switch v.Kind {
	case symex.Pointer:
		return []*symex.Value{r.m.Load(r.s, v)}
	case symex.Slice:
		if v.Type.Deref().Kind == ir.SliceKind && v.Type.Elem().IsScalar() {
			return nil
		}
		leading, loose, _ := r.m.KnownItems(r.s, v)
		return slices.Concat(leading, loose)
	case symex.Map:
		return r.m.Entries(r.m.Content(r.s, v), false)
	case symex.Struct:
		if r.Program.Package(v.Type.Pkg) != nil {
			return nil
		}
	}
	return v.Parts
}

// labelIn returns a label among the arguments of a call: as a string, a field of
// a library's struct, or an argument that one was made from.
func (p *process) labelIn(s *symex.State, v *symex.Value, depth int) string {
	if v == nil || depth > 2 {
		return ""
	}
	if text, ok := p.m.Resolve(s, v).Text(); ok && p.IsLabel(text) {
		return text
	}
	var parts []*symex.Value
	switch v.Kind {
	case symex.Pointer:
		return p.labelIn(s, p.m.Load(s, v), depth)
	case symex.Tuple:
		parts = v.Parts
	case symex.Struct:
		if p.Program.Package(v.Type.Pkg) == nil {
			parts = append(slices.Clip(v.Parts), v.Rest())
		}
	case symex.Unknown:
		if v.Type.Kind == ir.StructKind {
			parts = v.Inputs()
		}
	}
	for _, part := range parts {
		if label := p.labelIn(s, part, depth+1); label != "" {
			return label
		}
	}
	return ""
}

// maxLinks bounds the calls of a builder between a route's path and its handler.
const maxLinks = 8

// labelOfChain returns the label in a chain of calls such as Post("/name").Filter(f).To(handler).
// The last link with a text decides, since a chain may go on to another route.
func (p *process) labelOfChain(c symex.Call) string {
	args := c.Args
	for link := 0; link < maxLinks && len(args) > 0; link++ {
		if i := slices.IndexFunc(args, func(v *symex.Value) bool { return strings.Contains(v.Const.Text, "/") && v.Kind == symex.Constant }); i >= 0 {
			return p.labelIn(c.State, args[i], 0)
		}
		if model.LibraryOf(args[0].MadeBy()) != model.LibraryOf(c.Name) {
			break
		}
		args = args[0].Inputs()
	}
	return ""
}
