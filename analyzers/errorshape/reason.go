package errorshape

import (
	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

func checkBuyerReason(e *sent.Error, r *rule.Reporter) {
	reason := e.Get(spec.KeyBuyerReason)
	keys := []spec.Key{spec.KeyCode, spec.KeyMessage}
	checkKeys(e, reason, keys, r)
	for _, key := range keys {
		if reason.Lacks(key) {
			r.Errorf("reason-no-"+string(key), reason.Get(key), "the buyer_reason of %s has no %s; add one", e.Name(), key)
		} else {
			checkType("the buyer_reason of "+e.Name(), key, reason.Get(key), sent.String, r)
		}
	}
	checkReasonClass(e, reason.Get(spec.KeyCode), r)
}

func checkReasonClass(e *sent.Error, code *sent.Value, r *rule.Reporter) {
	class, classified := spec.ClassOf(code.Text)
	outer, outerClassified := spec.ClassOf(e.Code())
	switch recovery := e.Get(spec.KeyRecovery); {
	case !classified:
	case outerClassified && class != outer:
		r.Errorf("reason-class", code, "%s is %s, but its buyer_reason %s is %s; give it a reason of the same class",
			e.Name(), outer, code.Text, class).Given(e.Get(spec.KeyCode))
	case outerClassified && e.Default:
		// A default that isn't the code's class is recoverymissing's.
	case spec.IsClass(recovery.Text) && spec.Overrides(code.Text, spec.Class(recovery.Text)):
		r.Errorf("reason-recovery", code, "%s has recovery %s, but its buyer_reason %s is %s; make them agree",
			e.Name(), recovery, code.Text, class).Given(recovery)
	}
}
