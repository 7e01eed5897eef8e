package sdkid

import (
	_ "embed"
	"strings"

	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

//go:embed doc.go
var doc string

// Analyzer runs this rule alone.
var Analyzer = rule.New("sdkid", doc, check)

const form = "<package>@<version>"

func check(e *sent.Error, r *rule.Reporter) {
	source, id := e.Get(spec.KeySource), e.Get(spec.KeySDKID)
	switch {
	case source.Text == spec.SourceSDK && e.Lacks(spec.KeySDKID):
		r.Errorf("absent", id, `%s has source "sdk" and no sdk_id; add one, as %s`, e.Name(), form).Missing(spec.KeySDKID).Given(source)
	case source.Text == spec.SourceSDK || source.Kind == sent.Unknown || source.Kind == sent.String && !source.Known:
		checkForm(e, id, r)
	case source.Text != spec.SourceProducer && !e.Lacks(spec.KeySource):
		// A source outside the enum is errorshape's.
	case r.ZeroSent(spec.KeySDKID, id), !id.Certain:
	case source.Text == spec.SourceProducer:
		r.Errorf("with-producer", id, `%s has an sdk_id, but its source is "producer"; remove the sdk_id`, e.Name()).Given(source)
	default:
		r.Errorf("without-source", id, `%s has an sdk_id and no source; set source to "sdk", or remove the sdk_id`, e.Name()).
			Missing(spec.KeySource).Given(source)
	}
}

func checkForm(e *sent.Error, id *sent.Value, r *rule.Reporter) {
	if text, known := id.Word(); known && !spec.IsSDKID(text) || !known && isMalformed(id.Pattern) {
		r.Warnf("form", id, "%s has sdk_id %s; write it as %s", e.Name(), id, form)
	}
}

// endsInVersion matches a pattern whose last piece follows a separator, and so is
// the version. After an unknown name, a dash may be one of a pre-release.
var endsInVersion = lazy.Regexp(`([/:=_ ]|^[^` + sent.Hole + `]+-)v?` + sent.Hole + `[.` + sent.Hole + `]*$`)

// isMalformed reports whether the constant parts of an id show that it has another form.
func isMalformed(pattern string) bool {
	pattern = strings.ReplaceAll(pattern, sent.Index, "1")
	if pattern == "" || spec.IsSDKID(pattern) {
		return false
	}
	// Otherwise the @ may be in any piece that isn't known.
	pieces := strings.Split(pattern, sent.Hole)
	for i := 1; i < len(pieces) && !endsInVersion().MatchString(pattern); i++ {
		if spec.IsSDKID(strings.Join(pieces[:i], "x") + "x@x" + strings.Join(pieces[i:], "x")) {
			return false
		}
	}
	return true
}
