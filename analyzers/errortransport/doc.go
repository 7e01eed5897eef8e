// Package errortransport reports an error that loses its structure on the way
// out.
//
// Over MCP a buyer looks for adcp_error in a result that is marked as failed.
// If the mark or the object is missing, the code and the recovery never reach
// the logic that would act on them.
//
// These are warnings:
//
//   - A CallToolResult carries adcp_error and does not set IsError.
//   - A failed result has an AdCP error only as text, with no adcp_error.
//   - A copy from one AdCP error into another drops retry_after, issues or
//     details.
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
package errortransport
