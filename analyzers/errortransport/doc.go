// Package errortransport reports an error that does not arrive as one.
//
// A buyer looks for adcp_error in three places: the structured content of a
// result that has isError, the JSON text of such a result, and the data of a
// JSON-RPC error. Anywhere else, the code and the recovery never reach the
// logic that would act on them. The rule judges what the MCP library, in the
// version that you build with, makes of a handler's results.
//
// These are errors:
//
//   - A result carries adcp_error without IsError.
//   - The library drops or overwrites adcp_error. From v1.9.0 the official
//     go-sdk drops the typed output of a failed result. Before that, the
//     output replaces StructuredContent, even where it is zero.
//   - A result holds an error object without the adcp_error key around it.
//   - An AdCP error is flattened to text: returned as the handler's Go error
//     where nothing unpacks it, put into a text result or a bare JSON-RPC
//     error, or wrapped with %v or Error() so that errors.As no longer finds it.
//   - The result of the AdCP SDK's Errorf is thrown away.
//   - A copy from one AdCP error into another drops retry_after, field, issues,
//     details or buyer_reason. For IDEMPOTENCY_CONFLICT that is right.
//   - The handler of an AdCP task, such as create_media_buy, fails with text
//     alone, with a bare JSON-RPC error, or with JSON of its own such as
//     {error, code}. This is reported once for each handler, or once at an edge
//     that they share.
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
// If you have no AdCP error yet, start with a type and its envelope:
//
//	type Error struct {
//		Code     string `json:"code"`
//		Message  string `json:"message"`
//		Recovery string `json:"recovery"` // transient, correctable or terminal
//	}
//
//	func envelope(e Error) (body map[string]any, text string) {
//		body = map[string]any{"adcp_error": e}
//		data, _ := json.Marshal(body) // strings always encode
//		return body, string(data)
//	}
//
// Return it in the result, with a nil Go error. Send the text too: it arrives
// whatever the library's version does to the structured content.
//
// With github.com/modelcontextprotocol/go-sdk:
//
//	func failed(e Error) *mcp.CallToolResult {
//		body, text := envelope(e)
//		return &mcp.CallToolResult{
//			IsError:           true,
//			StructuredContent: body,
//			Content:           []mcp.Content{&mcp.TextContent{Text: text}},
//		}
//	}
//
//	func createMediaBuy(ctx context.Context, req *mcp.CallToolRequest, in Input) (*mcp.CallToolResult, any, error) {
//		return failed(Error{Code: "PRODUCT_NOT_FOUND", Message: "no such product", Recovery: "correctable"}), nil, nil
//	}
//
// With github.com/mark3labs/mcp-go:
//
//	func failed(e Error) *mcp.CallToolResult {
//		result := mcp.NewToolResultStructured(envelope(e))
//		result.IsError = true
//		return result
//	}
//
//	func createMediaBuy(ctx context.Context, req mcp.CallToolRequest) (*mcp.CallToolResult, error) {
//		return failed(Error{Code: "PRODUCT_NOT_FOUND", Message: "no such product", Recovery: "correctable"}), nil
//	}
package errortransport
