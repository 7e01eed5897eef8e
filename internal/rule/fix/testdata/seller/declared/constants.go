package declared

import "seller.example/wire"

type Class string

const (
	Revise        Class = "revise"                   //@ replace ‸"revise" revise correctable
	Limited             = "RATE_LIMIT_" + "EXCEEDED" //@ replace ‸"RATE RATE_LIMIT_EXCEEDED RATE_LIMITED
	converted           = wire.Recovery("Terminal")  //@ replace ‸wire Terminal terminal
	named               = "/budget"                  //@ replace ‸named /budget budget
	first, second       = "a", "conflict"            //@ replace ‸"conflict" conflict CONFLICT
)

var status = map[Class]int{Revise: 400, "other": 500}

// None of these can change without a duplicate, or a change to another constant.
const (
	keyed           = "budget_too_low"  //@ replace ‸"budget budget_too_low BUDGET_TOO_LOW
	listed          = "product_expired" //@ replace ‸"product product_expired PRODUCT_EXPIRED
	lower           = "invalid_state"   //@ replace ‸"invalid invalid_state INVALID_STATE
	camel           = "InvalidState"    //@ replace ‸"Invalid InvalidState INVALID_STATE
	Retry     Class = "retry"           //@ replace ‸"retry" retry transient
	Transient Class = "transient"
	stem            = "io_required"   //@ replace ‸"io io_required IO_REQUIRED
	derived         = stem + "_twice" //@ replace ‸"_twice" _twice other
	borrowed        = wire.Fatal      //@ replace ‸wire fatal terminal
	repeated        = "auth_missing"  //@ replace ‸"auth auth_missing AUTH_MISSING
	again
)

var known = map[string]bool{keyed: true, "BUDGET_TOO_LOW": true, lower: true, camel: true}

func isExpired(code Class) bool {
	switch code {
	case "PRODUCT_EXPIRED":
		return true
	case Class(listed):
		return true
	}
	return false
}
