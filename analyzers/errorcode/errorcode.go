package errorcode

import (
	_ "embed"
	"unicode/utf8"

	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

//go:embed doc.go
var doc string

// Analyzer runs this rule alone.
var Analyzer = rule.New("errorcode", doc, check)

func check(e *sent.Error, r *rule.Reporter) {
	value, code := e.Get(spec.KeyCode), e.Code()
	switch length := utf8.RuneCountInString(code); {
	case e.Lacks(spec.KeyCode):
		r.Errorf("absent", value, "the error has no code; give it a published one, or X_{VENDOR}_{CODE}").Missing(spec.KeyCode)
	case value.Known && value.Kind != sent.String:
		r.Errorf("not-a-string", value, "the error has code %s, which is not a string; give it a published one, or X_{VENDOR}_{CODE}", value)
	case length > spec.MaxCodeLength:
		r.Errorf("too-long", value, "code %s has %d characters; the limit is %d", value, length, spec.MaxCodeLength)
	case code == "", e.CodeAssumed, code == spec.InternalError, r.AllowsCode(code), spec.IsVendorCode(code):
	case spec.IsDeprecated(code):
		instead, _ := spec.Nearest(code)
		r.Warnf("deprecated", value, "%s is deprecated; send %s", code, instead)
	case !spec.IsPublished(code):
		checkUnpublished(value, r)
	}
}

func checkUnpublished(code *sent.Value, r *rule.Reporter) {
	instead, certain := spec.Nearest(code.Text)
	if instead == "" {
		instead = "a published one, or X_{VENDOR}_{CODE}"
	}
	fault := r.Warnf("unpublished", code, "code %s is not published; send %s", code, instead)
	if certain {
		fault.FixByReplacing(instead)
	}
}
