package recognise

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
)

// traits are what a package's code says about the protocol that it speaks.
type traits struct {
	correctable bool // it has that word
	class       bool // it has any class
	protocol    bool // it has a class, a published code, the envelope or the SDK
	envelope    bool // it has the key adcp_error, or imports the SDK
	// enveloped holds the IDs of the types that it puts under adcp_error.
	enveloped map[string]bool
	// otherWords holds those of the types that it gives a recovery outside the enum.
	// prose holds those that it gives a sentence.
	otherWords, prose map[string]bool
}

func (r *Recogniser) traitsOf(p *ir.Package) *traits {
	if p == nil {
		return &traits{}
	}
	if t, ok := r.traits[p]; ok {
		return t
	}
	t := &traits{envelope: slices.ContainsFunc(p.Imports, spec.IsSDK), prose: make(map[string]bool), enveloped: make(map[string]bool), otherWords: make(map[string]bool)}
	r.traits[p] = t
	for _, c := range p.Consts {
		t.word(c.Value)
	}
	for _, typ := range p.Types {
		for i, f := range typ.Fields {
			if f.Tag.Name == spec.EnvelopeKey && (typ.Pkg == p.Path || typ.Name == "") {
				t.envelope, t.enveloped[typ.FieldType(i).Deref().ID] = true, true
			}
		}
	}
	for _, fn := range p.Funcs {
		for i := range fn.Instrs {
			t.instruction(fn, &fn.Instrs[i])
		}
	}
	t.protocol = t.protocol || t.envelope
	return t
}

func (t *traits) word(text string) {
	t.correctable = t.correctable || text == string(spec.Correctable)
	t.class = t.class || spec.IsClass(text)
	t.protocol = t.protocol || spec.IsClass(text) || spec.IsPublished(text)
	t.envelope = t.envelope || text == spec.EnvelopeKey
}

func (t *traits) instruction(fn *ir.Func, in *ir.Instr) {
	for _, arg := range in.Args {
		if text, ok := fn.Text(arg); ok {
			t.word(text)
		}
	}
	if in.Op == ir.MapUpdate {
		if key, _ := fn.Text(in.Args[1]); key == spec.EnvelopeKey {
			t.enveloped[fn.TypeOf(fn.Unbox(in.Args[2])).Deref().ID] = true
		}
	}
	if owner, field, ok := fn.StoredField(in); ok {
		switch KeyOfField(owner, field) {
		case spec.EnvelopeKey:
			t.enveloped[fn.TypeOf(fn.Unbox(in.Args[1])).Deref().ID] = true
		case spec.KeyRecovery:
			if word, _ := fn.Text(in.Args[1]); word != "" && !spec.IsClass(word) {
				t.otherWords[owner.ID] = true
				t.prose[owner.ID] = t.prose[owner.ID] || strings.Contains(word, " ")
			}
		}
	}
}

func isOtherEnum(t *ir.Type) bool {
	return len(t.Enum) > 0 && !slices.ContainsFunc(t.Enum, func(c ir.Scalar) bool { return spec.IsClass(c.Text) })
}
