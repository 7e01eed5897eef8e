package onecaller // want package:"code"

// Each shared piece here is sound for one caller, so the finding belongs at the other.

import (
	"database/sql"
	"errors"
	"fmt"
	"time"

	"seller.example/wire"
)

type problem struct{ wire.Error }

func (p problem) as(class wire.Class) problem { p.Recovery = class; return p }
func (p problem) at(field string) problem     { p.Field = field; return p }
func (p problem) say(text string) problem     { p.Message = text; return p }
func (p problem) after(seconds int) problem   { p.RetryAfter = seconds; return p }
func (p problem) coded(code string) problem   { p.Code = code; return p }
func (p problem) final() problem              { p.Recovery = wire.Terminal; return p }
func (p problem) relayed() problem            { p.Source = "sdk"; return p }
func (p problem) stamped() problem            { p.SDKID = "relay@1.0.0"; return p }
func (p problem) because(err error) problem   { p.Message = err.Error(); return p }

func (p problem) listing(issues ...wire.Issue) problem { p.Issues = issues; return p }

func (p problem) detailing(details map[string]any) problem { p.Details = details; return p }

func (p problem) inAWhile() problem { p.RetryAfter = 30; return p }

func (p problem) atKey() problem { p.Field = "idempotency_key"; return p }

var soldOut = problem{wire.Error{Code: "PRODUCT_UNAVAILABLE", Message: "sold out"}}

func SoldOut() any { return soldOut.as(wire.Correctable) }

func SoldOutThisWeek() any { return soldOut.say("this week") } // want `has no recovery;`

func SoldOutForGood() any { return soldOut.final() } // want `has recovery "terminal"`

var invalid = problem{wire.Error{Code: "VALIDATION_ERROR", Message: "invalid", Recovery: wire.Correctable}}

var noBrand = wire.Issue{Pointer: "/brand", Message: "missing", Keyword: "required"}

func NoBrand() any { return invalid.at("brand").listing(noBrand) }

func NoBrandAgain() any { return invalid.say("again").listing(noBrand) } // want `has issues and no field;`

func NoBrandElsewhere() any { return invalid.at("budget").listing(noBrand) } // want `has field "budget"`

func NoKey() any { return invalid.atKey() }

func NoKeyNorBrand() any { return invalid.atKey().listing(noBrand) } // want `has field "idempotency_key"`

func Reused() any { return invalid.coded("IDEMPOTENCY_CONFLICT").atKey() } // want `has a field`

func Relayed() any { return invalid.relayed().stamped() }

func RelayedWithoutID() any { return invalid.relayed() } // want `and no sdk_id;`

func StampedWithoutSource() any { return invalid.stamped() } // want `and no source;`

var suspended = problem{wire.Error{Code: "ACCOUNT_SUSPENDED", Message: "suspended"}}

func Suspended() any { return suspended.final() }

var limited = problem{wire.Error{Code: "RATE_LIMITED", Message: "slow down", Recovery: wire.Transient}}

func Limited() any { return limited.inAWhile() }

func LimitedWithoutWait() any { return limited.say("no wait") } // want `has no retry_after;`

func LimitedForADay() any { return limited.after(86400) } // want `retry_after 86400`

func LimitedInMillis(d time.Duration) any { return limited.after(int(d.Milliseconds())) } // want `in milliseconds`

var down = problem{wire.Error{Code: "SERVICE_UNAVAILABLE", Message: "down", Recovery: wire.Transient}}

func Draining() any { return down.because(errors.New("draining")) }

func NoDatabase(db *sql.DB) any {
	if err := db.Ping(); err != nil {
		return down.because(err) // want `database error`
	}
	return nil
}

func NoTable(db *sql.DB) any {
	if _, err := db.Exec("q"); err != nil {
		err = fmt.Errorf("no table: %w", err)
		return down.because(err) // want `database error`
	}
	return nil
}

var moved = problem{wire.Error{Code: "ACCOUNT_MOVED", Message: "moved", Recovery: wire.Correctable}}

func Moved() any {
	return moved.detailing(map[string]any{"current_account": map[string]any{"account_id": "a"}})
}

func MovedNowhere() any { return moved.say("nowhere") } // want `has no details;`

func refusal() problem {
	return problem{wire.Error{Code: "POLICY_VIOLATION", Message: "refused"}}
}

func Refused() any { return refusal().as(wire.Correctable).at("brand").listing(noBrand) }

func RefusedWithoutClass() any { return refusal().say("no class") } // want `has no recovery;`

func RefusedWithoutField() any { return refusal().as(wire.Correctable).listing(noBrand) } // want `and no field;`

const relay = "example-relay"
