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
	if e.Reply != nil {
		checkReply(e, r)
		return
	}
	checkCopy(e, r)
	checkAdvisory(e, r)
}

// checkAdvisory reports an error under adcp_error that is no failure of its task.
func checkAdvisory(e *sent.Error, r *rule.Reporter) {
	if !e.Enveloped || e.Row {
		return
	}
	const advice = "%s is %s, and under %s it fails the task; put it in the %s of a result that succeeds"
	if severity := e.Get(spec.KeySeverity); spec.IsAdvisory(e.Code()) {
		r.Errorf("advisory", e.Get(spec.KeyCode), advice, e.Name(), "an advisory", spec.EnvelopeKey, spec.ListKey)
	} else if severity.Text == "warning" {
		r.Errorf("advisory", severity, advice, e.Name(), "a warning", spec.EnvelopeKey, spec.ListKey)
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
	r.Errorf("lossy-copy", e.Value, "this copy of an AdCP error drops %s; carry that over too", strings.Join(names, ", ")).
		Missing(e.Dropped[0]).At(e.CopiedAt)
}
