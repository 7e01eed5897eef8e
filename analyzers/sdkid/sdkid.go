package sdkid

import (
	_ "embed"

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
	if text, known := id.Word(); known && !spec.IsSDKID(text) {
		r.Warnf("form", id, "%s has sdk_id %s; write it as %s", e.Name(), id, form)
	}
}
