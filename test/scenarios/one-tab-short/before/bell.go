func ring(n int) {
	for n > 0 {
		if muted {
			return
		}
		n--
	}
}
