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
	return text.Taint&Credential.Taint() != 0 && !isScheme
}
