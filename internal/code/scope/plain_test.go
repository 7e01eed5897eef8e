package scope_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/code/scope"
)

func TestPlain(t *testing.T) {
	const failure = "type E struct{}\nfunc (*E) Error() string { return \"\" }\n"
	for name, test := range map[string]struct{ source, want string }{
		"takes an error":           {"func Wrap(err error) error { return help(err) }\nfunc help(err error) error { return err }\nfunc idle() {}", "Wrap help"},
		"takes a failing function": {"type Job func() error\nfunc Retry(job Job) {}", "Retry"},
		"makes an option":          {"func With(string) func(error) error { return nil }", "With"},
		"generic":                  {"func Ptr[T any](v T) *T { return &v }", "Ptr"},
		"makes an error":           {failure + "func New() error { return &E{} }\nfunc Typed() *E { return nil }", "Error New Typed"},
		"raises an error":          {failure + "func Abort(status int) { panic(&E{}) }\nfunc Log(level int) { println(level) }", "Error Abort"},
		"only fails":               {"func Check(string) error { return nil }\nfunc Parse(string) (int, error) { return 0, nil }", ""},
		"makes what takes one":     {"type B struct{}\nfunc (*B) Do(func() error) {}\nfunc (*B) State() {}\nfunc NewB() *B { return nil }", "Do State NewB"},
		"calls what isn't wanted":  {"func Wrap(err error) { Version() }\nfunc Version() {}", "Wrap"},
		"calls a dependency":       {"import \"other.example/os\"\nfunc Wrap(err error) { os.Do() }", "Wrap"},
		"names a status":           {"import \"net/http\"\nfunc Wrap(err error) { http.StatusText(http.StatusOK) }", "Wrap"},
		"leaves the process":       {"import web \"net/http\"\nfunc Wrap(err error) { get() }\nfunc get() { web.Get(\"\") }", ""},
		"reflects":                 {"import \"reflect\"\nfunc As(err error) { reflect.ValueOf(err) }", ""},
		"registers":                {"var all map[int]error\nfunc Add(err error) { all[0] = err }", "Add all"},
		"registers for a server":   {"import \"os\"\nvar all []func() error\nfunc Add(f func() error) { all = append(all, f) }\nfunc Serve() { all[0](); os.Exit(0) }", ""},
		"has a setter":             {"var depth = 1\nfunc Wrap(err error) { _ = depth }\nfunc SetDepth(n int) { depth = n }\nfunc init() { SetDepth(2) }", "Wrap SetDepth init depth"},
		"is set from outside":      {"import \"os\"\nvar depth = 1\nfunc Wrap(err error) { _ = depth }\nfunc init() { depth = os.Getpid() }", "Wrap"},
		"has kinds":                {"type K struct{}\ntype E struct{ k *K }\nfunc (*E) Error() string { return \"\" }\nfunc NewK() *K { return nil }\nvar Gone = NewK()\nvar Other = 1", "Error NewK Gone"},
		"has no body":              {"func Wrap(err error) { fast() }\nfunc fast()", ""},
		"one method leaves":        {"import \"os\"\ntype R struct{}\nfunc (R) Get(func() error) {}\nfunc (R) Run() { os.Exit(0) }", ""},
		"an error's method leaves": {"import \"os\"\n" + failure + "func (*E) Dump() { os.Exit(0) }\nfunc New() *E { return nil }", "Error New"},
		"carries an error":         {"type Result struct{ Err error }\nfunc (r Result) Failed() bool { return r.Err != nil }", "Failed"},
		"reflects for a codec":     {"import \"reflect\"\ntype O[T any] struct{}\nfunc (O[T]) Get() {}\nfunc (o *O[T]) Scan() { o.set() }\nfunc (o *O[T]) set() { reflect.ValueOf(o) }", "Get Scan"},
		"one goroutine":            {"func Go(f func() error) { go f() }", "Go"},
		"a server's goroutines":    {"func Run(f func() error) { go f(); go f(); go f(); go f() }", ""},
		"large":                    {"func Wrap(err error) {" + strings.Repeat("println()\n", 4000) + "}", ""},
	} {
		t.Run(name, func(t *testing.T) {
			file, err := parser.ParseFile(token.NewFileSet(), "p.go", "package p\n"+test.source, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			var names []string
			plain := scope.Plain([]*ast.File{file})
			for _, fn := range plain.Funcs {
				names = append(names, fn.Name.Name)
			}
			for _, decl := range plain.Variables {
				names = append(names, decl.Names[0].Name)
			}
			if got := strings.Join(names, " "); got != test.want {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}
