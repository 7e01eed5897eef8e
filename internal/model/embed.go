package model

import (
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model/stub"
	"github.com/adcplint/adcplint/internal/symex"
)

// embedModels read the files that a package embeds. Each takes the file system and then a name.
func embedModels() map[string]native {
	models := map[string]native{
		"io/fs DirEntry.Name": partOfEntry(0), "io/fs DirEntry.IsDir": partOfEntry(1),
		"io ReadAll": yields(func(m *symex.Machine, c symex.Call) *symex.Value {
			if text := Contents(m, c.State, c.Args[0]); text != nil {
				return succeeds(m, c, m.Convert(c.State, c.Result.FieldType(0), text))
			}
			return nil
		}),
		"path Join": yields(joinPaths), "path/filepath Join": yields(joinPaths),
		"io/fs WalkDir": walkDir,
	}
	for name, method := range map[string]func(folder, string) *symex.Value{
		"embed FS.ReadFile": folder.readFile, "io/fs ReadFile": folder.readFile, "embed FS.Open": folder.open,
		"embed FS.ReadDir": folder.readDir, "io/fs ReadDir": folder.readDir, "io/fs Glob": folder.glob, "io/fs Sub": folder.sub,
	} {
		models[name] = yields(func(m *symex.Machine, c symex.Call) *symex.Value {
			if f, name, ok := folderOf(m, c); ok {
				return succeeds(m, c, method(f, name))
			}
			return nil
		})
	}
	return models
}

// succeeds returns v with a nil error, or nil for a nil v.
func succeeds(m *symex.Machine, c symex.Call, v *symex.Value) *symex.Value {
	if v == nil {
		return nil
	}
	return symex.TupleOf(v, Unlikely(m, c.Result.Last()))
}

// Unlikely returns an error that is nil for any data that a program means to use.
func Unlikely(m *symex.Machine, t *ir.Type) *symex.Value {
	err := m.Zero(t)
	err.Soft = true
	return err
}

func joinPaths(m *symex.Machine, c symex.Call) *symex.Value {
	items, ok := m.Items(c.State, c.Args[0])
	elements := make([]string, len(items))
	for i := 0; i < len(items) && ok; i++ {
		elements[i], ok = items[i].Text()
	}
	if !ok {
		return nil
	}
	return symex.StringOf(path.Join(elements...)).ComputedFrom(items...)
}

// A folder is an embedded file system, as one call sees it.
type folder struct {
	m             *symex.Machine
	c             symex.Call
	pkg           *ir.Package
	variable, dir string
}

func folderOf(m *symex.Machine, c symex.Call) (f folder, name string, ok bool) {
	if name, ok = c.Args[1].Text(); !ok || c.Args[0].MadeBy() != symex.EmbeddedFS {
		return folder{}, "", false
	}
	in := c.Args[0].Inputs()
	home, _ := ir.Split(in[0].Const.Text)
	return folder{m, c, m.Program.Package(home), in[0].Const.Text, in[1].Const.Text}, name, true
}

// text returns the content of a file, or nil where it wasn't read.
func (f folder) text(name string) *symex.Value {
	for _, file := range f.pkg.Embedded(f.variable) {
		if file.Embed.Path == path.Join(f.dir, name) && file.Embed.Read {
			return f.m.ContentOf(f.pkg, file)
		}
	}
	return nil
}

func (f folder) readFile(name string) *symex.Value {
	if text := f.text(name); text != nil {
		return f.m.Convert(f.c.State, f.c.Result.FieldType(0), text)
	}
	return nil
}

const openedFile = "embed FS.Open"

func (f folder) open(name string) *symex.Value {
	if text := f.text(name); text != nil {
		return f.m.Compute(f.c.Result.FieldType(0), openedFile, text)
	}
	return nil
}

func (f folder) sub(name string) *symex.Value {
	return f.m.Compute(f.c.Args[0].Type, symex.EmbeddedFS, symex.StringOf(f.variable), symex.StringOf(path.Join(f.dir, name))).As(f.c.Result.FieldType(0))
}

// walk returns the files and folders at and below a name, in the order of fs.WalkDir.
func (f folder) walk(root string) (names []string) {
	for _, file := range f.pkg.Embedded(f.variable) {
		name, ok := strings.CutPrefix("./"+file.Embed.Path, path.Clean("./"+f.dir)+"/")
		if !ok {
			name, ok = strings.CutPrefix(file.Embed.Path, f.dir+"/")
		}
		for ; ok && (root == "." || strings.HasPrefix(name+"/", root+"/")); name, ok = path.Dir(name), name != "." {
			names = append(names, name)
		}
	}
	slices.SortFunc(names, func(a, b string) int { return slices.Compare(strings.Split(a, "/"), strings.Split(b, "/")) })
	return slices.Compact(names)
}

const dirEntry = "embed DirEntry"

func (f folder) entry(t *ir.Type, name string) *symex.Value {
	isFile := slices.ContainsFunc(f.pkg.Embedded(f.variable), func(file *ir.File) bool { return file.Embed.Path == path.Join(f.dir, name) })
	return f.m.Compute(t, dirEntry, symex.StringOf(path.Base(name)), symex.BoolOf(!isFile))
}

func partOfEntry(i int) native {
	return yields(func(_ *symex.Machine, c symex.Call) *symex.Value {
		if c.Args[0].MadeBy() != dirEntry {
			return nil
		}
		return c.Args[0].Inputs()[i]
	})
}

func (f folder) readDir(dir string) *symex.Value {
	var entries []*symex.Value
	t := f.c.Result.FieldType(0)
	for _, name := range f.walk(dir) {
		if name != dir && path.Dir(name) == dir {
			entries = append(entries, f.entry(t.Elem(), name))
		}
	}
	if entries == nil {
		return nil
	}
	return f.m.SliceOf(f.c.State, t, entries)
}

func (f folder) glob(pattern string) *symex.Value {
	var names []*symex.Value
	for _, name := range f.walk(".") {
		if matches, _ := path.Match(pattern, name); matches && name != "." { // a bad pattern matches nothing
			names = append(names, symex.StringOf(name))
		}
	}
	return f.m.SliceOf(f.c.State, f.c.Result.FieldType(0), names)
}

func walkDir(m *symex.Machine, c symex.Call) ([]symex.Outcome, bool) {
	f, root, ok := folderOf(m, c)
	visit := m.FuncOf(c.Args[2])
	if !ok || visit == nil || !fs.ValidPath(root) {
		return nil, false
	}
	var names, entries []*symex.Value
	for _, name := range f.walk(root) {
		names, entries = append(names, symex.StringOf(name)), append(entries, f.entry(visit.Param(len(visit.Params)-2), name))
	}
	c.Args = []*symex.Value{m.SliceOf(c.State, stub.Type("Strings"), names), m.SliceOf(c.State, stub.Type("List"), entries), c.Args[2]}
	return m.Follow(c, stub.Func(ir.Qualify(stub.Path, "Walk"))), true
}

// readersOf make a reader of their first argument.
var readersOf = []string{
	openedFile, "bytes NewReader", "bytes NewBuffer", "bytes NewBufferString", "strings NewReader", "bufio NewReader", "io NopCloser",
}

// Contents returns the document that a reader yields, if that is known.
func Contents(m *symex.Machine, s *symex.State, reader *symex.Value) *symex.Value {
	for slices.Contains(readersOf, reader.MadeBy()) {
		reader = reader.Inputs()[0]
	}
	if reader.Kind == symex.Pointer && isBuilder(reader) {
		reader = built(m, s, reader)
	}
	return Document(reader)
}

// Document returns the text or the encoding that bytes or a string are, if that is known.
func Document(data *symex.Value) *symex.Value {
	data = data.AsString()
	if text, ok := data.Text(); ok && text != "" || data.Kind == symex.Encoded {
		return data
	}
	return nil
}
