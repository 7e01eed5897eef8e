package model

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/symex"
)

const authorizationHeader = "Authorization"

// HeaderTaint returns the taint of the request header with that name.
func HeaderTaint(name string) symex.Taint {
	if strings.EqualFold(name, authorizationHeader) || strings.EqualFold(name, "x-adcp-auth") {
		return Credential.Taint()
	}
	return 0
}

// PieceTells reports whether even a few characters of text give something away, as those
// of a credential do. The start of a whole Authorization header is only its scheme.
func (*Libraries) PieceTells(text *symex.Value, isStart bool, length int) bool {
	isWholeHeader := slices.ContainsFunc(text.Inputs(), func(in *symex.Value) bool { return strings.EqualFold(in.Const.Text, authorizationHeader) })
	isScheme := isWholeHeader && isStart && length <= len("Bearer ")
	return isCredential(text) && !isScheme
}

func isCredential(v *symex.Value) bool { return v.Taint&Credential.Taint() != 0 }

// credentialIn returns the credential that v is, or is computed from, or nil.
func (l *Libraries) credentialIn(s *symex.State, v *symex.Value) *symex.Value {
	for _, from := range symex.Ancestors(v) {
		candidates := []*symex.Value{from}
		for _, in := range from.Inputs() {
			// These are the arguments of a ... parameter.
			if in.Kind == symex.Slice && !in.Type.HoldsScalars() {
				candidates = append(candidates, l.m.Elements(s, in)...)
			}
		}
		if i := slices.IndexFunc(candidates, isCredential); i >= 0 {
			return candidates[i]
		}
	}
	return nil
}

func wrongCredential(at symex.Site, credential *symex.Value) *symex.RootCause {
	if credential == nil {
		return nil
	}
	return &symex.RootCause{Kind: WrongCredential, Common: true, At: at, Subject: credential}
}

// CauseOfMiss returns the failure that it is for a map or a list to lack an unknown key, or nil.
func (l *Libraries) CauseOfMiss(s *symex.State, at symex.Site, key *symex.Value) *symex.RootCause {
	return wrongCredential(at, l.credentialIn(s, key))
}

// rejection returns the cause where a branch has compared a credential, looked it up or had
// a library check it, in vain. A test of its form is none of these, since a header of
// another scheme is as good as missing.
func (l *Libraries) rejection(b symex.Branch) *symex.RootCause {
	compared, key, result := b.Denial()
	var err *symex.Value
	if i := slices.IndexFunc(b.Operands, (*symex.Value).IsForeignError); i >= 0 {
		err = b.Operands[i]
	}
	// The path knows that a library has failed where it hasn't run the callback that it was given.
	if err != nil && b.Cond.Kind == symex.Constant && l.m.IsFailure(b.State, err) && err.Whole().MadeBy() != "" {
		result = err.Whole()
	}
	switch i := slices.IndexFunc(compared, isCredential); {
	case i >= 0:
		return wrongCredential(b.At, compared[i])
	case key != nil:
		return wrongCredential(b.At, l.credentialIn(b.State, key))
	case err != nil && foundAbsence(b, err):
		return wrongCredential(b.At, l.credentialIn(b.State, err))
	case result == nil, isCredential(result), l.Traits(result.MadeBy()).Pure && result.MadeBy() != "slices Contains":
		return nil
	}
	cause := wrongCredential(b.At, l.credentialIn(b.State, result))
	if cause != nil {
		cause.Err = err
	}
	return cause
}

// foundAbsence reports whether a branch has found that err is a database's "no such thing".
func foundAbsence(b symex.Branch, err *symex.Value) bool {
	i := slices.IndexFunc(b.Operands, func(v *symex.Value) bool { return v.IsError() && isAbsence(v.MadeBy()) })
	return i >= 0 && !slices.Contains(slices.Collect(b.Inspections(err)), symex.Inspection{RuledOut: b.Operands[i].MadeBy()})
}
