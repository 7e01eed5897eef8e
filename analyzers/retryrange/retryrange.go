package retryrange

import (
	_ "embed"
	"math"
	"strconv"

	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

//go:embed doc.go
var doc string

// Analyzer runs this rule alone.
var Analyzer = rule.New("retryrange", doc, check)

const nanosPerSecond = 1e9

const (
	holdWithin = "hold it within 1 to 3600"
	roundUp    = "round it up to whole seconds, then " + holdWithin
)

// units names the units of time that are mistaken for seconds.
var units = map[float64]string{nanosPerSecond: "nanoseconds", 1e6: "microseconds", 1e3: "milliseconds"}

func check(e *sent.Error, r *rule.Reporter) {
	wait := e.Get(spec.KeyRetryAfter)
	if wait.Kind == sent.Unknown || wait.IsAbsent() || r.ZeroSent(spec.KeyRetryAfter, wait) {
		return
	}
	// A member that comes with an error from outside is judged where it is set.
	if !wait.Set.IsValid() && !wait.Known {
		return
	}
	unit, isOtherUnit := units[wait.PerSecond]
	switch {
	case wait.Kind != sent.Number && wait.HasDeclaredKind():
		r.Errorf("not-a-number", wait, "%s sends retry_after as %s; make %s a number of seconds, with no string option in its tag",
			rule.TypeName(wait), wait.Kind, wait.Field.Name).OnType()
	case wait.Kind != sent.Number:
		r.Errorf("not-a-number", wait, "%s has retry_after %s, which is not a number; send seconds as a number", e.Name(), describe(wait))
	case wait.Reach.Cause == sent.Instant:
		r.Errorf("point-in-time", wait, "%s has a Unix time as retry_after; send the seconds that are left until then", e.Name()).AlsoKnownAs("unit")
	case isOtherUnit && (!wait.Known || wait.Number != 0 && (wait.PerSecond < nanosPerSecond || wait.Number > spec.MaxRetryAfter)):
		r.Errorf("unit", wait, "%s has retry_after in %s, from a time.Duration; send seconds", e.Name(), unit).FixByConverting()
	case wait.Reach.Cause == sent.Always:
		r.Errorf("range", wait, "%s has a retry_after of %s; send %d to %d seconds", e.Name(), nearest(wait.Reach.To), spec.MinRetryAfter, spec.MaxRetryAfter)
	case wait.Unrounded == sent.CutDown:
		r.Warnf("cut-down", wait, "%s has a retry_after that is cut down, so the last second gives 0; %s", e.Name(), roundUp)
	case wait.Unrounded == sent.Fractional:
		r.Warnf("fraction", wait, "%s has a retry_after that isn't rounded; %s", e.Name(), roundUp)
	case !wait.Known:
		checkReach(e, wait, r)
	case wait.Number >= nanosPerSecond && math.Mod(wait.Number, 1e6) == 0:
		r.Errorf("range", wait, "%s has retry_after %s, as a time.Duration has in nanoseconds; send %d to %d seconds",
			e.Name(), wait, spec.MinRetryAfter, spec.MaxRetryAfter).FixByConverting()
	case wait.Number < spec.MinRetryAfter || wait.Number > spec.MaxRetryAfter:
		r.Errorf("range", wait, "%s has retry_after %s; send %d to %d seconds", e.Name(), wait, spec.MinRetryAfter, spec.MaxRetryAfter).FixByConverting()
	case wait.Number != math.Trunc(wait.Number):
		r.Warnf("fraction", wait, "%s has retry_after %s; send whole seconds", e.Name(), wait)
	}
}

func checkReach(e *sent.Error, wait *sent.Value, r *rule.Reporter) {
	switch wait.Reach.Cause {
	case sent.OwnBounds:
		r.Warnf("bounds", wait, "%s has a retry_after that can be %s; %s", e.Name(), seconds(wait.Reach.To), holdWithin)
	case sent.Unchecked:
		r.Warnf("unchecked", wait, "%s passes on another server's wait as retry_after; %s", e.Name(), roundUp)
	}
}

// nearest describes the waits that begin or end at a bound outside the range.
func nearest(bound float64) string {
	if bound > spec.MaxRetryAfter {
		return "at least " + seconds(bound)
	}
	return "at most " + seconds(bound)
}

func seconds(n float64) string { return strconv.FormatFloat(math.Trunc(n), 'f', -1, 64) }

func describe(wait *sent.Value) string {
	if wait.Known || wait.Kind == sent.Null {
		return wait.String()
	}
	return "as " + wait.Kind.String()
}
