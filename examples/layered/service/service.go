// Package service holds the seller's logic. It knows nothing of AdCP.
package service

import "fmt"

// A Store keeps media buys.
type Store interface {
	SetStatus(id, status string) error
}

// A Service changes media buys.
type Service struct{ Store Store }

// Pause stops the delivery of a media buy.
func (s Service) Pause(id string) error {
	if err := s.Store.SetStatus(id, "paused"); err != nil {
		return fmt.Errorf("pause %s: %w", id, err)
	}
	return nil
}
