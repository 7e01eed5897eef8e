package errorcause

import (
	"errors"
	"fmt"
	"net/http"

	"seller.example/wire"
)

func ServeRefusals() {
	serve(badRequest, anyClientError, byDigit, intoCatchAll, throttled, anyStatus, told, conflict, typed)
	http.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) {
		if e, ok := errors.AsType[*statusError](refusedForGood()); ok {
			send(w, e.public())
		}
	})
}

func book() *http.Response {
	resp, _ := http.Post(adServer+"/orders", "application/json", nil)
	return resp
}

func badRequest(*http.Request) error {
	switch book().StatusCode {
	case http.StatusTooManyRequests:
		return transient("RATE_LIMITED")
	case http.StatusBadRequest, http.StatusUnprocessableEntity:
		return transient("SERVICE_UNAVAILABLE") // want `^warning: SERVICE_UNAVAILABLE is sent as transient for another server's 4xx`
	}
	return nil
}

func anyClientError(*http.Request) error {
	if resp := book(); resp.StatusCode >= 400 && resp.StatusCode < 500 { // want `another server's 4xx`
		return errDown
	}
	return nil
}

func byDigit(*http.Request) error {
	if book().StatusCode/100 == 4 { // want `another server's 4xx`
		return errDown
	}
	return nil
}

func intoCatchAll(*http.Request) error {
	if resp := book(); resp.StatusCode == http.StatusForbidden { // want `another server's 4xx`
		return fmt.Errorf("status %d", resp.StatusCode)
	}
	return nil
}

func throttled(*http.Request) error {
	if resp := book(); resp.StatusCode == 408 || resp.StatusCode == 429 || resp.StatusCode >= 500 {
		return errDown
	}
	return nil
}

func anyStatus(*http.Request) error {
	if book().StatusCode >= 300 {
		return errDown
	}
	return nil
}

func told(*http.Request) error {
	if book().StatusCode == http.StatusBadRequest {
		return errTooLow
	}
	return nil
}

func conflict(*http.Request) error {
	if book().StatusCode == http.StatusConflict {
		return transient("CONFLICT")
	}
	return nil
}

type statusError struct{ status int }

func (*statusError) Error() string { return "refused" }

func refused() error {
	if resp := book(); resp.StatusCode >= 400 && resp.StatusCode < 500 {
		return &statusError{resp.StatusCode}
	}
	return nil
}

func typed(*http.Request) error {
	e, ok := errors.AsType[*statusError](refused())
	switch {
	case !ok:
		return nil
	case e.status == http.StatusTooManyRequests:
		return errDown
	}
	return errTooLow
}

func refusedForGood() error {
	switch status := book().StatusCode; {
	case status >= 500, status == http.StatusTooManyRequests, status == http.StatusRequestTimeout:
		return errDown
	case status >= 400:
		return &statusError{status} // want `another server's 4xx`
	}
	return nil
}

// One refusal has its own answer, and the others are left to a transient one.
func (e *statusError) public() *wire.Error {
	if e.status == http.StatusConflict {
		return correctable("PRODUCT_UNAVAILABLE")
	}
	return transient("SERVICE_UNAVAILABLE")
}
