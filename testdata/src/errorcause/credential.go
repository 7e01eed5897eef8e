package errorcause

import (
	"crypto/sha256"
	"crypto/subtle"
	"database/sql"
	"net/http"
	"os"
	"slices"
	"strings"
)

var (
	agents = map[string]string{"s3cret": "acme"}
	secret = os.Getenv("SECRET")
)

type Verifier interface{ Verify(token string) error }

func ServeCredentials(v Verifier) {
	serve(lookedUp, emptyOrWrong, compared, inHelper, listed, hashed, noRow, apart, afterwards, wrongScheme)
	serve(func(r *http.Request) error {
		if v.Verify(r.Header.Get("x-adcp-auth")) != nil {
			return errUnknown // want `a credential that is there`
		}
		return nil
	})
}

func lookedUp(r *http.Request) error {
	if _, ok := agents[r.Header.Get("x-adcp-auth")]; !ok {
		return correctable("AUTH_MISSING") // want `^warning: AUTH_MISSING is sent for a credential that is there and was rejected; send AUTH_INVALID`
	}
	return nil
}

func emptyOrWrong(r *http.Request) error {
	if token := strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer "); token == "" || token != secret {
		return errUnknown // want `a credential that is there`
	}
	return nil
}

func compared(r *http.Request) error {
	if subtle.ConstantTimeCompare([]byte(r.Header.Get("x-adcp-auth")), []byte(secret)) != 1 {
		return errUnknown // want `a credential that is there`
	}
	return nil
}

func agentOf(token string) (string, bool) {
	agent, ok := agents[token]
	return agent, ok
}

func inHelper(r *http.Request) error {
	if _, ok := agentOf(r.Header.Get("x-adcp-auth")); !ok {
		return errUnknown // want `a credential that is there`
	}
	return nil
}

func listed(r *http.Request) error {
	if !slices.Contains([]string{"one", "two"}, r.Header.Get("x-adcp-auth")) {
		return errUnknown // want `a credential that is there`
	}
	return nil
}

var hashes = map[[32]byte]bool{}

func hashed(r *http.Request) error {
	if !hashes[sha256.Sum256([]byte(r.Header.Get("x-adcp-auth")))] {
		return errUnknown // want `a credential that is there`
	}
	return nil
}

func noRow(r *http.Request) error {
	err := db.QueryRow("SELECT 1 FROM agents WHERE token = ?", r.Header.Get("x-adcp-auth")).Scan(new(int))
	if err == sql.ErrNoRows {
		return errUnknown // want `a credential that is there`
	}
	return err
}

func apart(r *http.Request) error {
	token := r.Header.Get("x-adcp-auth")
	if token == "" {
		return errUnknown
	}
	if agents[token] == "" {
		return correctable("AUTH_INVALID")
	}
	return nil
}

func afterwards(r *http.Request) error {
	token := r.Header.Get("x-adcp-auth")
	if _, ok := agents[token]; ok {
		return nil
	}
	code := "AUTH_INVALID"
	if token == "" {
		code = "AUTH_MISSING"
	}
	return correctable(code)
}

func wrongScheme(r *http.Request) error {
	if token, ok := strings.CutPrefix(r.Header.Get("Authorization"), "Bearer "); !ok || token == "" {
		return errUnknown
	}
	if parts := strings.Fields(r.Header.Get("Authorization")); len(parts) != 2 || parts[0] != "Bearer" {
		return errUnknown
	}
	return nil
}
