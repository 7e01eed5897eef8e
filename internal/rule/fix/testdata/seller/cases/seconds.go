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

func converted(d time.Duration, n int) []any {
	return []any{
		wire.Error{RetryAfter: int(d)},                            //@ seconds ‸:; set ‸{ recovery transient
		wire.Error{RetryAfter: int(30 * time.Second)},             //@ seconds ‸:
		wire.Error{RetryAfter: int(d.Milliseconds() /* stays */)}, //@ seconds ‸:
		wire.Error{RetryAfter: int(d / time.Millisecond)},         //@ seconds ‸:
		wire.Error{RetryAfter: int(time.Duration(n) * d)},         //@ seconds ‸:
		wire.New("C", wire.Options{RetryAfter: int(d / 2)}),       //@ seconds ‸(
		waits{Long: d.Nanoseconds()},                              //@ seconds ‸:
		waits{Float: float64(d)},                                  //@ seconds ‸:
		waits{Pointer: ptr(int(d))},                               //@ seconds ‸:
		map[string]any{"retry_after": d},                          //@ seconds ‸:; set ‸{ recovery transient
		map[string]any{"retry_after": d / time.Millisecond},       //@ seconds ‸:
	}
}

func unconverted(d time.Duration, n int) []any {
	millis := d / time.Millisecond
	return []any{
		waits{Wait: d}, //@ seconds ‸:
		wire.Error{RetryAfter: int(2 * time.Hour)},          //@ seconds ‸:
		wire.Error{RetryAfter: int(500 * time.Millisecond)}, //@ seconds ‸:
		wire.Error{RetryAfter: int(d / time.Second)},        //@ seconds ‸:
		wire.Error{RetryAfter: int(d.Seconds())},            //@ seconds ‸:
		wire.Error{RetryAfter: int(millis)},                 //@ seconds ‸:
		wire.Error{RetryAfter: int(time.Duration(n))},       //@ seconds ‸:
		wire.Error{RetryAfter: n},                           //@ seconds ‸:
		map[string]any{"retry_after": ptr(d)},               //@ seconds ‸:
	}
}
