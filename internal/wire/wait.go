package wire

import (
	"go/token"
	"math"
	"slices"
	"time"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A wait that isn't known is judged by its interval, and by a witness: values of its
// unknown inputs that the path allows, and for which the seller's own arithmetic
// leaves the range. An interval alone would not do, since it is too wide where one
// input occurs twice, and knows nothing of a test against another unknown.

// noteWait finds what can be told of a retry_after that isn't known.
func (x *search) noteWait(snap *snapshot) {
	wait, v := snap.Get(spec.KeyRetryAfter), snap.members[spec.KeyRetryAfter]
	if wait.Kind != sent.Number || wait.Known || v == nil || v.Kind != symex.Unknown || !snap.encoded && v.Type.IsDuration() {
		return
	}
	if wait.PerSecond == 1 {
		wait.Unrounded = x.rounding(v)
	}
	wait.Reach = x.reach(v, wait.OmitsZero)
}

// rounding tries a wait from a clock in its last second, and in the one before.
func (x *search) rounding(v *symex.Value) (fault sent.Rounding) {
	for _, input := range symex.Ancestors(v) {
		if !model.IsCountdown(input) && !isRefillTime(input) {
			continue
		}
		for _, left := range []time.Duration{400 * time.Millisecond, 1400 * time.Millisecond} {
			got, ok := x.Sample(x.s, v, input, symex.NumberOf(input.Type, float64(left)))
			if ok && got.Const.Number == 0 {
				return sent.CutDown
			}
			if ok && got.Const.Number != math.Trunc(got.Const.Number) {
				fault = sent.Fractional
			}
		}
	}
	return fault
}

// isRefillTime reports whether a Duration is made of a float that is in
// proportion to a shortfall that a clock fills, as a token bucket's wait is.
func isRefillTime(v *symex.Value) bool {
	from := v.Inputs()
	return v.Type.IsDuration() && len(from) == 1 && from[0].Type.Kind == ir.FloatKind && scalesShortfall(from[0])
}

func scalesShortfall(v *symex.Value) bool {
	switch v.MadeBy() {
	case token.MUL.String():
		return slices.ContainsFunc(v.Inputs(), scalesShortfall)
	case token.QUO.String():
		return scalesShortfall(v.Inputs()[0])
	case token.SUB.String():
		return slices.ContainsFunc(symex.Ancestors(v), model.IsCountdown)
	}
	return false
}

// reach returns how a wait leaves the range, if a witness shows that it does.
func (x *search) reach(v *symex.Value, omitsZero bool) sent.Reach {
	in, own := inputsOfWait(v), v.Interval()
	least, most, found := x.extremes(v, in, omitsZero)
	isHigh, isLow := most > spec.MaxRetryAfter, least < spec.MinRetryAfter
	switch {
	case !found:
	case isHigh && isInstant(v, maxWaitInputs):
		return sent.Reach{Cause: sent.Instant}
	case own.Lo > spec.MaxRetryAfter:
		return sent.Reach{Cause: sent.Always, To: own.Lo}
	case own.Hi < spec.MinRetryAfter && isLow:
		return sent.Reach{Cause: sent.Always, To: own.Hi}
	case isHigh && in.boundAbove(own):
		return sent.Reach{Cause: sent.OwnBounds, To: most}
	case isLow && in.boundBelow(own):
		return sent.Reach{Cause: sent.OwnBounds, To: least}
	case len(in.free) > 0 || len(in.upstream) == 0:
	case isHigh, isLow:
		return sent.Reach{Cause: sent.Unchecked}
	}
	return sent.Reach{}
}

// waitInputs are the unknown values that a wait is computed from.
type waitInputs struct {
	// draws are random, upstream come from another server, and free may be anything.
	draws, upstream, free []*symex.Value
	// readings are the times and numbers that the clock decides, and moments the
	// times that the program has from elsewhere.
	readings, moments []*symex.Value
}

// boundAbove reports whether the code itself says how long the wait gets.
func (in waitInputs) boundAbove(own symex.Interval) bool {
	return len(in.free)+len(in.upstream) == 0 || !math.IsInf(own.Hi, 1)
}

// boundBelow is boundAbove for how short. That no length is negative says nothing of a wait.
func (in waitInputs) boundBelow(own symex.Interval) bool {
	return len(in.free)+len(in.upstream)+len(in.moments) == 0 || !math.IsInf(own.Lo, -1) && !slices.ContainsFunc(in.free, (*symex.Value).IsLength)
}

// maxWaitInputs bounds the depth of a wait's arithmetic, and the values in it.
const maxWaitInputs = 32

func inputsOfWait(wait *symex.Value) (in waitInputs) {
	work := []*symex.Value{wait}
	for i := 0; i < min(len(work), maxWaitInputs); i++ {
		switch v := work[i]; {
		case model.IsDraw(v):
			in.draws = append(in.draws, v)
		case model.IsNow(v):
		case model.IsOfClock(v), isArithmetic(v):
			if model.IsOfClock(v) {
				in.readings = append(in.readings, v)
			}
			for _, from := range v.Inputs() {
				if from.Kind == symex.Unknown && from.Type.Kind != ir.PointerKind && !slices.ContainsFunc(work, from.Is) {
					work = append(work, from)
				}
			}
		case !v.Type.IsNumber():
			in.moments = append(in.moments, v)
		case model.IsUpstreams(v):
			in.upstream = append(in.upstream, v)
		default:
			in.free = append(in.free, v)
		}
	}
	return in
}

func isArithmetic(v *symex.Value) bool {
	return v.IsComputed() && !slices.ContainsFunc(v.Inputs(), func(from *symex.Value) bool { return !from.Type.IsNumber() })
}

// isInstant reports whether a number is a Unix time, perhaps moved by some span.
func isInstant(v *symex.Value, depth int) bool {
	from := v.Inputs()
	switch {
	case model.IsSinceEpoch(v):
		return true
	case depth == 0 || !isArithmetic(v), !math.IsInf(v.Interval().Hi, 1):
		return false
	case v.MadeBy() == token.ADD.String():
		return isInstant(from[0], depth/2) || isInstant(from[1], depth/2)
	// What is taken off may be another Unix time, unless it is known or has a unit.
	case v.MadeBy() == token.SUB.String() && from[1].Kind == symex.Unknown && (from[1].PerSecond == 0 || isInstant(from[1], depth/2)):
		return false
	}
	return v.MadeBy() != token.REM.String() && isInstant(from[0], depth-1)
}

// The samples of each kind of input.
var (
	// The first and the last second of a year, and so of a month, a day and an hour.
	moments = []time.Time{time.Date(2023, 1, 1, 0, 0, 0, 4e8, time.UTC), time.Date(2022, 12, 31, 23, 59, 59, 6e8, time.UTC)}
	draws   = []float64{0, model.HighestDraw}
	// A number may be a count of attempts or of seconds, milliseconds or nanoseconds.
	freeNumbers     = []float64{0, 1, 12, 20, 1e6, 1e9, 1e15}
	upstreamNumbers = []float64{0, -1e6, 1e6, 1e9, -1e15, 1e15}
)

// extremes returns the least and the greatest wait that is sent for samples that the
// path allows. All inputs of one kind take the same sample.
func (x *search) extremes(v *symex.Value, in waitInputs, omitsZero bool) (least, most float64, found bool) {
	least, most = math.Inf(1), math.Inf(-1)
	tested := slices.Concat(in.draws, in.upstream, in.free, in.readings)
	for _, now := range samplesFor(in.readings, moments) {
		for _, draw := range samplesFor(in.draws, draws) {
			for _, theirs := range samplesFor(in.upstream, upstreamNumbers) {
				for _, free := range samplesFor(in.free, freeNumbers) {
					got, ok := x.SampleBy(x.s, v, tested, func(input *symex.Value, get func(*symex.Value) *symex.Value) *symex.Value {
						switch {
						case model.IsDraw(input):
							return symex.NumberOf(input.Type, draw)
						case slices.ContainsFunc(in.upstream, input.Is):
							return x.nearest(input, theirs)
						case slices.ContainsFunc(in.free, input.Is):
							return x.nearest(input, free)
						}
						return model.Clock{Now: now, Get: get}.Read(input)
					})
					if ok && (got.Const.Number != 0 || !omitsZero) {
						least, most, found = min(least, got.Const.Number), max(most, got.Const.Number), true
					}
				}
			}
		}
	}
	return least, most, found
}

// samplesFor returns the samples, or just one where no input takes them.
func samplesFor[T any](inputs []*symex.Value, samples []T) []T {
	if len(inputs) == 0 {
		return samples[:1]
	}
	return samples
}

// nearest returns the number that is nearest to n of those that an input can be on the path.
func (x *search) nearest(input *symex.Value, n float64) *symex.Value {
	lo, hi := x.Bounds(x.s, input)
	if t := input.Type; t.Kind == ir.IntKind {
		hi = min(hi, math.Exp2(float64(t.Len-1))-1)
		if lo = max(lo, -math.Exp2(float64(t.Len-1))); t.Unsigned {
			lo = max(lo, 0)
		}
	}
	return symex.NumberOf(input.Type, min(max(n, lo), hi))
}
