package cases

import (
	"time"

	"seller.example/wire"
)

type waits struct {
	Wait    time.Duration
	Float   float64
	Long    int64
	Pointer *int
}

func converted(n int) []any {
	d := time.Until(time.Time{})
	return []any{
		wire.Error{RetryAfter: int(d)},                              //@ seconds ‸:; set ‸{ recovery transient
		wire.Error{RetryAfter: int(30 * time.Second)},               //@ seconds ‸:
		wire.Error{RetryAfter: int(d.Milliseconds() /* stays */)},   //@ seconds ‸:
		wire.Error{RetryAfter: int(d / time.Millisecond)},           //@ seconds ‸:
		wire.Error{RetryAfter: int(time.Duration(n) * d)},           //@ seconds ‸:
		wire.New("C", wire.Options{RetryAfter: int(d / 2)}),         //@ seconds ‸(
		waits{Long: d.Nanoseconds()},                                //@ seconds ‸:
		waits{Float: float64(d)},                                    //@ seconds ‸:
		waits{Pointer: ptr(int(d))},                                 //@ seconds ‸:
		waits{Float: d.Seconds()},                                   //@ seconds ‸:
		wire.Error{RetryAfter: int(d / time.Second)},                //@ seconds ‸:
		wire.Error{RetryAfter: int(500 * time.Millisecond)},         //@ seconds ‸:
		wire.Error{RetryAfter: int(time.Minute / time.Millisecond)}, //@ seconds ‸:
		map[string]any{"retry_after": d},                            //@ seconds ‸:; set ‸{ recovery transient
		map[string]any{"retry_after": d / time.Millisecond},         //@ seconds ‸:
	}
}

func unconverted(d time.Duration, n int) []any {
	millis := d / time.Millisecond
	return []any{
		waits{Wait: d}, //@ seconds ‸:
		wire.Error{RetryAfter: int(2 * time.Hour)},                     //@ seconds ‸:
		wire.Error{RetryAfter: int(time.Duration(30))},                 //@ seconds ‸:
		wire.Error{RetryAfter: int(time.Minute.Seconds())},             //@ seconds ‸:
		wire.Error{RetryAfter: int(max(d, time.Second) / time.Second)}, //@ seconds ‸:
		wire.Error{RetryAfter: max(int(d.Milliseconds()), 1000)},       //@ seconds ‸int
		wire.Error{RetryAfter: int(d.Milliseconds() / 2)},              //@ seconds Milliseconds‸(
		wire.Error{RetryAfter: int(uint8(d))},                          //@ seconds ‸:
		pick(int(d), int(d/2)),                                         //@ seconds pick‸(
		time.Now().Add(d),                                              //@ seconds (‸d)
		wire.Error{RetryAfter: int(millis)},                            //@ seconds ‸:
		wire.Error{RetryAfter: int(time.Duration(n))},                  //@ seconds ‸:
		wire.Error{RetryAfter: n},                                      //@ seconds ‸:
		map[string]any{"retry_after": ptr(d)},                          //@ seconds ‸:
	}
}

func shadowedMin(d time.Duration, min int) any {
	return wire.Error{RetryAfter: int(d)} //@ seconds ‸:
}

func after(code string, seconds int64) {}

func elsewhere(e *wire.Error, d *time.Duration) int {
	after("RATE_LIMITED", d.Milliseconds())   //@ seconds ‸d.
	after("RATE_LIMITED", int64(*d))          //@ seconds after‸(
	after("RATE_LIMITED", int64(*d))          //@ seconds int64‸(
	e.RetryAfter = int(*d / time.Millisecond) //@ seconds ‸RetryAfter
	e.RetryAfter += int(*d)                   //@ seconds ‸int
	return int(*d)                            //@ seconds ‸int
}
