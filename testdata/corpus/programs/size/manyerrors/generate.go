//go:build ignore

// Writes a seller whose packages have ten errors and five handlers each.
package main

import (
	"fmt"
	"log"
	"os"
	"testing/fstest"
)

const packages, errorsEach, handlersEach = 100, 10, 5

const mainSource = `package main
import ("encoding/json"; "errors"; "net/http"
%s)
type adcpError struct { Code string "json:\"code\""; Message string "json:\"message\""; Recovery string "json:\"recovery,omitempty\"" }
var table = []struct{ err error; code, class string }{
%s}
func fail(w http.ResponseWriter, err error) {
e := adcpError{"SERVICE_UNAVAILABLE", "later", "transient"}
for _, r := range table { if errors.Is(err, r.err) { e = adcpError{r.code, err.Error(), r.class}; break } }
json.NewEncoder(w).Encode(map[string]any{"adcp_error": e})
}
func main() {
%shttp.ListenAndServe("localhost:0", nil) }
`

func main() {
	files := fstest.MapFS{}
	var imports, rows, routes []byte
	for p := range packages {
		source := fmt.Appendf(nil, "package s%d\nimport (\"errors\"; \"fmt\")\n", p)
		var branches []byte
		for e := range errorsEach {
			class := "correctable"
			if p == packages-1 && e == errorsEach-1 {
				class = "revise"
			}
			source = fmt.Appendf(source, "var Err%d = errors.New(\"e%[1]d\")\n", e)
			branches = fmt.Appendf(branches, "if id == \"%d\" { return Err%[1]d }\n", e)
			rows = fmt.Appendf(rows, "{s%d.Err%d, \"X_ACME_P%[1]dE%[2]d\", %[3]q},\n", p, e, class)
		}
		source = fmt.Appendf(source, "func get(id string) error {\n%sreturn nil }\n", branches)
		for h := range handlersEach {
			source = fmt.Appendf(source, "func Op%d(id string) error { if err := get(id); err != nil { return fmt.Errorf(\"op%[1]d %%s: %%w\", id, err) }; return nil }\n", h)
			routes = fmt.Appendf(routes, "http.HandleFunc(\"/%d/%d\", func(w http.ResponseWriter, r *http.Request) { if err := s%[1]d.Op%[2]d(r.FormValue(\"id\")); err != nil { fail(w, err) } })\n", p, h)
		}
		files[fmt.Sprintf("s%d/s.go", p)] = &fstest.MapFile{Data: source}
		imports = fmt.Appendf(imports, "\"ex/s%d\"\n", p)
	}
	files["main.go"] = &fstest.MapFile{Data: fmt.Appendf(nil, mainSource, imports, rows, routes)}
	if err := os.CopyFS(".", files); err != nil {
		log.Fatal(err)
	}
}
