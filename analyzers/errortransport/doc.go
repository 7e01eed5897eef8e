// Package errortransport reports an error that does not arrive as one.
//
// A buyer looks for adcp_error in a failed MCP result (its structured content
// or its JSON text), in a data part of a failed A2A task, and in the data of a
// JSON-RPC error. Anywhere else, the code and the recovery never reach the
// logic that would act on them. The rule judges what go-sdk, mcp-go and a2a-go,
// in the version that you build with, make of a handler's results, and what
// hand-written JSON-RPC and HTTP code sends.
//
// These are errors:
//
//   - A result carries adcp_error without IsError, or an A2A task completes
//     with it.
//   - The library drops or overwrites adcp_error. From v1.9.0 go-sdk drops the
//     typed output of a failed result. Before that, the output replaces
//     StructuredContent, and a nil map in it (before v1.3.0, a nil slice too)
//     replaces the whole result with the SDK's own error. a2a-go copies tasks
//     with encoding/gob, which refuses a struct in a data part, and version 2
//     sends an error's details in a list.
//   - A reply holds an error object without the key adcp_error around it, or
//     under a misspelling of that key.
//   - A warning, an advisory such as STALE_RESPONSE, or one record's error is
//     under adcp_error. These belong in errors[], as objects and not as strings.
//   - On an MCP or A2A endpoint, an HTTP body is no JSON-RPC message, unless the
//     status is 401 or 403.
//   - An AdCP error is flattened to text: returned as a handler's or an
//     executor's Go error where nothing unpacks it, put into a text result or a
//     bare JSON-RPC error, or wrapped with %v or Error() so that errors.As no
//     longer finds it. So is a pointer where the edge asks for a value, and the
//     reverse.
//   - The result of the AdCP SDK's Errorf is thrown away.
//   - A copy from one AdCP error into another drops retry_after, field, issues,
//     details or buyer_reason. For IDEMPOTENCY_CONFLICT that is right.
//   - An AdCP task, such as create_media_buy, fails with text alone, with a bare
//     JSON-RPC error, or with JSON of its own such as {error, code}. The
//     middleware in front of it and the branch for an unknown task count too, and
//     so does a panic statement that only mcp-go's WithRecovery catches. One
//     finding stands for a handler, or for an edge that several share, and names
//     the lines that fail so.
//
// These are warnings:
//
//   - A task fails with errors[] and no adcp_error.
//   - A task's own failure is sent as a JSON-RPC error, which the protocol keeps
//     for rate limits, authentication and outages.
//
// Left alone are comply_test_controller, which has a form of its own, a 401 or a
// 403 with no body or with a challenge, and a 405, 406 or 415. What a library
// answers by itself, such as to malformed arguments, is no finding, but is in
// the inventory and counts for -require-level.
//
// There is no fix.
//
// Wrong:
//
//	func failed(e *Error) *mcp.CallToolResult {
//		return &mcp.CallToolResult{
//			StructuredContent: map[string]any{"adcp_error": e},
//		}
//	}
//
// Right:
//
//	func failed(e *Error) *mcp.CallToolResult {
//		return &mcp.CallToolResult{
//			IsError:           true,
//			StructuredContent: map[string]any{"adcp_error": e},
//		}
//	}
//
// If you have no AdCP error yet, start with this, and add the part for your
// transport. The tasks decode their own arguments, since a library answers
// malformed ones with text. Every transport needs:
//
//	type Error struct {
//		Code       string `json:"code"`
//		Message    string `json:"message"`
//		Recovery   string `json:"recovery"`              // transient, correctable or terminal
//		Field      string `json:"field,omitempty"`       // what to correct, as in packages[0].budget
//		RetryAfter int    `json:"retry_after,omitempty"` // seconds, from 1 to 3600
//	}
//
//	func (e *Error) Error() string { return e.Code + ": " + e.Message }
//
//	// envelope is the edge: every failure goes through it. It returns plain maps,
//	// which any library can copy.
//	func envelope(err error) (body map[string]any, text string) {
//		var e *Error
//		if !errors.As(err, &e) {
//			slog.Error("task failed", "err", err)
//			e = &Error{Code: "SERVICE_UNAVAILABLE", Message: "try again later", Recovery: "transient", RetryAfter: 30}
//		}
//		data, _ := json.Marshal(map[string]any{"adcp_error": e, "errors": []*Error{e}}) // an Error always encodes
//		_ = json.Unmarshal(data, &body)
//		return body, string(data)
//	}
//
//	func runTask(name string, args []byte) (payload map[string]any, err error) {
//		defer func() {
//			if p := recover(); p != nil {
//				err = fmt.Errorf("panic: %v", p)
//			}
//		}()
//		switch name {
//		case "create_media_buy":
//			return createMediaBuy(args)
//		}
//		return nil, &Error{Code: "UNSUPPORTED_FEATURE", Message: "no such task", Recovery: "correctable"}
//	}
//
//	func createMediaBuy(args []byte) (map[string]any, error) {
//		var in struct {
//			Budget float64 `json:"budget"`
//		}
//		if json.Unmarshal(args, &in) != nil {
//			return nil, &Error{Code: "INVALID_REQUEST", Message: "the arguments are malformed", Recovery: "correctable"}
//		}
//		if in.Budget < 500 {
//			return nil, &Error{Code: "BUDGET_TOO_LOW", Message: "the minimum is 500", Recovery: "correctable", Field: "budget"}
//		}
//		return map[string]any{"media_buy_id": "mb_1"}, nil
//	}
//
//	// errBusy is what each middleware below answers where allow says no.
//	var errBusy = &Error{Code: "RATE_LIMITED", Message: "slow down", Recovery: "transient", RetryAfter: 5}
//
// With github.com/modelcontextprotocol/go-sdk:
//
//	func failed(err error) *mcp.CallToolResult {
//		body, text := envelope(err)
//		return &mcp.CallToolResult{IsError: true, StructuredContent: body, Content: []mcp.Content{&mcp.TextContent{Text: text}}}
//	}
//
//	func register(s *mcp.Server, allow func() bool) {
//		s.AddReceivingMiddleware(func(next mcp.MethodHandler) mcp.MethodHandler {
//			return func(ctx context.Context, method string, req mcp.Request) (mcp.Result, error) {
//				if method == "tools/call" && !allow() {
//					return failed(errBusy), nil
//				}
//				return next(ctx, method, req)
//			}
//		})
//		tool := &mcp.Tool{Name: "create_media_buy", InputSchema: map[string]any{"type": "object"}}
//		s.AddTool(tool, func(_ context.Context, req *mcp.CallToolRequest) (*mcp.CallToolResult, error) {
//			payload, err := runTask(tool.Name, req.Params.Arguments)
//			if err != nil {
//				return failed(err), nil
//			}
//			return &mcp.CallToolResult{StructuredContent: payload}, nil
//		})
//	}
//
// With github.com/mark3labs/mcp-go:
//
//	func failed(err error) *mcp.CallToolResult {
//		result := mcp.NewToolResultStructured(envelope(err))
//		result.IsError = true
//		return result
//	}
//
//	func newServer(allow func() bool) *server.MCPServer {
//		s := server.NewMCPServer("seller", "1", server.WithToolHandlerMiddleware(func(next server.ToolHandlerFunc) server.ToolHandlerFunc {
//			return func(ctx context.Context, req mcp.CallToolRequest) (*mcp.CallToolResult, error) {
//				if !allow() {
//					return failed(errBusy), nil
//				}
//				return next(ctx, req)
//			}
//		}))
//		s.AddTool(mcp.NewTool("create_media_buy"), func(_ context.Context, req mcp.CallToolRequest) (*mcp.CallToolResult, error) {
//			args, _ := json.Marshal(req.GetRawArguments()) // they were JSON before
//			payload, err := runTask(req.Params.Name, args)
//			if err != nil {
//				return failed(err), nil
//			}
//			return mcp.NewToolResultStructuredOnly(payload), nil
//		})
//		return s
//	}
//
// With github.com/a2aproject/a2a-go/v2:
//
//	func outcome(id a2a.TaskID, contextID string, payload map[string]any, err error) *a2a.Task {
//		state := a2a.TaskStateCompleted
//		if err != nil {
//			state = a2a.TaskStateFailed
//			payload, _ = envelope(err)
//		}
//		artifact := &a2a.Artifact{ID: a2a.NewArtifactID(), Parts: a2a.ContentParts{a2a.NewDataPart(payload)}}
//		return &a2a.Task{ID: id, ContextID: contextID, Status: a2a.TaskStatus{State: state}, Artifacts: []*a2a.Artifact{artifact}}
//	}
//
//	type limiter struct {
//		a2asrv.PassthroughCallInterceptor
//		allow func() bool
//	}
//
//	func (l limiter) Before(ctx context.Context, call *a2asrv.CallContext, _ *a2asrv.Request) (context.Context, any, error) {
//		if call.Method() == "SendMessage" && !l.allow() {
//			return ctx, outcome(a2a.NewTaskID(), a2a.NewContextID(), nil, errBusy), nil
//		}
//		return ctx, nil, nil
//	}
//
//	func newHandler(allow func() bool) a2asrv.RequestHandler {
//		execute := func(_ context.Context, c *a2asrv.ExecutorContext) iter.Seq2[a2a.Event, error] {
//			return func(yield func(a2a.Event, error) bool) {
//				var call map[string]any
//				for _, part := range c.Message.Parts {
//					if data, ok := part.Data().(map[string]any); ok {
//						call = data
//					}
//				}
//				skill, _ := call["skill"].(string)
//				args, _ := json.Marshal(call["parameters"]) // they were JSON before
//				payload, err := runTask(skill, args)
//				yield(outcome(c.TaskID, c.ContextID, payload, err), nil)
//			}
//		}
//		return a2asrv.NewHandler(a2asrv.AgentExecutorFunc(execute), a2asrv.WithCallInterceptors(limiter{allow: allow}))
//	}
//
// With JSON-RPC by hand, and for HTTP middleware in front of any library:
//
//	func reply(w http.ResponseWriter, id json.RawMessage, member string, value any) {
//		w.Header().Set("Content-Type", "application/json")
//		_ = json.NewEncoder(w).Encode(map[string]any{"jsonrpc": "2.0", "id": id, member: value})
//	}
//
//	func limit(allow func() bool, next http.Handler) http.Handler {
//		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
//			if allow() {
//				next.ServeHTTP(w, r)
//				return
//			}
//			var call struct{ ID json.RawMessage }
//			_ = json.NewDecoder(r.Body).Decode(&call) // the ID is null where it can't be read
//			body, _ := envelope(errBusy)
//			reply(w, call.ID, "error", map[string]any{"code": -32029, "message": errBusy.Message, "data": body})
//		})
//	}
//
//	// callTool answers a request whose method is tools/call.
//	func callTool(w http.ResponseWriter, id json.RawMessage, name string, args []byte) {
//		payload, err := runTask(name, args)
//		if err != nil {
//			body, text := envelope(err)
//			content := []any{map[string]any{"type": "text", "text": text}}
//			reply(w, id, "result", map[string]any{"isError": true, "structuredContent": body, "content": content})
//			return
//		}
//		reply(w, id, "result", map[string]any{"structuredContent": payload, "content": []any{}})
//	}
package errortransport
