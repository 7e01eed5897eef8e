package scope

import (
	"go/ast"
	"slices"
	"strings"
)

// DirectivePrefix starts every comment that is addressed to adcplint.
const DirectivePrefix = "//adcplint:"

// HasDirective reports whether a file has a comment that may be meant for adcplint.
func HasDirective(file *ast.File) bool {
	return slices.ContainsFunc(file.Comments, func(group *ast.CommentGroup) bool {
		return hasComment(group, func(text string) bool { return strings.Contains(text, "adcplint:") || strings.Contains(text, "nolint") })
	})
}

// MarksError reports whether one of the comments, any of which may be nil,
// holds //adcplint:error.
func MarksError(doc ...*ast.CommentGroup) bool {
	return slices.ContainsFunc(doc, func(group *ast.CommentGroup) bool {
		return hasComment(group, func(text string) bool { return strings.Fields(text)[0] == DirectivePrefix+"error" })
	})
}

func isDirective(text string) bool { return strings.HasPrefix(text, DirectivePrefix) }

func hasComment(group *ast.CommentGroup, fits func(text string) bool) bool {
	return group != nil && slices.ContainsFunc(group.List, func(c *ast.Comment) bool { return fits(c.Text) })
}
