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
		checkUnpublished(value, r)
	}
}

func isAccepted(code string, r *rule.Reporter) bool {
	return code == spec.InternalError || r.AllowsCode(code) || spec.IsVendorCode(code) || spec.IsSigningCode(code)
}

// checkReason looks only for a typo, since a buyer_reason may have any code.
func checkReason(e *sent.Error, r *rule.Reporter) {
	value := e.Get(spec.KeyBuyerReason).Get(spec.KeyCode)
	if code, known := value.Word(); known && code != e.Code() && !spec.IsPublished(code) && !isAccepted(code, r) {
		if meant := r.Release().Misspelt(code); meant != "" {
			r.Warnf("reason-misspelt", value, "the buyer_reason of %s has code %s, which is not published; send %s", e.Name(), value, meant)
		}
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

func checkUnpublished(code *sent.Value, r *rule.Reporter) {
	instead, certain := r.Release().Nearest(code.Text)
	if instead == "" {
		instead = "a published one, or X_{VENDOR}_{CODE}"
	}
	fault := r.Warnf("unpublished", code, "code %s is not published; send %s", code, instead)
	if certain {
		fault.FixByReplacing(instead)
	}
}
