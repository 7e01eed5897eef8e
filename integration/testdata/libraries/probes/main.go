// Each probe passes a wait, or a file's error, through a library, and sends what
// comes out under a code of its own.
package main

import (
	"encoding/json"
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
)

type adcpError struct {
	Code       string `json:"code"`
	Message    string `json:"message"`
	Recovery   string `json:"recovery"`
	RetryAfter int    `json:"retry_after,omitempty"`
}

func send(e adcpError) { _ = json.NewEncoder(os.Stdout).Encode(map[string]any{"adcp_error": e}) }

func waits(code string, seconds int) { send(adcpError{code, "later", "transient", seconds}) }

func tells(code, text string) { send(adcpError{Code: code, Message: text, Recovery: "terminal"}) }

type busy struct{ seconds int }

func (*busy) Error() string { return "busy" }

var errOther = errors.New("other")

// finds sends the wait of the first busy in err, or 1.
func finds(code string, err error) {
	if b, ok := errors.AsType[*busy](err); ok {
		waits(code, b.seconds)
	} else {
		waits(code, 1)
	}
}

func choose(code string, yes bool) {
	if yes {
		waits(code, 2)
	} else {
		waits(code, 1)
	}
}

func readFile() error {
	if _, err := os.ReadFile("internal.txt"); err != nil {
		return err
	}
	return errOther
}

func serve(probe func()) {
	mux := http.NewServeMux()
	mux.HandleFunc("/", func(http.ResponseWriter, *http.Request) { probe() })
	mux.ServeHTTP(httptest.NewRecorder(), httptest.NewRequest("GET", "/", nil))
}

func main() {
	serve(lists)
	serve(pkgErrors)
	serve(cockroachErrors)
	serve(erisErrors)
	serve(grpcStatuses)
	serve(grpcDetails)
	serve(enumNames)
	serve(connectErrors)
	serve(retries)
	serve(breakers)
	serve(groups)
	serve(collections)
	serve(listTexts)
	serve(pkgTexts)
	serve(cockroachTexts)
	serve(erisTexts)
	serve(statusTexts)
	ginErrors()
	fxApp()
	digContainers()
	vipers()
	envTags()
	commands()
}
