// What belongs in the errors of a payload.
package payload

import (
	"github.com/modelcontextprotocol/go-sdk/mcp"

	"seller.example/wire"
)

type object = map[string]any

func rejected() *wire.Error {
	return &wire.Error{Code: "CREATIVE_REJECTED", Message: "too loud", Recovery: "correctable"}
}

func stale() *wire.Error {
	return &wire.Error{Code: "STALE_RESPONSE", Message: "from the cache", Recovery: "transient"}
}

func Call(task string) (*mcp.CallToolResult, error) {
	var payload object
	switch task {
	case "get_products":
		payload = object{"products": []object{}, "errors": []any{stale()}}
	case "get_signals":
		payload = object{"adcp_error": &wire.Error{Code: "STALE_RESPONSE", Message: "old", Recovery: "transient"}} // want `STALE_RESPONSE is an advisory`
	case "sync_creatives":
		payload = object{"creatives": []object{{"creative_id": "c", "errors": []any{rejected()}}}}
	case "sync_accounts":
		payload = object{"accounts": []object{{"adcp_error": rejected()}}} // want `one record's error is under adcp_error`
	case "list_tasks":
		payload = object{"tasks": []object{{"task_id": "t", "adcp_error": rejected()}}}
	case "sync_audiences":
		payload = object{"errors": []string{"too small"}} // want `sync_audiences lists its errors as strings`
	case "create_media_buy":
		return &mcp.CallToolResult{IsError: true, StructuredContent: object{"errors": []any{rejected()}}}, nil // want `warning: create_media_buy fails with errors\[\]`
	case "update_media_buy":
		return &mcp.CallToolResult{IsError: true, StructuredContent: object{"adcp_error": rejected(), "errors": []any{rejected()}}}, nil
	}
	return &mcp.CallToolResult{StructuredContent: payload}, nil
}

func Warned() any {
	return object{"adcp_error": object{"code": "BUDGET_TOO_LOW", "message": "low", "recovery": "correctable", "severity": "warning"}} // want `BUDGET_TOO_LOW is a warning`
}
