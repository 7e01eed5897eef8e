// Package scope decides cheaply which code can have to do with AdCP errors.
//
// A package matters if one of its files does, or if it imports a package that
// matters. The analyzer and the command's loader both ask here, so that every
// driver reads the same code.
package scope

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"
	"unicode"

	"github.com/adcplint/adcplint/internal/spec"
)

// MayHoldError reports whether text may be JSON with an AdCP error in it.
func MayHoldError(text string) bool {
	quoted := func(key string) bool { return strings.Contains(text, `"`+key+`"`) }
	return quoted(spec.EnvelopeKey) || quoted(string(spec.KeyCode)) && (quoted(spec.ListKey) || quoted(string(spec.KeyRecovery)))
}

// MayBeCatalogue reports whether a file of data has a class or a published code.
func MayBeCatalogue(data string) bool {
	for word := range strings.FieldsFuncSeq(data, func(c rune) bool { return c != '_' && !unicode.IsLetter(c) }) {
		if word == string(spec.Correctable) || strings.Contains(word, "_") && spec.IsPublished(word) {
			return true
		}
	}
	return false
}

// Markers lists, by package, declarations that only some versions of a library
// have. They tell which behaviour a seller builds with, under every driver.
var Markers = map[string][]string{
	"github.com/modelcontextprotocol/go-sdk/mcp": {"HasParams", "CodeHeaderMismatch", "SchemaCache"},
	"github.com/mark3labs/mcp-go/mcp":            {"ContentTypeText"},
}

// IsPartOfReply reports whether a library's struct is one that its constructors put in a
// reply, so that its fields count even where the seller's code never names it.
func IsPartOfReply(pkg, name string) bool {
	if strings.HasPrefix(pkg, "github.com/a2aproject/a2a-go/") {
		return name == "TaskStatus" || name == "Artifact"
	}
	return name == "JSONRPCErrorDetails" && pkg == "github.com/mark3labs/mcp-go/mcp"
}

// IsRelevant reports whether the file, parsed with its comments, can declare,
// build or classify an AdCP error by itself.
func IsRelevant(file *ast.File, types []string) bool {
	if slices.ContainsFunc(file.Comments, func(group *ast.CommentGroup) bool { return hasComment(group, isDirective) }) {
		return true
	}
	var s signs
	for n := range ast.Preorder(file) {
		switch n := n.(type) {
		case *ast.BasicLit:
			s.literal(n)
		case *ast.StructType:
			s.certain = s.certain || hasRecovery(n)
		case *ast.TypeSpec:
			s.certain = s.certain || isNamedError(n, types)
		}
		if s.certain || s.codeKey && s.recoveryKey || s.code && s.class {
			return true
		}
	}
	return false
}

// signs are what a file has shown so far. All but certain count only in pairs.
type signs struct {
	certain              bool
	codeKey, recoveryKey bool
	code, class          bool
}

func (s *signs) literal(lit *ast.BasicLit) {
	if lit.Kind != token.STRING || len(lit.Value) < 2 {
		return
	}
	switch text := lit.Value[1 : len(lit.Value)-1]; {
	case text == string(spec.Correctable), text == string(spec.KeySDKID),
		strings.Contains(text, spec.EnvelopeKey), spec.IsSDK(text), spec.IsOwnTask(text):
		s.certain = true
	case text == string(spec.KeyCode):
		s.codeKey = true
	case text == string(spec.KeyRecovery):
		s.recoveryKey = true
	case lit.Value == `"transient"`, lit.Value == `"terminal"`:
		s.class = true
	case spec.IsPublished(text):
		s.code = true
	case strings.Contains(text, string(spec.Correctable)+`"`), strings.Contains(text, `"`+string(spec.KeyRecovery)) && MayHoldError(strings.ReplaceAll(text, `\"`, `"`)):
		s.certain = true
	}
}

// hasRecovery reports whether the struct has a recovery, and a code that is
// its own or may be promoted.
func hasRecovery(s *ast.StructType) bool {
	has := func(key spec.Key) bool {
		return slices.ContainsFunc(s.Fields.List, func(f *ast.Field) bool {
			return f.Tag != nil && strings.Contains(f.Tag.Value, `"`+string(key)) ||
				slices.ContainsFunc(f.Names, func(id *ast.Ident) bool { return strings.EqualFold(id.Name, string(key)) })
		})
	}
	embeds := func(f *ast.Field) bool { return f.Names == nil }
	return has(spec.KeyRecovery) && (has(spec.KeyCode) || slices.ContainsFunc(s.Fields.List, embeds))
}

func isNamedError(decl *ast.TypeSpec, types []string) bool {
	return strings.Contains(strings.ToLower(decl.Name.Name), "adcp") ||
		slices.ContainsFunc(types, func(name string) bool { return bareName(name) == decl.Name.Name })
}

func bareName(qualified string) string {
	return qualified[strings.LastIndexByte(qualified, '.')+1:]
}
