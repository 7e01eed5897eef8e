package seller

import "example.com/seller/wire"

func InTest() error { return wire.New("PRODUCT_EXPIRED", "in a test file") }
