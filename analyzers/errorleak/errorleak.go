package errorleak

import (
	"cmp"
	_ "embed"

	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

//go:embed doc.go
var doc string

// Analyzer runs this rule alone.
var Analyzer = rule.New("errorleak", doc, check)

// sources gives each leak its kind and its description.
var sources = map[sent.Leak]struct{ kind, text string }{
	sent.StackTrace:     {"stack", "a stack trace"},
	sent.RecoveredPanic: {"panic", "a recovered panic"},
	sent.Environment:    {"environment", "an environment variable"},
	sent.Authorization:  {"authorization", "the Authorization header"},
	sent.DatabaseError:  {"database", "the text of a database error"},
	sent.NetworkError:   {"network", "the text of a network error"},
	sent.FileError:      {"file", "the text of a file system error"},
	sent.ProcessError:   {"process", "the text of a subprocess error"},
}

func check(e *sent.Error, r *rule.Reporter) {
	if reply := e.Reply; reply != nil && reply.Text != nil {
		report(r, reply.Text, cmp.Or(spec.TaskName(reply.Task), "the reply"), "")
	}
	for _, key := range []spec.Key{spec.KeyMessage, spec.KeySuggestion, spec.KeyDetails} {
		checkValue(e, key, e.Get(key), r)
	}
}

func checkValue(e *sent.Error, key spec.Key, v *sent.Value, r *rule.Reporter) {
	report(r, v, e.Name(), " in "+string(key))
	for _, m := range v.Members {
		checkValue(e, key, m.Value, r)
	}
	for _, element := range v.Elements {
		checkValue(e, key, element, r)
	}
}

// report reports the leak in v, if it has one.
func report(r *rule.Reporter, v *sent.Value, subject, where string) {
	source, leaks := sources[v.Leak]
	if !leaks {
		return
	}
	reportf := r.Errorf
	// A variable may hold a harmless setting.
	if v.Leak == sent.Environment {
		reportf = r.Warnf
	}
	reportf(source.kind, v, "%s shows the buyer %s%s; log that, and send a fixed text", subject, source.text, where)
}
