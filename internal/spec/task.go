package spec

import (
	"slices"
	"strings"
)

// TaskName returns name without a prefix, as in adcp.get_products,
// seller/get_products, "POST /get_products" or adcp_get_products.
func TaskName(name string) string {
	_, task := cutTaskPrefix(name)
	return task
}

// IsTask reports whether name, which may have a prefix, is that of a task in
// any known release.
func IsTask(name string) bool {
	task := TaskName(name)
	return slices.ContainsFunc(releases, func(f *facts) bool {
		_, found := slices.BinarySearch(f.tasks, task)
		return found
	})
}

// IsOwnTask reports whether name is that of a task, and no other API would
// plausibly use it. A prefix that names AdCP makes any task so.
func IsOwnTask(name string) bool {
	prefix, task := cutTaskPrefix(name)
	return slices.Contains(ownTasks, task) || strings.Contains(strings.ToLower(prefix), "adcp") && IsTask(task)
}

// ownTasks is a judgement, so a new release's tasks are not here until added.
// Any ad server could have list_creatives or sync_audiences.
var ownTasks = []string{
	"activate_signal", "buy_products", "calibrate_content", "comply_test_controller", "control_media_buy",
	"create_content_standards", "create_media_buy", "decline_proposals", "get_adcp_capabilities", "get_content_standards",
	"get_creative_delivery", "get_media_buy_artifacts", "get_media_buy_delivery", "get_media_buy_issue",
	"get_media_buys", "get_plan_audit_logs", "list_content_standards", "list_creative_formats",
	"provide_performance_feedback", "refine_proposals", "report_media_buy_issue", "report_plan_adjustment", "report_plan_outcome",
	"si_get_offering", "si_initiate_session", "si_send_message", "si_terminate_session",
	"sync_agent_notification_configs", "sync_creatives", "sync_reporting_receipts", "sync_reporting_status",
	"update_content_standards",
	"update_media_buy", "validate_content_delivery", "validate_property_delivery", "verify_brand_claim",
	"verify_brand_claims",
}

func isMethodAndPath(pattern string) bool {
	method, path, _ := strings.Cut(pattern, " ")
	path = strings.TrimLeft(path, " ")
	return slices.Contains(httpMethods, method) && strings.Contains(path, "/") && !strings.ContainsAny(path, " \t\n")
}

var httpMethods = []string{"GET", "POST", "PUT", "PATCH", "DELETE"}

func cutTaskPrefix(name string) (prefix, task string) {
	// A sentence that ends in a task's name is no name. A pattern of http.ServeMux is one.
	if strings.ContainsAny(name, " \t\n") && !isMethodAndPath(name) {
		return "", name
	}
	task = name[strings.LastIndexAny(name, "./:")+1:]
	if i := strings.LastIndex(task, "__"); i >= 0 {
		task = task[i+len("__"):]
	}
	if n := len("adcp_"); len(task) > n && (strings.EqualFold(task[:n], "adcp_") || strings.EqualFold(task[:n], "adcp-")) {
		task = task[n:]
	}
	return name[:len(name)-len(task)], task
}
