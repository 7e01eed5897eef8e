// Package store keeps media buys. It knows nothing of AdCP.
package store

import (
	"errors"
	"sync"
)

// ErrNoBuy says that an ID is unknown.
var ErrNoBuy = errors.New("no such media buy")

// Buys holds the status of each media buy.
type Buys struct{ status sync.Map }

// SetStatus changes a media buy that exists.
func (b *Buys) SetStatus(id, status string) error {
	if _, ok := b.status.Load(id); !ok {
		return ErrNoBuy
	}
	b.status.Store(id, status)
	return nil
}
