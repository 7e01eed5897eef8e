package errorleak

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httputil"
	"strings"

	"seller.example/wire"
)

func answer(resp *http.Response) error {
	body, _ := io.ReadAll(io.LimitReader(resp.Body, 512))
	return fmt.Errorf("status %d: %s", resp.StatusCode, bytes.TrimSpace(body))
}

func bodies(resp *http.Response) []error {
	all, _ := io.ReadAll(resp.Body)
	line, _ := bufio.NewReader(resp.Body).ReadString('\n')
	var copied strings.Builder
	io.Copy(&copied, resp.Body)
	var read bytes.Buffer
	read.ReadFrom(resp.Body)
	start := make([]byte, 256)
	n, _ := resp.Body.Read(start)
	return []error{
		say("%v", answer(resp)),    // want `^warning: .* the body of another server's reply in message`
		say("%s", string(all)),     // want `another server's reply`
		say("%s", line),            // want `another server's reply`
		say("%s", copied.String()), // want `another server's reply`
		say("%s", read.String()),   // want `another server's reply`
		say("%s", start[:n]),       // want `another server's reply`
		&wire.Error{Code: "SERVICE_UNAVAILABLE", Message: "m", Recovery: wire.Transient,
			Details: map[string]any{"upstream": json.RawMessage(all)}}, // want `another server's reply in details`
	}
}

func notTheBody(r *http.Request, resp *http.Response) []error {
	own, _ := io.ReadAll(r.Body)
	all, _ := io.ReadAll(resp.Body)
	var order struct{ ID string }
	err := json.Unmarshal(all, &order)
	return []error{say("%s", own), say("%d %d", resp.StatusCode, len(all)), say("%s %v", order.ID, err)}
}

func with(details map[string]any) error {
	return &wire.Error{Code: "SERVICE_UNAVAILABLE", Message: "m", Recovery: wire.Transient, Details: details}
}

func wholes(r *http.Request, resp *http.Response) []error {
	var reply map[string]any
	json.NewDecoder(resp.Body).Decode(&reply)
	dump, _ := httputil.DumpRequest(r, false)
	return []error{
		with(map[string]any{"id": reply["id"], "accept": r.Header["Accept"]}),
		with(map[string]any{"upstream": reply}),   // want `another server's reply in details`
		with(map[string]any{"headers": r.Header}), // want `a credential`
		say("%s", dump), // want `a credential`
	}
}
