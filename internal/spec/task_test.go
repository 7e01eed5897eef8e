package spec

import "testing"

func TestTasks(t *testing.T) {
	for _, test := range []struct {
		name, bare  string
		isTask, own bool
	}{
		{"create_media_buy", "create_media_buy", true, true},
		{"get_adcp_capabilities", "get_adcp_capabilities", true, true},
		{"adcp.sync_creatives", "sync_creatives", true, true},
		{"adcp_si_initiate_session", "si_initiate_session", true, true},
		{"mcp__seller__update_media_buy", "update_media_buy", true, true},
		{"get_products", "get_products", true, false},
		{"shop/list_accounts", "list_accounts", true, false},
		{"AdCP-get_products", "get_products", true, true},
		{"creative_approval", "creative_approval", true, false},
		{"report_media_buy_issue", "report_media_buy_issue", true, true},
		{"adcp_error", "error", false, false},
		{"can_create_media_buy", "can_create_media_buy", false, false},
		{"no handler for adcp.create_media_buy", "no handler for adcp.create_media_buy", false, false},
		{"POST /v1/create_media_buy", "create_media_buy", true, true},
		{"POST failed for /create_media_buy", "POST failed for /create_media_buy", false, false},
		{"", "", false, false},
	} {
		if bare, is, own := TaskName(test.name), IsTask(test.name), IsOwnTask(test.name); bare != test.bare || is != test.isTask || own != test.own {
			t.Errorf("%q: TaskName = %q, IsTask = %t, IsOwnTask = %t", test.name, bare, is, own)
		}
	}
}

func TestOwnTasksAreTasks(t *testing.T) {
	for _, name := range ownTasks {
		if !IsTask(name) {
			t.Errorf("no release has the task %s", name)
		}
	}
}
