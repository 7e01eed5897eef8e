package errorleak

import (
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"strconv"

	"seller.example/errorleak/store"
	"seller.example/wire"
)

func say(format string, args ...any) error {
	return &wire.Error{Code: "INTERNAL_ERROR", Message: fmt.Sprintf(format, args...), Recovery: wire.Terminal}
}

func hold(db *sql.DB) error {
	if _, err := db.Exec("HOLD"); err != nil {
		return fmt.Errorf("holding: %w", err)
	}
	return nil
}

func leaks(db *sql.DB, r *http.Request, err error) []error {
	_, network := http.DefaultClient.Do(r)
	_, file := os.ReadFile("rates")
	path, _ := errors.AsType[*fs.PathError](err)
	buf := make([]byte, 64)
	n := runtime.Stack(buf, false)
	return []error{
		say("%v", hold(db)),                        // want `^\w+ shows the buyer the text of a database error in message`
		say("%s", network.Error()),                 // want `network error`
		say("%q", file),                            // want `file system error`
		say("%v", path),                            // want `file system error`
		say("%v", exec.Command("transcode").Run()), // want `subprocess error`
		say("%s", debug.Stack()),                   // want `a stack trace`
		say("%s", string(buf[:n])),                 // want `a stack trace`
		say("%s", os.Getenv("DSN")),                // want `^warning: .* an environment variable`
		say("%s", r.Header.Get("Authorization")),   // want `a credential from a request header`
		say("%s", r.Header["Authorization"][0]),    // want `a credential from a request header`
	}
}

func recovered() (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = say("%v", cause) // want `a recovered panic`
		}
	}()
	return nil
}

func silent(db *sql.DB, r *http.Request, err error) []error {
	_, input := strconv.Atoi(r.FormValue("budget"))
	return []error{
		say("%v", err), say("%v", input), say("%T", hold(db)), say("%s", r.Header.Get("Accept")),
		say("%s…", r.Header.Get("Authorization")[:4]), say("%d", len(os.Getenv("DSN"))),
	}
}

func fromAnotherPackage(s *store.Store) []error {
	return []error{
		say("%v", s.Save()), // want `database error`
		say("%v", s.Drop()),
	}
}
