package errorcause

import (
	"database/sql"
	"errors"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
)

var (
	db, _    = sql.Open("none", "")
	adServer = os.Getenv("AD_SERVER")
)

func ServeOutages() {
	serve(anyFailure, bySentinel, afterAbsence, orEmpty, byFalse, byNil, byTemplate, byType, overNetwork)
	serve(lookedInto, lookedIntoAbove, mended, audited, rolledBack, fallback, eachTried, webhook, asset, resolved, sortedOut)
}

func status(id string) (s string, err error) {
	err = db.QueryRow("SELECT status FROM buys WHERE id = ?", id).Scan(&s)
	return s, err
}

func anyFailure(r *http.Request) error {
	if _, err := status(r.FormValue("id")); err != nil {
		return correctable("MEDIA_BUY_NOT_FOUND") // want `^warning: MEDIA_BUY_NOT_FOUND is sent when the database fails`
	}
	return nil
}

func bySentinel(r *http.Request) error {
	if _, err := status(r.FormValue("id")); err != nil {
		if r.FormValue("debug") != "" {
			log.Print(err)
		}
		return fmt.Errorf("pause: %w", errNoBuy) // want `the database fails`
	}
	return nil
}

func get(id string) error {
	_, err := status(id)
	if errors.Is(err, sql.ErrNoRows) {
		return errNoBuy
	}
	return err
}

func afterAbsence(r *http.Request) error {
	if get(r.FormValue("id")) != nil {
		return correctable("INVALID_REQUEST") // want `INVALID_REQUEST is sent when the database fails`
	}
	return nil
}

func orEmpty(r *http.Request) error {
	if s, err := status(r.FormValue("id")); err != nil || s == "" {
		return errNoBuy // want `the database fails`
	}
	return nil
}

func exists(id string) bool {
	if _, err := status(id); err != nil {
		return false // want `the database fails`
	}
	return true
}

func byFalse(r *http.Request) error {
	if !exists(r.FormValue("id")) {
		return errNoBuy
	}
	return nil
}

func find(id string) *order {
	if _, err := status(id); err != nil {
		return nil // want `the database fails`
	}
	return new(order)
}

func byNil(r *http.Request) error {
	if find(r.FormValue("id")) == nil {
		return errNoBuy
	}
	return nil
}

func byTemplate(r *http.Request) error {
	if _, err := status(r.FormValue("id")); err != nil {
		return noProduct // want `PRODUCT_NOT_FOUND is sent when the database fails`
	}
	return nil
}

type missing struct{}

func (missing) Error() string { return "missing" }

func (missing) Is(target error) bool { return target == errNoBuy }

func byType(r *http.Request) error {
	if _, err := status(r.FormValue("id")); err != nil {
		return fmt.Errorf("%w", missing{}) // want `the database fails`
	}
	return nil
}

func overNetwork(r *http.Request) error {
	req, _ := http.NewRequestWithContext(r.Context(), "GET", adServer+"/orders/"+r.FormValue("id"), nil)
	if _, err := http.DefaultClient.Do(req); err != nil {
		return errNoBuy // want `the network fails`
	}
	return nil
}

func lookedInto(r *http.Request) error { return get(r.FormValue("id")) }

func lookedIntoAbove(r *http.Request) error {
	_, err := status(r.FormValue("id"))
	if err == nil {
		return nil
	}
	code, make := "SERVICE_UNAVAILABLE", transient
	if err == sql.ErrNoRows {
		code, make = "PLAN_NOT_FOUND", correctable
	}
	return make(code)
}

func mended(r *http.Request) error {
	if _, err := status(r.FormValue("id")); err != nil {
		e := transient("SERVICE_UNAVAILABLE")
		if errors.Is(err, sql.ErrNoRows) {
			e.Code, e.Recovery = "PLAN_NOT_FOUND", "correctable"
		}
		return e
	}
	return nil
}

func sortedOut(r *http.Request) error {
	_, err := db.Exec("INSERT")
	if _, isDown := errors.AsType[*net.OpError](err); isDown {
		return errDown
	} else if err != nil {
		return errTooLow
	}
	return nil
}

func audited(r *http.Request) error {
	if _, err := db.Exec("INSERT INTO audit"); err != nil {
		log.Print(err)
	}
	return errTooLow
}

func rolledBack(r *http.Request) error {
	refusal := errTooLow
	if _, err := db.Exec("ROLLBACK"); err != nil {
		return fmt.Errorf("%w, and no rollback", refusal)
	}
	return refusal
}

var builtIn = map[string]bool{"house": true}

func fallback(r *http.Request) error {
	if id := r.FormValue("id"); !isCached(id) && !builtIn[id] {
		return errNoBuy
	}
	return nil
}

func isCached(id string) bool {
	if _, err := status(id); err != nil {
		return false
	}
	return true
}

func eachTried(r *http.Request) error {
	for _, table := range []string{"holds", "locks"} {
		if _, err := db.Exec("DELETE FROM " + table); err != nil {
			continue
		}
		if r.FormValue("once") != "" {
			return nil
		}
	}
	return errTooLow
}

func webhook(r *http.Request) error {
	if _, err := http.Get(r.FormValue("webhook") + "/ping"); err != nil {
		return correctable("INVALID_REQUEST")
	}
	return nil
}

func asset(r *http.Request) error {
	if _, err := http.Head(adServer + "/proxy?url=" + r.FormValue("url")); err != nil {
		return correctable("CREATIVE_INACCESSIBLE")
	}
	return nil
}

func resolved(r *http.Request) error {
	if _, err := net.LookupHost(r.FormValue("host")); err != nil {
		return correctable("INVALID_REQUEST")
	}
	return nil
}
