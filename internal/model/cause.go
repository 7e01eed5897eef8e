package model

import (
	"net/http"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// A Cause is a kind of failure that calls for some codes, and rules out others.
type Cause = uint8

// The causes.
const (
	// MalformedInput is a request that a parser doesn't take.
	MalformedInput Cause = iota + 1
	// DatabaseFailure and NetworkFailure may be anything, an outage too.
	DatabaseFailure
	NetworkFailure
	// Refusal is another server's answer that the same request will get again.
	Refusal
	// WrongCredential is one that was looked up or checked, in vain.
	WrongCredential
)

// CauseOfError returns the cause of an error that a library has made, or nil.
func (l *Libraries) CauseOfError(s *symex.State, at symex.Site, err *symex.Value) *symex.RootCause {
	call, cause := err.Whole(), symex.RootCause{At: at, Err: err}
	if err.Origin.IsValid() {
		cause.At = err.Origin
	}
	switch leak := LeakOf(err.Taint); {
	case leak == DatabaseError:
		cause.Kind, cause.Common = DatabaseFailure, true
	case leak == NetworkError && !mayAskBuyersServer(at, call):
		cause.Kind, cause.Common = NetworkFailure, true
	case parsesRequest(at, call):
		cause.Kind = MalformedInput
	default:
		return nil
	}
	return &cause
}

// CauseOfBranch returns the failure that a path has found by a branch, or nil.
func (l *Libraries) CauseOfBranch(b symex.Branch) *symex.RootCause {
	for _, v := range b.Operands {
		if statusUnit(v) > 0 && l.isRefusal(b.State, v) {
			return &symex.RootCause{Kind: Refusal, At: b.At}
		}
	}
	return l.rejection(b)
}

// Stands reports whether a cause is all that the path knows of a failure.
func (l *Libraries) Stands(s *symex.State, cause *symex.RootCause) bool {
	switch cause.Kind {
	case Refusal:
		// The status may have been put in an error, and be looked at again under another name.
		for v := range s.Numbers {
			if lo, _ := l.m.Bounds(s, v); statusUnit(v) == 1 && lo >= http.StatusBadRequest && !l.isRefusal(s, v) {
				return false
			}
		}
		return true
	case WrongCredential:
		if slices.ContainsFunc(symex.Ancestors(cause.Subject), func(v *symex.Value) bool { return isCredential(v) && l.m.IsEmpty(s, v) }) {
			return false
		}
	}
	if cause.Err == nil {
		return true
	}
	for found := range s.Inspections(cause.Err) {
		if !l.leavesCause(cause.Kind, found.RuledOut) {
			return false
		}
	}
	return true
}

// isAbsence reports whether a database says by that variable that it has no such thing.
func isAbsence(variable string) bool {
	_, name := ir.Split(variable)
	return slices.Contains([]string{"ErrNoRows", "ErrRecordNotFound", "ErrNoDocuments", "ErrNotFound", "ErrKeyNotFound", "Nil"}, name)
}

// leavesCause reports whether a failure is what it was once it is known not to be some
// sentinel or type. What is left without the absences is an outage all the more.
func (l *Libraries) leavesCause(kind Cause, ruledOut string) bool {
	path, _, found := strings.Cut(strings.TrimPrefix(ruledOut, "*"), " ")
	switch {
	case ruledOut == "":
		return false
	case l.m.Program.Package(path) != nil:
		return true
	case kind == MalformedInput:
		return !found || !strings.Contains(path, "json") && path != "strconv" && path != "time"
	}
	return isAbsence(ruledOut)
}

// statusUnit returns 1 for the status of another server's reply, 100 for its first
// digit, and else 0.
func statusUnit(v *symex.Value) float64 {
	switch in := v.Inputs(); {
	case v.IsField("net/http", "Response", "StatusCode"), v.MadeBy() == "github.com/go-resty/resty/v2 Response.StatusCode":
		return 1
	case v.MadeBy() == "/" && in[1].Const.Number == 100 && statusUnit(in[0]) == 1:
		return 100
	}
	return 0
}

// isRefusal reports whether the path has singled out a 4xx, and not only those that pass. It may have
// done so with the redirects, or with the outages where it tells one 4xx from another.
func (l *Libraries) isRefusal(s *symex.State, status *symex.Value) bool {
	unit := statusUnit(status)
	lo, hi := l.m.Bounds(s, status)
	if lo*unit < http.StatusMultipleChoices {
		return false
	}
	mayRefuse, tellsApart := false, false
	for n := max(lo, http.StatusBadRequest/unit); n <= hi && n*unit < http.StatusInternalServerError; n++ {
		mayBe := l.m.MayBe(s, status, n)
		mayRefuse, tellsApart = mayRefuse || mayBe && n != http.StatusRequestTimeout && n != http.StatusTooManyRequests, tellsApart || !mayBe
	}
	return mayRefuse && (hi*unit < http.StatusInternalServerError || tellsApart && lo*unit == http.StatusBadRequest)
}

// Refusals has a place for each 4xx status.
type Refusals [http.StatusInternalServerError - http.StatusBadRequest]bool

// RefusalsOn returns those that a path has ruled out for another server's reply.
func RefusalsOn(m *symex.Machine, s *symex.State) (ruledOut Refusals) {
	for status := range s.Numbers {
		for i := 0; statusUnit(status) == 1 && i < len(ruledOut); i++ {
			ruledOut[i] = ruledOut[i] || !m.MayBe(s, status, float64(http.StatusBadRequest+i))
		}
	}
	return ruledOut
}
