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
	reply := e.Reply
	if reply == nil {
		checkCopy(e, r)
		return
	}
	report := func(kind, format string, args ...any) *rule.Fault {
		return r.Errorf(kind, e.Value, format, args...).At(e.Built)
	}
	switch reply.Loss {
	case sent.NotFlagged:
		report("not-flagged", "the result carries %s, but buyers read that only from a failed result; set IsError, with the error in the result's own StructuredContent", spec.EnvelopeKey)
	case sent.Displaced:
		report("displaced", "%s doesn't arrive, since %s; give the envelope itself as the result's StructuredContent, with no typed output beside it", spec.EnvelopeKey, reply.Form)
	case sent.Bare:
		report("no-envelope", "the result has an error object without the key %s, where buyers look for it; put it under that key", spec.EnvelopeKey)
	case sent.Flattened:
		report("flattened", "an AdCP error arrives only as text, in %s; %s", reply.Form, wayOut(reply)).OncePerFunction()
	case sent.Unwrapped:
		report("unwrapped", "an error becomes text here, so the code that maps it for the buyer no longer finds it; wrap it with %%w")
	case sent.Discarded:
		report("discarded", "the result of this call is thrown away, so no buyer gets the error; return it")
	case sent.TextOnly:
		report("text-only", "%s fails with %s, so a buyer can't tell whether to retry; give the failure a code and a recovery, and %s (adcplint -explain errortransport shows how)",
			spec.TaskName(reply.Task), reply.Form, wayOut(reply)).OncePerFunction()
	}
}

func wayOut(reply *sent.Reply) string {
	if strings.Contains(reply.Form, "result") || strings.Contains(reply.Form, "JSON-RPC") {
		return "return a failed result with the error under " + spec.EnvelopeKey + " in its structured content"
	}
	return "send the error under " + spec.EnvelopeKey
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
