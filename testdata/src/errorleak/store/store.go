// Package store has nothing to do with AdCP.
package store

import (
	"database/sql"
	"errors"
	"fmt"
)

type Store struct{ db *sql.DB }

func (s *Store) Save() error {
	if _, err := s.db.Exec("SAVE"); err != nil {
		return fmt.Errorf("saving: %w", err)
	}
	return nil
}

func (s *Store) Drop() error {
	if _, err := s.db.Exec("DROP"); err != nil {
		return errors.New("not dropped")
	}
	return nil
}
