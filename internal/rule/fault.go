package rule

import (
	"fmt"
	"slices"

	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/rule/blame"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A Check judges one state of an error.
type Check func(e *sent.Error, r *Reporter)

// A Reporter takes the faults that a Check finds.
type Reporter struct {
	allowCodes []string
	release    spec.Release
	faults     []*Fault
}

// Release returns the AdCP release that the seller implements.
func (r *Reporter) Release() spec.Release { return r.release }

// AllowsCode reports whether the allow-codes setting lists code.
func (r *Reporter) AllowsCode(code string) bool { return slices.Contains(r.allowCodes, code) }

// Errorf reports a fault of level error in the value at. Baselines store the
// kind, so it never changes once released.
func (r *Reporter) Errorf(kind string, at *sent.Value, format string, args ...any) *Fault {
	f := &Fault{Fault: blame.Fault{Kind: kind, Value: at}, level: audit.Error, message: fmt.Sprintf(format, args...)}
	r.faults = append(r.faults, f)
	return f
}

// Warnf is Errorf for level warning.
func (r *Reporter) Warnf(kind string, at *sent.Value, format string, args ...any) *Fault {
	f := r.Errorf(kind, at, format, args...)
	f.level = audit.Warning
	return f
}

// A Fault is something wrong in one state of an error. Its methods add detail.
type Fault struct {
	// dismissal says why it gives no finding, or is empty.
	dismissal string
	blame.Fault
	message, otherKind string
	level              audit.Level
	namesStarts        bool
	remedy             remedy
	place              blame.Place
}

// Missing says that the fault is the lack of a member of the error, which the
// caller of a helper may yet supply.
func (f *Fault) Missing(key spec.Key) *Fault {
	f.Lacks = key
	return f
}

// Given says that the value is wrong only together with another.
func (f *Fault) Given(cause *sent.Value) *Fault {
	f.Cause = cause
	return f
}

// AlsoKnownAs names the kind that the fault has where less is known of the values.
// A baseline's entry for that kind applies too.
func (f *Fault) AlsoKnownAs(kind string) *Fault {
	f.otherKind = kind
	return f
}

// At says that the fault is in what the code does at a site.
func (f *Fault) At(site sent.Site) *Fault {
	f.Site = site
	return f
}

// OncePerFunction says that all such faults at sites of one function are one.
func (f *Fault) OncePerFunction() *Fault {
	f.PerFunction = true
	return f
}

// NamingStarts has the finding list where the errors behind it start, if that is elsewhere.
func (f *Fault) NamingStarts() *Fault {
	f.namesStarts = true
	return f
}

// OnType says that the fault is in the declaration of the value's struct.
func (f *Fault) OnType() *Fault {
	f.InType = true
	return f
}

// ZeroSent reports a field that is sent as its zero value, which breaks a rule,
// because its tag lacks omitempty. It returns false for any other value.
func (r *Reporter) ZeroSent(key spec.Key, v *sent.Value) bool {
	if !v.IsZeroOfField() {
		return false
	}
	r.Errorf("zero", v, "%s sends %s %s when %s isn't set; add %s to its tag",
		TypeName(v), key, v, v.Field.Name, omitOption(v)).Missing(key).OnType().FixByOmitting()
	return true
}

// TypeName names the struct of a member for a message.
func TypeName(member *sent.Value) string {
	if member.Struct.Name == "" {
		return "this struct"
	}
	return member.Struct.Name
}
