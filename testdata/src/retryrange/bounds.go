package retryrange

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"net/http"
	"strconv"
	"time"
)

func held(d time.Duration) int { return min(max(int(math.Ceil(d.Seconds())), 1), 3600) }

func withinBounds(n int, queue []string) []any {
	base := min(max(n, 1), 1800)
	return []any{
		after(30 + rand.IntN(30)), after(rand.IntN(60)), after(1 + rand.IntN(3600)), after(min(1<<n, 3600)), after(1 << n),
		after(n * 86400), after(86400 - n), after(max(n, 0)), after(max(n, 1)), after(min(n, 3600)), inMap(10 + n%30), inMap(2 * len(queue)),
		after(base + rand.IntN(3600-base)), after(int(3000 * (1 + rand.Float64()/5))), after(held(time.Hour + rand.N(time.Hour))),
	}
}

func outOfBounds(n int) []any {
	return []any{
		after(86400 + rand.IntN(60)),                           // want `^CONFLICT has a retry_after of at least 86400; send 1 to 3600`
		after(max(n, 7200)),                                    // want `^CONFLICT has a retry_after of at least 7200`
		after(min(n, -1)),                                      // want `of at most -1`
		after(3600 + rand.IntN(60)),                            // want `^warning: CONFLICT has a retry_after that can be 3659; hold it within 1 to 3600`
		after(min(1<<n, 86400)),                                // want `^warning: .* can be 86400`
		after(int(math.Min(math.Pow(2, float64(n)), 7200))),    // want `can be 7200`
		after(int(min(time.Second<<n, 2*time.Hour).Seconds())), // want `can be 7200`
		after(int(3600 * (0.5 + rand.Float64()))),              // want `can be 5399`
		inMap(rand.IntN(60)),                                   // want `can be 0`
		inMap(min(max(n, 0), 3600)),                            // want `can be 0`
	}
}

func testedAfterwards(n, limit int) error {
	wait := min(1<<n, 86400)
	if wait > limit {
		return after(limit)
	}
	if other := min(30*n, 86400); other <= 3600 {
		return after(other)
	}
	return after(wait)
}

func roundedUp(d time.Duration) int { return int(math.Ceil(d.Seconds())) }

func byTheClock(start time.Time, reset int64) []error {
	now := time.Now()
	midnight := now.Truncate(24 * time.Hour).Add(24 * time.Hour)
	return []error{
		after(held(time.Until(midnight))), after(roundedUp(time.Until(start))), after(roundedUp(time.Until(start.Add(time.Hour)))),
		after(roundedUp(now.Truncate(time.Hour).Add(time.Hour).Sub(now))), after(int(3600 - now.Unix()%3600)), after(60 - now.Second()),
		after(int(start.Unix() - now.Unix())), after(int(reset - now.Unix())), after(int(now.Unix() - reset)), after(max(1, roundedUp(start.Sub(now)))),
	}
}

func untilMidnight() []error {
	now := time.Now().UTC()
	y, m, d := now.Date()
	return []error{
		after(int(math.Ceil(time.Until(now.Truncate(24 * time.Hour).Add(24 * time.Hour)).Seconds()))), // want `^warning: .* can be 86400`
		after(int(math.Ceil(time.Date(y, m, d+1, 0, 0, 0, 0, now.Location()).Sub(now).Seconds()))),    // want `can be 86400`
		after(int(86400 - now.Unix()%86400)), // want `can be 86400`
		after((24 - now.Hour()) * 3600),      // want `can be 86400`
	}
}

func pointsInTime(reset time.Time, d time.Duration) []error {
	return []error{
		after(int(reset.Unix())),                         // want `^CONFLICT has a Unix time as retry_after`
		after(int(time.Now().Add(d).Unix())),             // want `a Unix time`
		after(int(time.Now().Unix()) + int(d.Seconds())), // want `a Unix time`
		after(int(reset.UnixMilli())),                    // want `a Unix time`
	}
}

func relayed(url string, waits map[string]int) []error {
	resp, err := http.Get(url)
	if err != nil {
		return nil
	}
	var body struct {
		Wait    int
		Account string
		Queue   []string
	}
	if json.NewDecoder(resp.Body).Decode(&body) != nil {
		return nil
	}
	header, _ := strconv.Atoi(resp.Header.Get("Retry-After"))
	if 1 <= body.Wait && body.Wait <= 3600 {
		return []error{after(body.Wait), after(held(time.Duration(header) * time.Second)), after(waits[body.Account]), after(len(body.Queue))}
	}
	return []error{
		after(header),            // want `^warning: CONFLICT passes on another server's wait`
		after(max(body.Wait, 1)), // want `passes on another server's wait`
		after(min(header, 3600)), // want `passes on another server's wait`
	}
}

func fromTheBuyer(r *http.Request) error {
	n, _ := strconv.Atoi(r.Header.Get("X-Wait"))
	return after(n)
}
