package recoverymissing

import (
	_ "embed"
	"fmt"

	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

//go:embed doc.go
var doc string

// Analyzer runs this rule alone.
var Analyzer = rule.New("recoverymissing", doc, check)

func check(e *sent.Error, r *rule.Reporter) {
	recovery := e.Get(spec.KeyRecovery)
	class, published := spec.ClassOf(e.Code())
	advice := "set it to " + spec.ClassList
	if published {
		advice = fmt.Sprintf("the protocol classifies it %q", class)
	}
	var fault *rule.Fault
	switch {
	case e.Lacks(spec.KeyRecovery) && recovery.LacksField():
		r.Errorf("no-field", recovery, "%s has no recovery field, so no error of this type tells a buyer what to do; add one",
			rule.TypeName(recovery)).Missing(spec.KeyRecovery).OnType()
	case e.Lacks(spec.KeyRecovery):
		fault = r.Errorf("absent", recovery, "%s has no recovery; %s", e.Name(), advice).Missing(spec.KeyRecovery)
	case e.Default && !spec.IsClass(recovery.Text):
		fault = r.Errorf("invalid-default", recovery, "%s has no Recovery, so %s sends %s, which is outside the enum; %s",
			e.Name(), supplier(recovery), recovery, advice)
	case e.Default && published && spec.Class(recovery.Text) != class:
		fault = r.Errorf("wrong-default", recovery, "%s has no Recovery, so %s sends %s; %s",
			e.Name(), supplier(recovery), recovery, advice).Given(e.Get(spec.KeyCode))
	}
	if fault != nil && published && !e.CodeAssumed {
		fault.FixBySetting(spec.KeyRecovery, string(class))
	}
}

// supplier names the code that fills in a default.
func supplier(recovery *sent.Value) string {
	if at := recovery.Written; at.IsValid() && spec.IsSDK(at.Frame.Func.Package().Path) {
		return "the SDK"
	}
	return "a helper"
}
