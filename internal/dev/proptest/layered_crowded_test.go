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
		s.serving(s.routes(), cheapSearch).writeTo(alone, folder)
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

// searches is how many ops, from -1 down, search the store.
const searches = 3

// routes returns a statement that serves each op over HTTP: the failures, the
// file system's, and last the searches.
func (s *seller) routes() (routes []string) {
	for op := len(s.failures); op >= -searches; op-- {
		routes = append(routes, fmt.Sprintf(`http.HandleFunc("/op%d", func(w http.ResponseWriter, r *http.Request) {
			handle(w, %[1]d, r.FormValue("a") != "", r.FormValue("b") != "")
		})`, op))
	}
	return routes
}

// serving returns a copy of the seller with these statements in its main, and
// this source for package search. A search's failure goes through the edge too.
func (s *seller) serving(statements []string, search string) *seller {
	copied := *s
	copied.decls = maps.Clone(s.decls)
	copied.decls["main"] = "func main() {\nhandle := app.Start()\n" + strings.Join(statements, "\n") + "\n_ = http.ListenAndServe(\"localhost:0\", nil)\n}"
	copied.decls["search"] = search
	copied.decls["lookup"] = `func Do(r domain.Request) error {
		search.Prepare(r.A)
		if r.Op >= 0 { return nil }
		if n, err := search.Count(os.Getenv); err != nil {
			return errors.New("the search failed")
		} else if n == 0 {
			return errors.New("nothing was found")
		}
		return nil
	}`
	return &copied
}

// cheapSearch has the results of a costly search, without its work.
const cheapSearch = `var db, _ = sql.Open("postgres", "")
	func Prepare(bool) {}
	func Count(func(string) string) (n int, err error) {
		err = db.QueryRow("select 1").Scan(&n)
		return n, err
	}`

// crowded generates copies of the seller with its routes shuffled and a costly
// search. That also runs in a route without AdCP errors, at start-up, and before
// a failure starts. Only main and search differ, so no error's place moves.
func (s *seller) crowded() *rapid.Generator[*seller] {
	return rapid.Custom(func(t *rapid.T) *seller {
		d := dice{t}
		statements := append(s.routes(), `http.HandleFunc("/search", search.Serve)`)
		if d.oneIn(2) {
			statements = append(statements, "search.Checksum(os.Args)")
		}
		prepare := pick(d, "", "Checksum(os.Args)", "if thorough {\n_, _ = Count(os.Getenv)\n}", "_, _ = Count(os.Getenv)")
		return s.serving(rapid.Permutation(statements).Draw(t, "order"), writeSearch(d)+"func Prepare(thorough bool) {\n"+prepare+"\n}")
	})
}

// writeSearch writes a package with optional filters over a layered store,
// whose paths multiply, and with long loops.
func writeSearch(d dice) string {
	const width, callsEach = 10, 3
	var source strings.Builder
	fmt.Fprintf(&source, `var db, _ = sql.Open("postgres", "")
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

	layers := 3 + d.roll(3)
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
	for i := range 8 + d.roll(8) {
		fmt.Fprintf(&source, "if v := get(\"f%d\"); v != \"\" {\nq.where(\"c%[1]d\", v)\n}\n", i)
	}
	for n := range width {
		fmt.Fprintf(&source, "if n, err := layer0x%d(q); err != nil || n == 0 {\nreturn 0, err\n}\n", n)
	}
	source.WriteString("return q.count(\"select 0\")\n}\n")
	return source.String()
}
