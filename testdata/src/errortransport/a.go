package errortransport

import (
	adcp "github.com/adcontextprotocol/adcp-go/adcp/v3"
	"github.com/modelcontextprotocol/go-sdk/mcp"

	"seller.example/wire"
)

type object = map[string]any

func text(s string) []mcp.Content { return []mcp.Content{&mcp.TextContent{Text: s}} }

func flaggedLater(e *wire.Error) *mcp.CallToolResult {
	result := &mcp.CallToolResult{Content: text(e.Message), StructuredContent: object{"adcp_error": e}}
	result.IsError = true
	return result
}

func notFlagged(e *wire.Error) *mcp.CallToolResult {
	return &mcp.CallToolResult{StructuredContent: object{"adcp_error": e}} // want `set IsError`
}

func flattened(e *wire.Error) *mcp.CallToolResult {
	return &mcp.CallToolResult{IsError: true, Content: text(e.Code + ": " + e.Message)} // want `only as text`
}

func flattenedBySetError(e *wire.Error) *mcp.CallToolResult {
	result := &mcp.CallToolResult{} // want `only as text`
	result.SetError(e)
	return result
}

func otherError(err error) *mcp.CallToolResult {
	return &mcp.CallToolResult{IsError: true, Content: text(err.Error())}
}

func lossy(e *wire.Error) error {
	return &wire.Error{Code: e.Code, Message: e.Message, Recovery: e.Recovery, Details: e.Details} // want `drops retry_after, field, issues, buyer_reason`
}

func whole(e *wire.Error) any {
	out := object{"code": e.Code, "message": e.Message, "recovery": e.Recovery, "field": e.Field, "issues": e.Issues, "details": e.Details, "buyer_reason": e.Reason}
	if e.RetryAfter > 0 {
		out["retry_after"] = e.RetryAfter
	}
	return object{"adcp_error": out}
}

func outputCarriesIt(e *wire.Error) (*mcp.CallToolResult, any, error) {
	return &mcp.CallToolResult{IsError: true, Content: text(e.Message)}, object{"adcp_error": e}, nil
}

type auditRow struct{ When, Code, Message, Recovery string }

func audited(e *wire.Error) auditRow { return auditRow{"now", e.Code, e.Message, string(e.Recovery)} }

func Exported(e *wire.Error) error {
	return &wire.Error{Code: e.Code, Message: e.Message, Recovery: e.Recovery, Issues: e.Issues, Details: e.Details} // want `drops retry_after, field, buyer_reason;`
}

func flattenedMap(e adcp.AdcpError) *mcp.CallToolResult {
	return &mcp.CallToolResult{IsError: true, Content: text(e["message"].(string))} // want `only as text`
}

func lossyMap(e adcp.AdcpError) adcp.AdcpError {
	return adcp.AdcpError{"code": e["code"], "message": e["message"], "recovery": e["recovery"]} // want `drops retry_after, field, issues, details`
}

func wholeMap(e adcp.AdcpError) adcp.AdcpError {
	out := adcp.AdcpError{"code": e["code"], "message": e["message"], "recovery": e["recovery"]}
	for key, value := range e {
		out[key] = value
	}
	return out
}
