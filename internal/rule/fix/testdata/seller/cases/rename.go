package cases

func renamed(a, b, c map[string]any) any {
	a["retryAfter"] = 1 //@ rename ‸[ retryAfter retry_after

	b["retryAfter"] = 1 //@ rename ‸[ retryAfter retry_after
	b["retry_after"] = 1

	c["retryAfter"] = 1 //@ rename ‸[ retryAfter retry_after
	d := map[string]any{"sdk_id": c["retryAfter"]}
	d["sdkId"] = "" //@ rename ‸[ sdkId sdk_id

	return []map[string]any{
		{"sdkId": ""},               //@ rename ‸: sdkId sdk_id
		{"sdkId": "", "sdk_id": ""}, //@ rename ‸: sdkId sdk_id
		{"sdkId": "", "sdkID": ""},  //@ rename ‸: sdkId sdk_id
	}
}
