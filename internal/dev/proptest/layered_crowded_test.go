package proptest

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/adcplint/adcplint/internal/dev/commandtest"
)

func TestLayeredSellersAmidOtherCode(t *testing.T) {
	alone, crowded := newModule(t, "layered"), newModule(t, "layered")
	for i := range cmp.Or(*count, 10) {
		s, folder := example(layeredSellers, i), fmt.Sprint("p", i)
		s.serving(s.routes()).writeTo(alone, folder)
		example(s.crowded(), i).writeTo(crowded, folder)
	}
	wantSame(t, "finding", commandtest.Findings(t, alone.dir), commandtest.Findings(t, crowded.dir))
	wantSame(t, "row", commandtest.Inventory(t, alone.dir), commandtest.Inventory(t, crowded.dir))
}

// wantSame compares two reports as multisets.
func wantSame[T fmt.Stringer](t *testing.T, what string, alone, crowded []T) {
	t.Helper()
	if len(alone) == 0 {
		t.Errorf("a batch without any %s proves too little", what)
	}
	gained := map[string]int{}
	for _, item := range alone {
		gained[item.String()]--
	}
	for _, item := range crowded {
		gained[item.String()]++
	}
	maps.DeleteFunc(gained, func(_ string, n int) bool { return n == 0 })
	for _, item := range slices.Sorted(maps.Keys(gained))[:min(len(gained), shown)] {
		t.Errorf("amid other code, %+d %s: %s", gained[item], what, item)
	}
}

// routes returns a statement for each failure, and for the file system's, that serves it over HTTP.
func (s *seller) routes() (routes []string) {
	for op := range len(s.failures) + 1 {
		routes = append(routes, fmt.Sprintf(`http.HandleFunc("/op%d", func(w http.ResponseWriter, r *http.Request) {
			handle(w, %[1]d, r.FormValue("a") != "", r.FormValue("b") != "")
		})`, op))
	}
	return routes
}

// serving returns a copy of the seller whose main has these routes.
func (s *seller) serving(routes []string) *seller {
	copied := *s
	copied.decls = maps.Clone(s.decls)
	copied.decls["main"] = "func main() {\nhandle := app.Start()\n" + strings.Join(routes, "\n") + "\n_ = http.ListenAndServe(\"localhost:0\", nil)\n}"
	return &copied
}

// crowded generates copies of the seller with costly code that no AdCP error
// passes: in routes of its own, at start-up, and in the service before a
// failure starts. The seller's own lines stay where they are.
func (s *seller) crowded() *rapid.Generator[*seller] {
	return rapid.Custom(func(t *rapid.T) *seller {
		d := dice{t}
		routes := s.routes()
		for i := range 1 + d.roll(3) {
			routes = append(routes, fmt.Sprintf(`http.HandleFunc("/search%d", search.Serve)`, i))
		}
		if d.oneIn(2) {
			routes = append(routes, "search.Checksum(os.Args)")
		}
		copied := s.serving(rapid.Permutation(routes).Draw(t, "routes"))
		copied.decls["search"] = writeSearch(d)
		copied.decls["audit"] = "func Record(r domain.Request) {\n" + pick(d,
			"",
			"search.Checksum(os.Args)",
			"if r.A {\n_, _ = search.Count(os.Getenv)\n}",
			"_, _ = search.Count(os.Getenv)",
		) + "\n}"
		return copied
	})
}

// writeSearch writes a package with optional filters over a layered store,
// whose paths multiply, and with long loops.
func writeSearch(d dice) string {
	const width, callsEach = 6, 3
	var source strings.Builder
	fmt.Fprintf(&source, `var db *sql.DB
		type query struct { columns []string; args []any }
		func (q *query) where(column string, value any) { q.columns, q.args = append(q.columns, column), append(q.args, value) }
		func (q *query) count(text string) (n int, err error) {
			for _, column := range q.columns { text += " and " + column + " = ?" }
			err = db.QueryRow(text, q.args...).Scan(&n)
			return n, err
		}
		func Checksum(words []string) (sum int) {
			for i := range %d { sum = sum*31 + i }
			for _, word := range words {
				for i := range len(word) {
					if word[i] > 'm' { sum += i } else { sum ^= i }
				}
			}
			return sum
		}
		func Serve(w http.ResponseWriter, r *http.Request) {
			n, err := Count(r.FormValue)
			if err != nil {
				w.WriteHeader(http.StatusBadGateway)
				return
			}
			fmt.Fprintln(w, n, Checksum(r.Form["word"]))
		}
		`, pick(d, 100, 10_000, 1_000_000_000))

	layers := 2 + d.roll(4)
	for layer := range layers {
		for n := range width {
			fmt.Fprintf(&source, "func layer%dx%d(q *query) (total int, _ error) {\n", layer, n)
			for call := range callsEach {
				next := fmt.Sprintf("layer%dx%d(q)", layer+1, d.roll(width))
				if layer == layers-1 {
					next = fmt.Sprintf(`q.count("select %d")`, call)
				}
				fmt.Fprintf(&source, "if n, err := %s; err != nil {\nreturn 0, fmt.Errorf(\"step %d: %%w\", err)\n} else if n > 0 {\ntotal += n\n}\n", next, call)
			}
			source.WriteString("return total, nil\n}\n")
		}
	}

	source.WriteString("func Count(get func(string) string) (int, error) {\nq := new(query)\n")
	for i := range 6 + d.roll(12) {
		fmt.Fprintf(&source, "if v := get(\"f%d\"); v != \"\" {\nq.where(\"c%[1]d\", v)\n}\n", i)
	}
	source.WriteString("return layer0x0(q)\n}\n")
	return source.String()
}
