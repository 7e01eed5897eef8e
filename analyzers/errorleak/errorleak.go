package errorleak

import (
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
	sent.Credential:     {"authorization", "a credential from a request header"},
	sent.UpstreamBody:   {"upstream", "the body of another server's reply"},
	sent.DatabaseError:  {"database", "the text of a database error"},
	sent.NetworkError:   {"network", "the text of a network error"},
	sent.FileError:      {"file", "the text of a file system error"},
	sent.ProcessError:   {"process", "the text of a subprocess error"},
}

func check(e *sent.Error, r *rule.Reporter) {
	if reply := e.Reply; reply != nil && reply.Text != nil {
		subject := "the reply"
		if len(e.Tasks) > 0 && !reply.InFront {
			subject = e.Tasks[0]
		}
		report(r, reply.Text, subject, "")
	}
	for _, m := range e.Members {
		// Of a struct's own fields, other code may send none, and an error is encoded as {}.
		if spec.IsErrorKey(m.Key) || !e.Mapped && m.Value.Kind != sent.Unknown {
			checkValue(e, m.Key, m.Value, r)
		}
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
	reportf, advice := r.Errorf, "log that, and send a fixed text"
	switch v.Leak {
	// Either may hold nothing internal.
	case sent.Environment, sent.UpstreamBody:
		reportf = r.Warnf
	case sent.Credential:
		advice = "leave it out"
	}
	reportf(source.kind, v, "%s shows the buyer %s%s; %s", subject, source.text, where, advice)
}
