package ir

import (
	"path/filepath"
	"sort"
	"strings"
)

// A Pos is a position in the files of one package. Zero is nowhere.
type Pos int32

// A File is a source file. Its positions start at Base.
type File struct {
	Name string
	Base Pos
	// Hidden is set for a generated file that the user didn't ask to check.
	Hidden bool
	// Directives is set where it has a comment that is addressed to adcplint.
	Directives bool
	// Embed is set where it is no Go source, but embedded data.
	Embed *Embed
}

// An Embed is what go:embed makes of a file.
type Embed struct {
	// Variable is the qualified name of the one that holds the file, under Path.
	Variable, Path string
	// Directive is the position of go:embed, and Declared that of the variable.
	Directive, Declared Pos
	// Data is the content, where Read is set.
	Data string
	Read bool
	// Signed is set where it has a class or a published code.
	Signed bool
}

// Embedded returns the files that a variable of p holds.
func (p *Package) Embedded(variable string) (files []*File) {
	for i := range p.Files {
		if embed := p.Files[i].Embed; embed != nil && embed.Variable == variable {
			files = append(files, &p.Files[i])
		}
	}
	return files
}

// A Module is where a package's module lay when it was read, if the driver told.
type Module struct{ Path, Dir string }

// Moved returns the name that a file of m has now, where that is the same module.
// golangci-lint shares its cached facts between the checkouts of one.
func (m Module) Moved(file string, now Module) string {
	if rest, ok := strings.CutPrefix(file, m.Dir+string(filepath.Separator)); ok && m.Path == now.Path && m.Dir != "" && now.Dir != "" {
		return filepath.Join(now.Dir, rest)
	}
	return file
}

// A Place is a position that holds outside its package, and in another process.
type Place struct {
	Package *Package
	Pos     Pos
}

// IsValid reports whether p is somewhere.
func (p Place) IsValid() bool { return p.Pos != 0 }

// File returns the file of a valid place, and its offset there.
func (p Place) File() (file *File, offset int) {
	files := p.Package.Files
	file = &files[sort.Search(len(files), func(i int) bool { return files[i].Base > p.Pos })-1]
	return file, int(p.Pos - file.Base)
}

// Embed returns the embedded file that p is in, or nil.
func (p Place) Embed() *Embed {
	if !p.IsValid() {
		return nil
	}
	file, _ := p.File()
	return file.Embed
}

// IsEditable reports whether a finding at p is one that the user can act on.
func (p Place) IsEditable() bool {
	if !p.IsValid() || p.Package.Dependency {
		return false
	}
	file, _ := p.File()
	return !file.Hidden
}

// InTest reports whether pos is in a test file.
func (p *Package) InTest(pos Pos) bool {
	if pos == 0 {
		return false
	}
	file, _ := Place{p, pos}.File()
	return strings.HasSuffix(file.Name, "_test.go")
}
