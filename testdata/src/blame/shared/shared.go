package shared // want package:"code"

import "seller.example/wire"

var (
	gone  = &wire.Error{Code: "PRODUCT_NOT_FOUND", Message: "m"} // want `has no recovery`
	base  = wire.Error{Code: "CONFLICT", Message: "m", Recovery: wire.Transient}
	table = map[string]wire.Error{
		"slow": {Code: "CONFLICT", Message: "m", Recovery: wire.Transient, RetryAfter: 9000}, // want `retry_after 9000`
	}
)

func Gone() error { return gone }

func Row(name string) wire.Error { return table[name] }

func Stamped() wire.Error {
	e := base
	e.Source = "sdk" // want `no sdk_id`
	return e
}

func Again() any { return Stamped() }
