package middle

import "seller.example/wire"

func Busy(seconds int) error { return wire.Conflict().After(seconds) }
