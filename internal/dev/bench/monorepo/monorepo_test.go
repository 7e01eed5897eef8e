package monorepo_test

import (
	"fmt"
	"path"
	"slices"
	"testing"

	"github.com/adcplint/adcplint/internal/dev/bench/monorepo"
	"github.com/adcplint/adcplint/internal/dev/commandtest"
)

func TestMain(m *testing.M) { commandtest.Main(m) }

func TestRefusesEmptyShape(t *testing.T) {
	if err := monorepo.WriteModule(t.TempDir(), monorepo.Shape{}); err == nil {
		t.Error("no error for a seller without packages")
	}
}

// A benchmark on a seller that adcplint doesn't understand would flatter it.
func TestSellerIsUnderstood(t *testing.T) {
	dir, shape := t.TempDir(), monorepo.Shape{Services: 3, Errors: 7, Layers: 3, Rows: 5, Bystanders: 2, Filters: 2}
	if err := monorepo.WriteModule(dir, shape); err != nil {
		t.Fatal(err)
	}

	var got, want []string
	for _, f := range commandtest.Findings(t, dir) {
		got = append(got, fmt.Sprint(path.Dir(f.File), " ", f.Rule, " ", f.Code))
	}
	for i := range shape.Services {
		want = append(want, fmt.Sprintf("service%d recoverymissing MEDIA_BUY_NOT_FOUND", i))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got findings %q, want %q", got, want)
	}

	// Even rows are transient, and so get the wait from the settings.
	rows := commandtest.Inventory(t, dir)
	for i := range shape.Rows {
		code, wait := fmt.Sprint("X_ACME_REASON_", i), [...]string{"known 30", "absent"}[i%2]
		if !slices.ContainsFunc(rows, func(r commandtest.Row) bool { return r.Code.Value == code && r.RetryAfter.String() == wait }) {
			t.Errorf("the inventory has no %s with retry_after %s", code, wait)
		}
	}
}
