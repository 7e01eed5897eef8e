package model

import (
	"slices"
	"strings"
	"time"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// What is known of package time, for trying a wait at chosen times of the day.

// countdowns return the time that is left until something.
var countdowns = []string{
	"time Until", "time Time.Sub", "golang.org/x/time/rate Reservation.Delay", "golang.org/x/time/rate Reservation.DelayFrom",
}

// IsCountdown reports whether v is the time that is left until something.
func IsCountdown(v *symex.Value) bool { return slices.Contains(countdowns, v.MadeBy()) }

// IsSinceEpoch reports whether v is a Unix time, in any unit.
func IsSinceEpoch(v *symex.Value) bool {
	return v.Type.IsNumber() && strings.HasPrefix(v.MadeBy(), "time Time.Unix")
}

// IsNow reports whether v is a reading of the clock.
func IsNow(v *symex.Value) bool { return v.MadeBy() == "time Now" }

// IsOfClock reports whether v is a result that a [Clock] computes from the call's arguments.
func IsOfClock(v *symex.Value) bool {
	name := v.MadeBy()
	return timeFuncs[name] != nil || timeReadings[name] != nil || name == dateOf || name == clockOf || partOfDate(v) != nil
}

// A Clock evaluates the calls of package time at one moment, in UTC. A time that
// the program has from elsewhere is taken to have just passed.
type Clock struct {
	Now time.Time
	// Get returns the sample of a number.
	Get func(*symex.Value) *symex.Value
}

// A timeCall is a call whose arguments a Clock has evaluated, each list in order.
type timeCall struct {
	now     time.Time
	times   []time.Time
	numbers []int
}

// later is the moment of a call that reads the clock itself, after the program has.
func (c timeCall) later() time.Time { return c.now.Add(time.Millisecond) }

func (c timeCall) duration() time.Duration { return time.Duration(c.numbers[0]) }

func sameTime(c timeCall) time.Time { return c.times[0] }

var timeFuncs = map[string]func(timeCall) time.Time{
	"time Now":           func(c timeCall) time.Time { return c.now },
	"time Time.Add":      func(c timeCall) time.Time { return c.times[0].Add(c.duration()) },
	"time Time.AddDate":  func(c timeCall) time.Time { return c.times[0].AddDate(c.numbers[0], c.numbers[1], c.numbers[2]) },
	"time Time.Round":    func(c timeCall) time.Time { return c.times[0].Round(c.duration()) },
	"time Time.Truncate": func(c timeCall) time.Time { return c.times[0].Truncate(c.duration()) },
	"time Time.In":       sameTime, "time Time.Local": sameTime, "time Time.UTC": sameTime,
	"time Date": func(c timeCall) time.Time {
		n := c.numbers
		return time.Date(n[0], time.Month(n[1]), n[2], n[3], n[4], n[5], n[6], time.UTC)
	},
}

func reading[N ~int | ~int64](method func(time.Time) N) func(timeCall) *symex.Value {
	return func(c timeCall) *symex.Value { return symex.NumberOf(symex.IntType, float64(method(c.times[0]))) }
}

func between(from, to time.Time) *symex.Value {
	return symex.NumberOf(symex.IntType, float64(to.Sub(from).Round(time.Millisecond)))
}

func order(method func(a, b time.Time) bool) func(timeCall) *symex.Value {
	return func(c timeCall) *symex.Value { return symex.BoolOf(method(c.times[0], c.times[1])) }
}

var timeReadings = map[string]func(timeCall) *symex.Value{
	"time Until":    func(c timeCall) *symex.Value { return between(c.later(), c.times[0]) },
	"time Since":    func(c timeCall) *symex.Value { return between(c.times[0], c.later()) },
	"time Time.Sub": func(c timeCall) *symex.Value { return between(c.times[1], c.times[0]) },

	"time Time.After": order(time.Time.After), "time Time.Before": order(time.Time.Before), "time Time.Equal": order(time.Time.Equal),
	"time Time.IsZero": func(timeCall) *symex.Value { return symex.BoolOf(false) },

	"time Time.Unix": reading(time.Time.Unix), "time Time.UnixMilli": reading(time.Time.UnixMilli),
	"time Time.UnixMicro": reading(time.Time.UnixMicro), "time Time.UnixNano": reading(time.Time.UnixNano),
	"time Time.Year": reading(time.Time.Year), "time Time.Month": reading(time.Time.Month), "time Time.Day": reading(time.Time.Day),
	"time Time.Weekday": reading(time.Time.Weekday), "time Time.Hour": reading(time.Time.Hour),
	"time Time.Minute": reading(time.Time.Minute), "time Time.Second": reading(time.Time.Second),
}

// The methods with three results.
const dateOf, clockOf = "time Time.Date", "time Time.Clock"

var dateParts = map[string][3]string{
	dateOf:  {"time Time.Year", "time Time.Month", "time Time.Day"},
	clockOf: {"time Time.Hour", "time Time.Minute", "time Time.Second"},
}

// partOfDate returns the reading that v is, if it is one of three results.
func partOfDate(v *symex.Value) func(timeCall) *symex.Value {
	if in := v.Inputs(); v.MadeBy() == "" && len(in) == 2 {
		if parts, ok := dateParts[in[0].MadeBy()]; ok {
			return timeReadings[parts[int(in[1].Const.Number)]]
		}
	}
	return nil
}

// Read returns the number or the truth that a call of package time gives, or nil.
func (k Clock) Read(v *symex.Value) *symex.Value {
	read, call := timeReadings[v.MadeBy()], v
	if part := partOfDate(v); part != nil {
		read, call = part, v.Inputs()[0]
	}
	if read == nil {
		return nil
	}
	if c, ok := k.arguments(call); ok {
		return read(c).As(v.Type)
	}
	return nil
}

// justPassed is how long ago a time from elsewhere is taken to be.
const justPassed = 200 * time.Millisecond

func (k Clock) arguments(call *symex.Value) (timeCall, bool) {
	c := timeCall{now: k.Now}
	for _, arg := range call.Inputs() {
		switch compute := timeFuncs[arg.MadeBy()]; {
		case arg.Type.IsNumber():
			n, ok := k.Get(arg).Number()
			if c.numbers = append(c.numbers, int(n)); !ok {
				return c, false
			}
		case compute != nil:
			inner, ok := k.arguments(arg)
			if !ok {
				return c, false
			}
			c.times = append(c.times, compute(inner))
		case arg.Type.Kind != ir.PointerKind:
			c.times = append(c.times, k.Now.Add(-justPassed))
		}
	}
	return c, true
}
