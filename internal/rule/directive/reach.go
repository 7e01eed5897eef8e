package directive

import (
	"go/ast"
	"go/token"
	"strings"
)

// A reach is the lines that a comment covers, first and last included. They
// are the file's own lines, which //line directives don't renumber.
type reach struct{ first, last int }

func (r reach) holds(line int) bool { return r.first <= line && line <= r.last }

// layout says where the code of a file lies.
type layout struct {
	file *token.File
	// hasCode holds the lines on which a node starts or ends.
	hasCode map[int]bool
	// leader is where the first node that starts on a line does.
	leader map[int]token.Pos
	// end is where the largest node that starts at a position ends.
	end map[token.Pos]token.Pos
	// onType holds the comments that belong to a type declaration.
	onType map[*ast.CommentGroup]bool
}

func newLayout(file *token.File, syntax *ast.File) *layout {
	l := &layout{
		file:    file,
		hasCode: map[int]bool{},
		leader:  map[int]token.Pos{},
		end:     map[token.Pos]token.Pos{},
		onType:  map[*ast.CommentGroup]bool{},
	}
	ast.Inspect(syntax, func(n ast.Node) bool {
		switch n := n.(type) {
		case nil, *ast.CommentGroup:
			return false
		case *ast.GenDecl:
			l.onType[n.Doc] = n.Tok == token.TYPE
		case *ast.TypeSpec:
			l.onType[n.Doc], l.onType[n.Comment] = true, true
		}
		pos, line := n.Pos(), l.line(n.Pos())
		l.hasCode[line], l.hasCode[l.line(n.End())] = true, true
		if first, ok := l.leader[line]; !ok || pos < first {
			l.leader[line] = pos
		}
		l.end[pos] = max(l.end[pos], n.End())
		return true
	})
	return l
}

func (l *layout) line(pos token.Pos) int   { return l.file.PositionFor(pos, false).Line }
func (l *layout) column(pos token.Pos) int { return l.file.PositionFor(pos, false).Column }

// lastLine counts newlines, because End falls short in a comment with CRLF.
func (l *layout) lastLine(group *ast.CommentGroup) int {
	last := group.List[len(group.List)-1]
	return l.line(last.Pos()) + strings.Count(last.Text, "\n")
}

// ignoreReach is the comment's line if that has code, else what starts
// directly below its group.
func (l *layout) ignoreReach(group *ast.CommentGroup, comment *ast.Comment) reach {
	own := l.line(comment.Pos())
	below, ok := l.leader[l.lastLine(group)+1]
	if l.hasCode[own] || !ok {
		return reach{own, own}
	}
	return reach{own, l.line(l.end[below])}
}

// nolintReach follows golangci-lint: the lines of the whole group, and any
// node that starts on the next line in the group's column.
func (l *layout) nolintReach(group *ast.CommentGroup) reach {
	r := reach{l.line(group.Pos()), l.lastLine(group)}
	if r.last < l.file.LineCount() {
		below := l.file.LineStart(r.last+1) + token.Pos(l.column(group.Pos())-1)
		if end, ok := l.end[below]; ok && l.line(below) == r.last+1 {
			r.last = l.line(end)
		}
	}
	return r
}
