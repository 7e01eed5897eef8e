package inventory

import (
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

func rowOf(e *sent.Error, cells entry) audit.Row {
	recovery := e.Get(spec.KeyRecovery)
	row := audit.Row{Pos: cells.pos, Code: cells.code, Recovery: cells.recovery, RetryAfter: cells.retryAfter, Field: cells.field, Tasks: e.Tasks}
	valid := audit.Undecided
	if row.Recovery.State != audit.Unknown {
		valid = audit.No
	} else if isThere(recovery) && !isGuess(e, spec.KeyRecovery) {
		valid = audit.Yes
	}
	if row.Recovery.State == audit.Known {
		row.Default = e.Default
		if spec.IsClass(recovery.Text) {
			valid, row.Overrides = audit.Yes, spec.Overrides(e.Code(), spec.Class(recovery.Text))
		}
	}
	row.Levels[0] = both(has(e, spec.KeyCode), has(e, spec.KeyMessage))
	row.Levels[1] = both(row.Levels[0], valid)
	// Code that isn't in sight may still put the error in the envelope.
	if row.Levels[2] = row.Levels[1]; !e.Enveloped {
		row.Levels[2] = both(row.Levels[1], audit.Undecided)
	}
	switch spec.Class(row.Recovery.Text) {
	case spec.Transient:
		row.Guided = has(e, spec.KeyRetryAfter)
	case spec.Correctable:
		row.Guided = either(has(e, spec.KeyField), has(e, spec.KeySuggestion))
	}
	return row
}

// isGuess reports whether a member has its value only on the assumption that
// something unknown is a certain way.
func isGuess(e *sent.Error, key spec.Key) bool {
	v := e.Get(key)
	return v.IsEmpty() && (e.Suppresses(key) || e.Doubtful && v.Set.IsValid()) ||
		key == spec.KeyRecovery && e.Default && e.Code() == ""
}

func cell(e *sent.Error, key spec.Key) audit.Cell {
	switch v := e.Get(key); {
	case isGuess(e, key):
	case v.IsEmpty():
		return audit.Cell{State: audit.Absent}
	case v.Known && v.Kind == sent.String:
		return audit.Cell{State: audit.Known, Text: v.Text}
	case v.Known:
		return audit.Cell{State: audit.Known, Text: v.String()}
	}
	return audit.Cell{}
}

func has(e *sent.Error, key spec.Key) audit.Verdict {
	switch v := e.Get(key); {
	case v.Certain, !v.Known && isThere(v):
		return audit.Yes
	case !isGuess(e, key) && (v.IsEmpty() || v.Known):
		return audit.No
	}
	return audit.Undecided
}

// isThere reports whether a member is surely sent, whatever its text.
func isThere(v *sent.Value) bool {
	return v.Certain || v.Kind == sent.String && (v.Field == nil || !v.Field.Tag.OmitEmpty && !v.Field.Tag.OmitZero)
}

func both(a, b audit.Verdict) audit.Verdict {
	switch {
	case a == audit.No || b == audit.No:
		return audit.No
	case a == b:
		return a
	}
	return audit.Undecided
}

func either(a, b audit.Verdict) audit.Verdict {
	switch {
	case a == audit.Yes || b == audit.Yes:
		return audit.Yes
	case a == b:
		return a
	}
	return audit.Undecided
}
