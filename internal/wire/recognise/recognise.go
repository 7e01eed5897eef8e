// Package recognise tells AdCP errors from their lookalikes.
package recognise

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A Recogniser answers for one program.
type Recogniser struct {
	prog    *program.Program
	named   []string
	layouts map[layoutKey]*Layout
	traits  map[*ir.Package]*traits
	grounds map[string]Ground
	// users lists, by the ID of a struct, the packages that mention it.
	users map[string][]*ir.Package
}

// New returns a Recogniser. The names are those of the types setting.
func New(prog *program.Program, names []string) *Recogniser {
	r := &Recogniser{
		prog: prog, named: names,
		layouts: make(map[layoutKey]*Layout),
		traits:  make(map[*ir.Package]*traits),
		grounds: make(map[string]Ground),
		users:   make(map[string][]*ir.Package),
	}
	for _, pkg := range prog.Packages {
		for _, t := range pkg.Types {
			if t.Kind == ir.StructKind && !t.Hollow {
				r.users[t.ID] = append(r.users[t.ID], pkg)
			}
		}
	}
	return r
}

// Ground says why a type is taken for an AdCP error.
type Ground uint8

// The grounds, from the weakest.
const (
	None Ground = iota
	// Shape means that it has the members, and nothing else points to AdCP. Its
	// values may yet show that it belongs to another protocol.
	Shape
	Evidence
)

// IsError reports whether t is a struct type that is an AdCP error.
func (r *Recogniser) IsError(t *ir.Type) bool { return r.Ground(t) != None }

// Ground says whether and why t is a struct type that is an AdCP error.
func (r *Recogniser) Ground(t *ir.Type) Ground {
	if t.Kind != ir.StructKind || t.Hollow {
		return None
	}
	ground, ok := r.grounds[t.ID]
	if !ok {
		r.grounds[t.ID] = None // a struct may embed a pointer to itself
		ground = r.judge(t)
		r.grounds[t.ID] = ground
	}
	return ground
}

func (r *Recogniser) judge(t *ir.Type) Ground {
	if isForeignToErrors(t) {
		return None
	}
	home := r.prog.Package(t.Pkg)
	if home != nil && slices.Contains(home.Marked, t.ID) || slices.ContainsFunc(r.named, func(name string) bool { return r.answersTo(t, name) }) {
		return Evidence
	}
	for i := range t.Fields {
		if promotes(t, i) {
			if ground := r.Ground(t.FieldType(i).Deref()); ground != None {
				return ground
			}
		}
	}
	layout := r.Layout(t)
	if !layout.hasString(spec.KeyCode) || !layout.hasString(spec.KeyMessage) || hasCodeElsewhere(t) {
		return None
	}
	best := r.judgeIn(t, layout, r.traitsOf(home), r.traitsOf(home))
	for _, user := range r.users[t.ID] {
		best = max(best, r.judgeIn(t, layout, r.traitsOf(home), r.traitsOf(user)))
	}
	return best
}

// judgeIn judges a struct with a code and a message by the package that declares
// it, and by one that uses it.
func (r *Recogniser) judgeIn(t *ir.Type, layout *Layout, theirs, ours *traits) Ground {
	recovery := layout.Find(spec.KeyRecovery)
	switch {
	case namesAdCP().MatchString(t.Name), theirs.enveloped[t.ID], ours.enveloped[t.ID]:
		return Evidence
	case recovery == nil:
		return None
	case theirs.correctable, ours.correctable && !theirs.otherWords[t.ID] && !isOtherEnum(recovery.Type.Deref()):
		return Evidence
	case !layout.hasString(spec.KeyRecovery), layout.HasForeignMember():
		return None
	case theirs.prose[t.ID] && !theirs.class:
		return None
	case theirs.protocol:
		return Evidence
	case theirs.otherWords[t.ID], isOtherEnum(recovery.Type.Deref()):
		return None
	case ours.protocol:
		return Evidence
	}
	return Shape
}

// namesAdCP matches adcp in any letter case, but not across words as in LoadCPU.
var namesAdCP = lazy.Regexp(`(^|[^a-zA-Z])(?i:adcp)|A(?i:dcp)|adcp`)

// hasCodeElsewhere reports whether a struct has a field for the protocol's code beside its own,
// as the row of a registry has.
func hasCodeElsewhere(t *ir.Type) bool {
	for i, field := range t.Fields {
		if strings.EqualFold(field.Name, "AdCPCode") && KeyOfField(t, i) != spec.KeyCode {
			return true
		}
	}
	return false
}

func isForeignToErrors(t *ir.Type) bool {
	return spec.IsTrustedMatch(t.Pkg) ||
		spec.IsSDK(t.Pkg) && (t.Name == "TestControllerError" || t.Name == "ReportPlanOutcomeError")
}

// answersTo reports whether a name in the types setting is that of t, by its
// path or by the end of it.
func (r *Recogniser) answersTo(t *ir.Type, name string) bool {
	if t.Name == "" || !strings.HasSuffix(name, t.Name) {
		return false
	}
	home := r.prog.Package(t.Pkg)
	return name == t.Name || strings.HasSuffix("/"+t.Pkg+"."+t.Name, "/"+name) || home != nil && name == home.Name+"."+t.Name
}

// NamesInUse returns the names in the types setting of the structs that the
// program declares or uses.
func (r *Recogniser) NamesInUse() []string {
	return slices.DeleteFunc(slices.Clone(r.named), func(name string) bool {
		return !slices.ContainsFunc(r.prog.Packages, func(pkg *ir.Package) bool {
			return slices.ContainsFunc(pkg.Types, func(t *ir.Type) bool { return t.Kind == ir.StructKind && r.answersTo(t, name) })
		})
	})
}

// MayBeError reports whether a struct has the members that make it an AdCP
// error once it is put under adcp_error.
func (r *Recogniser) MayBeError(t *ir.Type) bool {
	layout := r.Layout(t)
	hasCode := layout.hasString(spec.KeyCode) || layout.Find(spec.KeyCode) != nil && layout.Find(spec.KeyRecovery) != nil
	return hasCode && layout.hasString(spec.KeyMessage) && !isForeignToErrors(t)
}

// IsErrorMap reports whether an object that was built as a map is an AdCP
// error by its own members. Listed is set for an element of an errors list
// that the code of package in builds.
func (r *Recogniser) IsErrorMap(object *sent.Value, listed bool, in *ir.Package) bool {
	has := func(key spec.Key) bool {
		return slices.ContainsFunc(object.Members, func(m sent.Member) bool { return m.Key == key })
	}
	code := object.Get(spec.KeyCode)
	if !has(spec.KeyCode) || code.Kind == sent.Number || spec.IsTrustedMatch(in.Path) {
		return false
	}
	if has(spec.KeyMessage) && (spec.IsClass(object.Get(spec.KeyRecovery).Text) || has(spec.KeySDKID)) {
		return true
	}
	// A layer of a seller leaves the envelope to another, and imports its vocabulary.
	return listed && spec.IsPublished(code.Text) && (r.traitsOf(in).envelope || has(spec.KeyMessage) && slices.ContainsFunc(in.Imports, func(path string) bool {
		imported := r.prog.Package(path)
		return imported != nil && !imported.Dependency && r.traitsOf(imported).correctable
	}))
}

// IsToolResult reports whether t is the result of an MCP tool call.
func IsToolResult(t *ir.Type) bool {
	return t.Kind == ir.StructKind && t.Name == "CallToolResult"
}
