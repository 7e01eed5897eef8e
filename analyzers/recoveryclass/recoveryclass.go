package recoveryclass

import (
	_ "embed"

	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

//go:embed doc.go
var doc string

// Analyzer runs this rule alone.
var Analyzer = rule.New("recoveryclass", doc, check)

func check(e *sent.Error, r *rule.Reporter) {
	recovery := e.Get(spec.KeyRecovery)
	if e.Default || !spec.IsClass(recovery.Text) || !spec.Overrides(e.Code(), spec.Class(recovery.Text)) {
		return
	}
	class, _ := spec.ClassOf(e.Code())
	r.Warnf("overrides", recovery, "%s has recovery %s; the protocol classifies it %q", e.Name(), recovery, class).Given(e.Get(spec.KeyCode))
}
