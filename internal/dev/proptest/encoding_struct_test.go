package proptest

import (
	"fmt"
	"strings"
)

// A part is some fields of a struct type, and the elements of a literal that fill them.
type part struct{ fields, elements string }

func (p part) with(other part) part {
	return part{p.fields + other.fields, p.elements + other.elements}
}

func newField(name string, c carrier, tag string) part {
	if tag != "" {
		tag = " `json:\"" + tag + "\"`"
	}
	return part{name + " " + c.goType + tag + "\n", name + ": " + c.value + ",\n"}
}

func (g *encoder) structOf(slots []slot) (goType, literal string) {
	var whole part
	hasTags := !g.oneIn(25)
	for _, s := range slots {
		switch {
		case !hasTags:
			whole = whole.with(newField(s.field, plain(s), ""))
		case s.odd:
			whole = whole.with(g.oddField(s))
		default:
			whole = whole.with(newField(s.field, plain(s), s.key+",omitempty"))
		}
	}
	goType = g.declare("type @ struct {\n" + whole.fields + "}")
	if hasTags && g.oneIn(8) {
		g.decls = append(g.decls, g.overridingMarshaller(goType, pick(g, slots...)))
	}
	return goType, goType + "{\n" + whole.elements + "}"
}

// overridingMarshaller hides a member of goType behind one of its own.
func (g *encoder) overridingMarshaller(goType string, s slot) string {
	s.value = pick(g, s.value, s.zero)
	own, pointer := newField(s.field, plain(s), s.key+",omitempty"), pick(g, "", "*")
	return fmt.Sprintf("func (e %s%s) MarshalJSON() ([]byte, error) {\ntype bare %[2]s\nreturn json.Marshal(struct {\nbare\n%[3]s}{bare: bare(%[1]se), %[4]s})\n}",
		pointer, goType, own.fields, strings.TrimSuffix(own.elements, ",\n"))
}

// oddField gives a member an unusual type, tag or place.
func (g *encoder) oddField(s slot) part {
	// A struct counts as an error by its strings code and message, so they stay in sight.
	identifies := s.member == code || s.member == message
	options := pick(g, "", ",omitempty", ",omitempty", ",omitzero", ",omitzero", ",omitempty,omitzero", ",string", ",omitempty,string")
	if identifies {
		return g.embedAtTimes(newField(s.field, g.carry(s, stringType), s.key+options))
	}
	if g.oneIn(2) {
		return g.embedAtTimes(newField(s.field, g.carry(s, anyType), s.key+options))
	}

	tag := s.key + ",omitempty"
	own := newField(s.field, plain(s), tag)
	wrong := s
	wrong.value = map[member]string{recovery: `"retry"`, retryAfter: "7200", field: `"/budget"`}[s.member]
	rival := newField("Other"+s.field, plain(wrong), tag)
	return pick(g,
		func() part { return g.embed(g.embed(own)) },
		func() part { return own.with(g.embed(rival)) },
		func() part { return rival.with(g.embed(own)) },
		func() part { return own.with(rival) },
		func() part { return g.embed(own).with(g.embed(rival)) },
		func() part { return g.embed(own).with(g.embed(g.embed(rival))) },
		func() part { return own.with(newField("other"+s.field, plain(wrong), tag)) },
		func() part { return own.with(newField("Other"+s.field, plain(wrong), "-")) },
		func() part { return newField(strings.ToLower(s.field), plain(s), tag) },
		func() part { return newField(s.field, plain(s), pick(g, "", "-", ",omitempty")) },
		func() part { return part{fields: "*" + g.declare("type @ struct {\n"+own.fields+"}") + "\n"} },
	)()
}

func (g *encoder) embedAtTimes(p part) part {
	if g.oneIn(4) {
		return g.embed(p)
	}
	return p
}

// embed moves fields into a struct of their own, held by value or by pointer.
func (g *encoder) embed(p part) part {
	name, pointer := g.declare("type @ struct {\n"+p.fields+"}"), pick(g, "", "*")
	return part{pointer + name + "\n", fmt.Sprintf("%s: %s%[1]s{\n%[3]s},\n", name, expand(pointer, "*", "&"), p.elements)}
}
