package attached // want package:"code"

import (
	"encoding/json"
	"net/http"

	"seller.example/wire"
)

type failure struct{ values []any }

func (*failure) Error() string { return "failure" }

func fail(values ...any) error { return &failure{values} }

func attached[T any](err error) (found T) {
	if f, ok := err.(*failure); ok {
		for _, v := range f.values {
			if found, ok = v.(T); ok {
				break
			}
		}
	}
	return found
}

func render(err error) wire.Error {
	return wire.Error{Code: attached[string](err), Message: "m", Recovery: attached[wire.Class](err)}
}

func book(r *http.Request) error {
	if r.FormValue("budget") == "" {
		return fail("BUDGET_TOO_LOW", wire.Correctable)
	}
	return fail("PRODUCT_NOT_FOUND") // want `PRODUCT_NOT_FOUND has no recovery`
}

func Serve() {
	http.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		json.NewEncoder(w).Encode(map[string]any{"adcp_error": render(book(r))})
	})
}
