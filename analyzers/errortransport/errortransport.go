package errortransport

import (
	_ "embed"
	"strings"

	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

//go:embed doc.go
var doc string

// Analyzer runs this rule alone.
var Analyzer = rule.New("errortransport", doc, check)

func check(e *sent.Error, r *rule.Reporter) {
	switch result := e.Result; {
	case result == nil:
		checkCopy(e, r)
	case result.Enveloped && result.IsError.IsAbsent():
		r.Warnf("not-flagged", result.IsError, "the result carries %s, but buyers read that only from a failed result; set IsError",
			spec.EnvelopeKey).Missing(sent.KeyIsError)
	case result.Flattened != nil && result.IsError.Known:
		r.Warnf("flattened", e.Value, "the result has an AdCP error only as text; put the error under %s in StructuredContent",
			spec.EnvelopeKey).Missing(sent.KeyStructured)
	}
}

func checkCopy(e *sent.Error, r *rule.Reporter) {
	if len(e.Dropped) == 0 {
		return
	}
	names := make([]string, len(e.Dropped))
	for i, key := range e.Dropped {
		names[i] = string(key)
	}
	r.Warnf("lossy-copy", e.Value, "this copy of an AdCP error drops %s; carry that over too", strings.Join(names, ", ")).Missing(e.Dropped[0])
}
