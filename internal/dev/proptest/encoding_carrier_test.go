package proptest

import "fmt"

// A carrier is a Go type and an expression of it that holds a member's value.
type carrier struct{ goType, value string }

// A typeRange limits the carriers of a text.
type typeRange int

const (
	stringType typeRange = iota // a string, a named string or a pointer to one
	anyType
)

func plain(s slot) carrier {
	if s.member == retryAfter {
		return carrier{"int", s.value}
	}
	return carrier{"string", s.value}
}

func (g *encoder) carry(s slot, types typeRange) carrier {
	var c carrier
	switch {
	case s.member == retryAfter:
		c = g.numberCarrier(s.value)
	case types == stringType || g.oneIn(4):
		c = g.stringCarrier(s.value)
	default:
		c = g.otherTextCarrier(s.value)
	}
	switch way := g.roll(8); {
	case way == 0 && s.value == s.zero:
		return carrier{"*" + c.goType, "(*" + c.goType + ")(nil)"}
	case way <= 1:
		return carrier{"*" + c.goType, "new(" + c.value + ")"}
	case way == 2 && types == anyType:
		return carrier{"any", c.value}
	}
	return c
}

// named declares a type. In its methods RECEIVER is the type or a pointer to it, and SELF the value.
func (g *encoder) named(underlying, methods, value string) carrier {
	pointer := pick(g, "", "", "*")
	name := g.declare("type @ " + underlying + "\n\n" + expand(methods, "RECEIVER", "v "+pointer+"@", "SELF", pointer+"v"))
	return carrier{name, name + value}
}

// marshaller writes a method that sends a string expression as a JSON string.
func (g *encoder) marshaller(text string) string {
	return fmt.Sprintf(pick(g,
		"func (RECEIVER) MarshalText() ([]byte, error) { return []byte(%s), nil }",
		"func (RECEIVER) MarshalJSON() ([]byte, error) { return json.Marshal(%s) }",
	), text)
}

func (g *encoder) stringCarrier(text string) carrier {
	return pick(g,
		func() carrier { return carrier{"string", text} },
		func() carrier { return g.named("string", "", "("+text+")") },
		func() carrier {
			return g.named("string", `func (RECEIVER) String() string { return "unused" }`, "("+text+")")
		},
		func() carrier {
			return g.named("string", g.marshaller(`map[@]string{"inner": `+text+`}[SELF]`), `("inner")`)
		},
		func() carrier {
			return g.named("string", "func (RECEIVER) IsZero() bool { return SELF == "+pick(g, text, `"none"`)+" }", "("+text+")")
		},
	)()
}

func (g *encoder) otherTextCarrier(text string) carrier {
	ordinal := pick(g, "0", "1")
	enumText := fmt.Sprintf("[...]string{%s: %s}[SELF]", ordinal, text)
	isSet := fmt.Sprint(text != `""`)
	return pick(g,
		func() carrier { return g.named("int", g.marshaller(enumText), "("+ordinal+")") },
		func() carrier { return g.named("int", g.marshaller(enumText), "("+ordinal+")") },
		func() carrier {
			return g.named("int", "func (RECEIVER) String() string { return "+enumText+" }", "("+ordinal+")")
		},
		func() carrier { return g.named("struct{ text string }", g.marshaller("v.text"), "{"+text+"}") },
		func() carrier { return g.named("struct{ text string }", g.marshaller("v.text"), "{"+text+"}") },
		func() carrier {
			return carrier{"sql.NullString", "sql.NullString{String: " + text + ", Valid: " + isSet + "}"}
		},
		func() carrier { return carrier{"json.RawMessage", "json.RawMessage(`" + text + "`)"} },
		func() carrier { return carrier{"[]byte", "[]byte(" + text + ")"} },
		func() carrier { return carrier{"error", "errors.New(" + text + ")"} },
	)()
}

func (g *encoder) numberCarrier(number string) carrier {
	const inSeconds = "func (RECEIVER) MarshalJSON() ([]byte, error) { return json.Marshal(int(time.Duration(SELF) / time.Second)) }"
	const optional = "func (RECEIVER) IsZero() bool { return v.seconds <= 0 }\n\n" +
		"func (v @) MarshalJSON() ([]byte, error) { return json.Marshal(v.seconds) }"
	isSet := fmt.Sprint(number != "0")
	// The value that stands for none needn't be Go's zero, where IsZero says so.
	orNegative := expand("("+number+")", "(0)", "(-1)")
	return pick(g,
		func() carrier {
			t := pick(g, "int", "int64", "uint16", "float64")
			return carrier{t, t + "(" + number + ")"}
		},
		func() carrier {
			return g.named("int", "func (RECEIVER) IsZero() bool { return SELF <= 0 }", orNegative)
		},
		func() carrier { return g.named("struct{ seconds int }", optional, "{"+orNegative+"}") },
		func() carrier { return g.named("time.Duration", inSeconds, "("+number+" * time.Second)") },
		func() carrier { return g.named("int", g.marshaller("fmt.Sprint(int(SELF))"), "("+number+")") },
		func() carrier { return carrier{"time.Duration", number + " * time.Second"} },
		func() carrier { return carrier{"json.Number", `json.Number("` + number + `")`} },
		func() carrier { return carrier{"json.RawMessage", `json.RawMessage("` + number + `")`} },
		func() carrier {
			return carrier{"sql.NullInt64", "sql.NullInt64{Int64: " + number + ", Valid: " + isSet + "}"}
		},
		func() carrier {
			return carrier{"sql.Null[int]", "sql.Null[int]{V: " + number + ", Valid: " + isSet + "}"}
		},
	)()
}
