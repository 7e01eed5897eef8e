package proptest

import "fmt"

// writeEdge writes the error type and the server that sends it. It returns the
// statements that make the variable server.
func (s *seller) writeEdge() (wiring string) {
	s.add("wire", "%s", expand(`type Error struct {
			Code string 'json:"code"'
			Message string 'json:"message"'
			Recovery string 'json:"recovery,omitempty"'
			RetryAfter int 'json:"retry_after,omitempty"'
			Source string 'json:"source,omitempty"'
			SDKID string 'json:"sdk_id,omitempty"'
		}
		func (e *Error) Error() string { return e.Message }
		type Envelope struct { Error *Error 'json:"adcp_error"' }`, "'", "`"))
	s.add("wire", "func New(code, recovery, message string) *Error { return &Error{Code: code, Recovery: recovery, Message: message} }")

	s.writeTranslation()
	finish := "if e.Recovery == \"transient\" {\ne.RetryAfter = " + s.seconds() + "\n}\n"
	if s.classesApart {
		finish = "if e.Recovery == \"\" {\ne.Recovery = catalog.ClassOf(e.Code)\n}\n" + finish
	}
	if s.planted == badSDKID || s.oneIn(2) {
		finish += "e.Source, e.SDKID = \"sdk\", s.sdkID\n"
	}
	s.add("edge", `type Buyer interface{ Buy(domain.Request) error }
		type Server struct {
			buyer Buyer
			wait time.Duration
			sdkID string
		}
		func (s *Server) Handle(w io.Writer, op int, a, b bool) {
			if err := s.buyer.Buy(domain.Request{Op: op, A: a, B: b}); err != nil {
				s.fail(w, err)
			}
		}
		func (s *Server) fail(w io.Writer, err error) {
			e := translate(err)
			%s_ = json.NewEncoder(w).Encode(%s)
		}`, finish, pick(s, "wire.Envelope{Error: e}", `map[string]any{"adcp_error": e}`))
	return s.writeSettings()
}

func (s *seller) writeTranslation() {
	var passOn string
	if len(s.bornAs(asAdCPError)) > 0 {
		passOn = s.ifAs("*wire.Error", "e", pick(s, "return e", "copied := *e\nreturn &copied")) + "\n"
	}
	fallbackClass, fallbackMessage := classes[fallbackCode], `"try again later"`
	if s.classesApart {
		fallbackClass = ""
	}
	if s.planted == leakedCause {
		fallbackMessage = pick(s, "err.Error()", `fmt.Sprintf("failed: %v", err)`)
	}
	// The text of an error that has a row never holds the file system's.
	s.add("edge", `func translate(err error) *wire.Error {
		%sif row, ok := catalog.Find(err); ok {
			return wire.New(row.Code, row.Class, %s)
		}
		return wire.New(%q, %q, %s)
	}`, passOn, pick(s, `"refused"`, "err.Error()"), fallbackCode, fallbackClass, fallbackMessage)
}

// seconds writes the expression that turns the server's wait into retry_after.
func (s *seller) seconds() string {
	if s.planted == wrongUnit {
		return pick(s, "int(s.wait)", "int(s.wait.Milliseconds())")
	}
	return pick(s, "int(s.wait / time.Second)", "int(s.wait.Seconds())", "int((s.wait + time.Second - 1) / time.Second)")
}

// writeSettings carries a wait and an sdk_id to the server, whose wiring it returns.
func (s *seller) writeSettings() (wiring string) {
	wait, sdkID := pick(s, "30 * time.Second", "time.Minute", "time.Hour"), `"acme-seller@1.2.0"`
	switch s.planted {
	case longWait:
		wait = "2 * time.Hour"
	case noWait:
		wait = "0"
	case badSDKID:
		sdkID = pick(s, `""`, `"acme-seller"`)
	}
	// A placeholder is always replaced, so it may be wrong.
	placeholder := pick(s, "0", "10 * time.Second", "24 * time.Hour")

	const config = "type Config struct {\nWait time.Duration\nSDKID string\n}\n"
	const fromConfig = "func New(buyer Buyer, c config.Config) *Server { return &Server{buyer: buyer, wait: c.Wait, sdkID: c.SDKID} }"
	const buyer = "service.New(orders)"
	return s.oneOf(
		func() string {
			s.add("edge", "func New(buyer Buyer, wait time.Duration, sdkID string) *Server { return &Server{buyer, wait, sdkID} }")
			return fmt.Sprintf("server := edge.New(%s, %s, %s)", buyer, wait, sdkID)
		},
		func() string {
			s.add("config", config+"var Default = Config{Wait: %s, SDKID: %s}", wait, sdkID)
			s.add("edge", fromConfig)
			return "server := edge.New(" + buyer + ", config.Default)"
		},
		func() string {
			s.add("config", config+"func Load() *Config {\nc := &Config{Wait: %s}\nc.complete()\nreturn c\n}", placeholder)
			s.add("config", "func (c *Config) complete() {\nc.Wait = %s\nc.SDKID = cmp.Or(c.SDKID, %s)\n}", wait, sdkID)
			s.add("edge", fromConfig)
			return "server := edge.New(" + buyer + ", *config.Load())"
		},
		func() string {
			initial, options := wait, ""
			if s.oneIn(2) {
				initial, options = placeholder, ", edge.WithWait("+wait+")"
			}
			s.add("edge", `type Option func(*Server)
				func WithWait(wait time.Duration) Option { return func(s *Server) { s.wait = wait } }
				func WithSDKID(id string) Option { return func(s *Server) { s.sdkID = id } }
				func New(buyer Buyer, options ...Option) *Server {
					s := &Server{buyer: buyer, wait: %s}
					for _, option := range options { option(s) }
					return s
				}`, initial)
			return fmt.Sprintf("server := edge.New(%s, edge.WithSDKID(%s)%s)", buyer, sdkID, options)
		},
	)
}
