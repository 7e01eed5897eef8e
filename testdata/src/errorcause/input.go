package errorcause

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"strconv"
	"time"
)

type order struct {
	Start     string
	Arguments json.RawMessage
}

func ServeInput() {
	serve(passedOn, wrapped, flattened, nested, encodedAgain, number, badTime, answered, classified, fromFile, stored, ignored)
	http.HandleFunc("/", inline)
}

func passedOn(r *http.Request) error {
	var in order
	return json.NewDecoder(r.Body).Decode(&in) // want `^warning: SERVICE_UNAVAILABLE is sent as transient for input that doesn't parse`
}

func wrapped(r *http.Request) error {
	body, _ := io.ReadAll(io.LimitReader(r.Body, 1<<20))
	var in order
	if err := json.Unmarshal(body, &in); err != nil { // want `input that doesn't parse`
		return fmt.Errorf("decode: %w", err)
	}
	return nil
}

func flattened(r *http.Request) error {
	var in order
	if err := json.NewDecoder(r.Body).Decode(&in); err != nil && err != io.EOF { // want `input that doesn't parse`
		return errors.New("bad arguments")
	}
	return nil
}

func nested(r *http.Request) error {
	var in, inner order
	if json.NewDecoder(r.Body).Decode(&in) != nil {
		return correctable("INVALID_REQUEST")
	}
	return json.Unmarshal(in.Arguments, &inner) // want `input that doesn't parse`
}

func encodedAgain(r *http.Request) error {
	var arguments map[string]any
	if json.NewDecoder(r.Body).Decode(&arguments) != nil {
		return correctable("INVALID_REQUEST")
	}
	data, _ := json.Marshal(arguments)
	return json.Unmarshal(data, new(order)) // want `input that doesn't parse`
}

func number(r *http.Request) error {
	if _, err := strconv.Atoi(r.URL.Query().Get("limit")); err != nil { // want `input that doesn't parse`
		return errDown
	}
	return nil
}

func badTime(r *http.Request) error {
	_, err := time.Parse(time.RFC3339, r.FormValue("start")) // want `input that doesn't parse`
	return err
}

func inline(w http.ResponseWriter, r *http.Request) {
	var in order
	if err := json.NewDecoder(r.Body).Decode(&in); err != nil {
		send(w, unavailable) // want `input that doesn't parse`
	}
}

func answered(r *http.Request) error {
	var in order
	if err := json.NewDecoder(r.Body).Decode(&in); err != nil {
		return correctable("INVALID_REQUEST")
	}
	return errDown
}

// What is left is a failure to read.
func classified(r *http.Request) error {
	var in order
	err := json.NewDecoder(r.Body).Decode(&in)
	if _, isSyntax := errors.AsType[*json.SyntaxError](err); isSyntax {
		return correctable("INVALID_REQUEST")
	}
	return err
}

func fromFile(r *http.Request) error {
	data, _ := os.ReadFile(r.FormValue("name"))
	var in order
	return json.Unmarshal(data, &in)
}

func stored(r *http.Request) error {
	var data []byte
	db.QueryRow("SELECT body FROM orders WHERE id = ?", r.FormValue("id")).Scan(&data)
	var in order
	return json.Unmarshal(data, &in)
}

func ignored(r *http.Request) error {
	limit, err := strconv.Atoi(r.FormValue("limit"))
	if err != nil {
		limit = 10
	}
	return fmt.Errorf("no list of %d", limit)
}
