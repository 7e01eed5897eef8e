package cases

import "seller.example/wire"

type optional struct {
	Recovery *wire.Recovery `json:"recovery"`
	Field    *string        `json:"field"`
}

func ptr[T any](v T) *T { return &v }

// lower has the signature of a pointer helper, and is none.
func lower(s string) *string { return nil }

var pointers = []any{
	optional{},         //@ set ‸{ recovery terminal; set ‸{ field budget
	optional{nil, nil}, //@ set ‸{ recovery terminal
	optional{},         //@ set ‸{ recovery other
}
