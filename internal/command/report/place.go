package report

import (
	"bytes"
	"cmp"
	"fmt"
	"go/token"
	"os"
	"strings"
	"unicode/utf16"

	"github.com/adcplint/adcplint/internal/command/source"
)

// A Place is a range in one of the user's files.
type Place struct {
	// File is absolute, Path relative to the working directory, and RepoPath
	// relative to the repository's root, with forward slashes.
	File, Path, RepoPath string
	// From is the first position in the range, and To the first after it.
	From, To Point
}

// A Point is a position in a file. Its numbers start at 1.
type Point struct {
	Line int `json:"line"`
	// Column counts bytes, as Go's tools do.
	Column int `json:"column"`
	// Character counts UTF-16 code units, as SARIF and editors do.
	Character int `json:"-"`
}

func (p Point) compare(other Point) int {
	return cmp.Or(cmp.Compare(p.Line, other.Line), cmp.Compare(p.Column, other.Column))
}

func (p Place) compare(other Place) int {
	return cmp.Or(cmp.Compare(p.Path, other.Path), p.From.compare(other.From))
}

func (p Place) label() string {
	path := Printable(p.Path)
	// GitHub's runner would take such a line for a workflow command.
	if strings.HasPrefix(strings.TrimSpace(path), "::") {
		path = "./" + path
	}
	return fmt.Sprintf("%s:%d:%d", path, p.From.Line, p.From.Column)
}

// files reads each source file at most once.
type files struct {
	dirs         Dirs
	source       *source.Files
	lines        map[string][][]byte
	declarations map[string][]declaration
	repoPaths    map[string]string
	hashes       map[string][]string
}

func newFiles(dirs Dirs, src *source.Files) *files {
	return &files{dirs, src, map[string][][]byte{}, map[string][]declaration{}, map[string]string{}, map[string][]string{}}
}

func (fs *files) place(fset *token.FileSet, pos, end token.Pos) Place {
	from := fs.position(fset, pos)
	p := Place{
		File:     from.Filename,
		Path:     relative(fs.dirs.Work, from.Filename),
		RepoPath: fs.repoPath(from.Filename),
		From:     fs.point(from),
	}
	p.To = p.From
	if to := fs.position(fset, end); to.Filename == from.Filename {
		if point := fs.point(to); point.compare(p.From) > 0 {
			p.To = point
		}
	}
	return p
}

// position follows a //line directive, such as cgo and generators write, but
// only to a line that the user can open.
func (fs *files) position(fset *token.FileSet, pos token.Pos) token.Position {
	if adjusted := fset.Position(pos); adjusted.Line <= len(fs.read(adjusted.Filename)) {
		return adjusted
	}
	return fset.PositionFor(pos, false)
}

func (fs *files) point(pos token.Position) Point {
	// A directive with no column leaves the columns after it unknown.
	column := max(pos.Column, 1)
	p := Point{Line: pos.Line, Column: column, Character: column}
	if lines := fs.read(pos.Filename); pos.Line >= 1 && pos.Line <= len(lines) && column-1 <= len(lines[pos.Line-1]) {
		before := strings.TrimPrefix(string(lines[pos.Line-1][:column-1]), "\ufeff")
		p.Character = 1 + len(utf16.Encode([]rune(before)))
	}
	return p
}

// read returns a file's lines, or none where it isn't a readable regular file.
func (fs *files) read(name string) [][]byte {
	lines, ok := fs.lines[name]
	if ok {
		return lines
	}
	if info, err := os.Stat(cmp.Or(fs.source.Overlay[name], name)); err == nil && info.Mode().IsRegular() {
		if data, err := fs.source.Read(name); err == nil {
			lines = bytes.Split(data, []byte("\n"))
		}
	}
	fs.lines[name] = lines
	return lines
}

func (fs *files) content(name string) []byte {
	return bytes.Join(fs.read(name), []byte("\n"))
}

func (fs *files) repoPath(name string) string {
	if fs.repoPaths[name] == "" {
		fs.repoPaths[name] = fs.dirs.RepoPath(name)
	}
	return fs.repoPaths[name]
}

// lineHash returns "" where the file can't be read.
func (fs *files) lineHash(p Place) string {
	if p.From.Line < 1 || p.From.Line > len(fs.read(p.File)) {
		return ""
	}
	if fs.hashes[p.File] == nil {
		fs.hashes[p.File] = lineHashes(string(fs.content(p.File)))
	}
	return fs.hashes[p.File][p.From.Line-1]
}
