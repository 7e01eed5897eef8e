package cases

import "seller.example/codes"

var lastUse = alias{Code: codes.Unsupported} //@ replace ‸: UNSUPPORTED_VERSION VERSION_UNSUPPORTED
