package recoveryvalue

import (
	_ "embed"
	"fmt"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

//go:embed doc.go
var doc string

// Analyzer runs this rule alone.
var Analyzer = rule.New("recoveryvalue", doc, check)

func check(e *sent.Error, r *rule.Reporter) {
	recovery := e.Get(spec.KeyRecovery)
	if e.Default || recovery.IsEmpty() || spec.IsClass(recovery.Text) {
		return
	}
	if enum := recovery.MadeOf; recovery.Kind == sent.Number && enum != nil && len(enum.Enum) > 0 && enum.MarshalJSON == ir.NoMethod {
		ofEnum := *recovery
		ofEnum.Struct, ofEnum.Field = enum, nil
		r.Errorf("outside-enum", &ofEnum, "a recovery of type %s is sent as a number; give it a MarshalText method, on the value, that returns %s",
			enum.Name, spec.ClassList).OnType()
		return
	}
	if recovery.Kind != sent.String && recovery.HasDeclaredKind() {
		r.Errorf("outside-enum", recovery, "%s sends recovery as %s; make %s a string", rule.TypeName(recovery), recovery.Kind, recovery.Field.Name).OnType()
		return
	}
	if !recovery.Known {
		if recovery.Kind != sent.String && recovery.Kind != sent.Unknown {
			r.Errorf("outside-enum", recovery, "%s has %s as its recovery; write %s", e.Name(), recovery.Kind, spec.ClassList)
		}
		return
	}
	meant, certain := spec.ClassMeant(recovery.Text)
	certain = certain && !spec.Overrides(e.Code(), meant)
	advice := "write " + spec.ClassList
	if class, published := spec.ClassOf(e.Code()); certain {
		advice = fmt.Sprintf("write %q", meant)
	} else if published {
		advice = fmt.Sprintf("the protocol classifies it %q", class)
	}
	fault := r.Errorf("outside-enum", recovery, "%s has recovery %s, which is outside the enum; %s", e.Name(), recovery, advice)
	if certain {
		fault.FixByReplacing(string(meant))
	}
}
