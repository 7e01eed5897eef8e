package waits

func narrow(f failure) uint16 {
	return map[string]uint16{"retry_after": uint16(f.wait)}["retry_after"] //@ seconds ‸:
}

func float(f failure) float64 {
	return map[string]float64{"retry_after": f.wait.Seconds()}["retry_after"] //@ seconds ‸:
}
