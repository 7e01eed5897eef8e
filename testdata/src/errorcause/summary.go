package errorcause

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
)

// These functions are too long to be run in place, and have errors enough for a set.

func ServeLongOnes() {
	serve(func(r *http.Request) error {
		body, _ := io.ReadAll(r.Body)
		return create(body)
	}, func(r *http.Request) error {
		var row []byte
		db.QueryRow("SELECT body FROM orders").Scan(&row)
		return restore(row)
	}, func(r *http.Request) error {
		if err := lookUp(order{Start: r.FormValue("start")}); err != nil {
			return correctable("PLAN_NOT_FOUND") // want `PLAN_NOT_FOUND is sent when the database fails`
		}
		return nil
	}, func(r *http.Request) error {
		err := lookUp(order{Start: r.FormValue("start")})
		if errors.Is(err, sql.ErrNoRows) {
			return correctable("SIGNAL_NOT_FOUND")
		}
		return err
	})
}

func create(data []byte) error {
	var in order
	if err := json.Unmarshal(data, &in); err != nil { // want `input that doesn't parse`
		return err
	}
	return lookUp(in)
}

func restore(data []byte) error {
	var in order
	if err := json.Unmarshal(data, &in); err != nil {
		return err
	}
	return lookUp(in)
}

func lookUp(in order) error {
	if err := db.QueryRow("SELECT 1 FROM plans").Scan(new(int)); err != nil {
		return fmt.Errorf("plans: %w", err)
	}
	if _, err := db.Exec("LOCK"); err != nil {
		return errDown
	}
	if in.Start == "mon" {
		return fmt.Errorf("%s: %w", in.Start, errors.New("mon"))
	}
	if in.Start == "tue" {
		return fmt.Errorf("%s: %w", in.Start, errors.New("tue"))
	}
	if in.Start == "wed" {
		return fmt.Errorf("%s: %w", in.Start, errors.New("wed"))
	}
	if in.Start == "thu" {
		return fmt.Errorf("%s: %w", in.Start, errors.New("thu"))
	}
	if in.Start == "fri" {
		return fmt.Errorf("%s: %w", in.Start, errors.New("fri"))
	}
	if in.Start == "sat" {
		return fmt.Errorf("%s: %w", in.Start, errors.New("sat"))
	}
	if in.Start == "sun" {
		return fmt.Errorf("%s: %w", in.Start, errors.New("sun"))
	}
	return nil
}
