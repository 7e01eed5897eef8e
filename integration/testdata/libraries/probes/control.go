package main

import (
	"context"

	"github.com/avast/retry-go/v4"
	"github.com/cenkalti/backoff/v4"
	"github.com/samber/lo"
	"github.com/sony/gobreaker"
	"golang.org/x/sync/errgroup"
)

func retries() {
	finds("X_BACKOFF_PERMANENT", backoff.Retry(func() error { return backoff.Permanent(&busy{30}) }, backoff.NewExponentialBackOff()))
	finds("X_RETRY_ATTEMPTS", retry.Do(func() error { return &busy{30} }, retry.Attempts(2), retry.Delay(0)))
}

var breaker = gobreaker.NewCircuitBreaker(gobreaker.Settings{})

func breakers() {
	_, err := breaker.Execute(func() (any, error) { return nil, &busy{30} })
	finds("X_BREAKER_EXECUTE", err)
}

func groups() {
	g, _ := errgroup.WithContext(context.Background())
	g.SetLimit(2)
	g.Go(func() error { return nil })
	g.Go(func() error { return &busy{30} })
	finds("X_ERRGROUP_WAIT", g.Wait())
}

func collections() {
	waits("X_LO_CLAMP", lo.Clamp(7200, 1, 3600))
	waits("X_LO_SUM", lo.Sum(lo.Map([]int{1, 2}, func(n, _ int) int { return 10 * n })))
	waits("X_LO_COALESCE", lo.CoalesceOrEmpty(0, lo.FromPtr(lo.ToPtr(30))))
	choose("X_LO_FILTER", lo.Filter([]int(nil), func(int, int) bool { return true }) == nil)
}
