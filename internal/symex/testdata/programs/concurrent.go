package programs

import (
	"context"
	"flag"
	"net/http"
	"sync"
	"sync/atomic"
)

func WaitGroup() int {
	var wg sync.WaitGroup
	var mu sync.Mutex
	sum := 0
	add := func(n int) { mu.Lock(); defer mu.Unlock(); sum += n }
	for i := range 3 {
		wg.Add(1)
		go func() { defer wg.Done(); add(i) }()
	}
	wg.Go(func() { add(10) })
	wg.Wait()
	return sum
}
func GoroutineWaits() int {
	n, start, done := 1, make(chan bool), make(chan bool)
	go func() { <-start; n *= 2; close(done) }()
	n = 5
	close(start)
	<-done
	return n
}
func ChannelBuffered() string { c := make(chan string, 1); c <- "a"; return <-c }
func ChannelResult() string   { c := make(chan error); go func() { c <- errA }(); return (<-c).Error() }
func ChannelClosed() bool     { c := make(chan int); close(c); _, ok := <-c; return ok }
func ChannelNil() bool        { var c chan int; return c == nil && make(chan int) != nil }
func SelectDefault() string {
	select {
	case s := <-make(chan string):
		return s
	default:
		return "none"
	}
}
func SelectSkipsNil() string {
	var never chan int
	select {
	case <-never:
		return "received"
	case never <- 1:
		return "sent"
	default:
		return "none"
	}
}

func Once() (n int) {
	var once sync.Once
	once.Do(func() { n++ })
	once.Do(func() { n += 10 })
	return n
}
func OnceFunc() (n int) { f := sync.OnceFunc(func() { n++ }); f(); f(); return n }
func OnceValue() int    { f := sync.OnceValue(counter()); return f()*10 + f() }
func OnceValues() bool {
	f := sync.OnceValues(func() (*point, error) { return &point{}, nil })
	a, _ := f()
	b, err := f()
	return a == b && err == nil
}
func SyncMap() int       { var m sync.Map; m.Store("a", 1); v, _ := m.Load("a"); return v.(int) }
func AtomicValue() int   { var v atomic.Value; v.Store(1); v.Store(2); return v.Load().(int) }
func AtomicPointer() int { var p atomic.Pointer[point]; p.Store(&point{x: 3}); return p.Load().x }
func AtomicEmpty() bool  { var p atomic.Pointer[point]; return p.Load() == nil }
func AtomicSwapped() int { var v atomic.Value; v.Store(1); v.Swap(2); return v.Load().(int) }

type (
	userKey  struct{}
	traceKey struct{}
)

func withUser(name string) context.Context {
	return context.WithValue(context.Background(), userKey{}, name)
}

func ContextValue() string {
	ctx, cancel := context.WithCancel(context.WithValue(withUser("u"), traceKey{}, "t"))
	defer cancel()
	ctx = context.WithoutCancel(ctx)
	return ctx.Value(userKey{}).(string) + ctx.Value(traceKey{}).(string)
}
func ContextShadows() string {
	return context.WithValue(withUser("a"), userKey{}, "b").Value(userKey{}).(string)
}
func ContextMissing() bool { return withUser("a").Value(traceKey{}) == nil }
func ContextDeadlineCause() string {
	ctx, cancel := context.WithTimeoutCause(withUser("u"), 1<<40, errA)
	defer cancel()
	return ctx.Value(userKey{}).(string)
}
func ContextCancelled() bool {
	ctx, cancel := context.WithCancel(withUser("a"))
	cancel()
	return ctx.Err() != nil
}
func RequestContext() (user string) {
	handler := http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { user = r.Context().Value(userKey{}).(string) })
	http.Handler(handler).ServeHTTP(nil, new(http.Request).WithContext(withUser("u")))
	return user
}

func FlagDefaults() int {
	var n int
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.IntVar(&n, "n", 3, "")
	return n + *flags.Int("m", 4, "")
}
