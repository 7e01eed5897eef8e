package errorcode

import (
	_ "embed"
	"slices"
	"strings"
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
	checkReason(e, r)
	value, code := e.Get(spec.KeyCode), e.Code()
	switch length := utf8.RuneCountInString(code); {
	case e.Lacks(spec.KeyCode):
		r.Errorf("absent", value, "the error has no code; give it a published one, or X_{VENDOR}_{CODE}").Missing(spec.KeyCode)
	case value.Kind != sent.String && value.Kind != sent.Unknown && !value.IsAbsent():
		fault := r.Errorf("not-a-string", value, "the error has %s; give it a published one, or X_{VENDOR}_{CODE}", describeOtherKind(value))
		if value.HasFixedType() {
			fault.OnType()
		}
	case length > spec.MaxCodeLength:
		r.Errorf("too-long", value, "code %s has %d characters; the limit is %d", value, length, spec.MaxCodeLength)
	case code == "", e.CodeAssumed, isAccepted(code, r):
	case r.Release().Deprecates(code):
		reportDeprecated(value, r)
	case !spec.IsPublished(code):
		reportUnpublished(e, r)
	}
}

func isAccepted(code string, r *rule.Reporter) bool {
	return code == spec.InternalError || r.AllowsCode(code) || spec.IsVendorCode(code) || spec.IsSigningCode(code)
}

func checkReason(e *sent.Error, r *rule.Reporter) {
	value := e.Get(spec.KeyBuyerReason).Get(spec.KeyCode)
	switch code, known := value.Word(); {
	case !known, code == e.Code(), isAccepted(code, r):
	case r.Release().Deprecates(code):
		reportDeprecated(value, r)
	case !spec.IsPublished(code):
		kind := "reason-unpublished"
		if r.Release().Misspelt(code) != "" {
			kind = "reason-misspelt"
		}
		advice, _ := advise(e, code, r.Release())
		r.Warnf(kind, value, "the buyer_reason of %s has code %s, which is not published; %s", e.Name(), value, advice)
	}
}

func describeOtherKind(code *sent.Value) string {
	if code.Known {
		return "code " + code.String() + ", which is not a string"
	}
	return code.Kind.String() + " as its code"
}

func reportDeprecated(code *sent.Value, r *rule.Reporter) {
	advice := "AdCP " + r.Release().String() + " has no successor, so retire what sends it"
	if successors := r.Release().Successors(code.Text); successors != "" {
		advice = "send " + successors
	}
	r.Warnf("deprecated", code, "%s is deprecated; %s", code.Text, advice)
}

func reportUnpublished(e *sent.Error, r *rule.Reporter) {
	code := e.Get(spec.KeyCode)
	advice, certain := advise(e, code.Text, r.Release())
	fault := r.Warnf("unpublished", code, "code %s is not published; %s", code, advice)
	if certain != "" {
		fault.FixByReplacing(certain)
	}
}

// advise says what to send in place of an unpublished code. Certain is the code
// that is surely meant, if there is one.
func advise(e *sent.Error, code string, release spec.Release) (advice, certain string) {
	if nearest, isCertain := release.Nearest(code); isCertain {
		return "send " + nearest, nearest
	} else if nearest != "" {
		return "send " + nearest, ""
	}
	field := e.Get(spec.KeyField)
	fitting := release.Fitting(code, field.Text+strings.ReplaceAll(field.Pattern, sent.Index, "0"), spec.Class(e.Get(spec.KeyRecovery).Text))
	switch {
	case fitting == nil:
		return "send a published one, or X_{VENDOR}_{CODE}", ""
	// The protocol allows no vendor's code for what is not found.
	case slices.Contains(fitting, spec.ReferenceNotFound):
		return "send " + spec.Alternatives(fitting), ""
	}
	return "send " + spec.Alternatives(fitting) + " if that fits, and else X_{VENDOR}_{CODE}", ""
}
