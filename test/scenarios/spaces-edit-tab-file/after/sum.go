func Sum(xs []int) (t int) {
	for _, x := range xs {
		if x > 0 {
			t += x
		}
	}
	return
}
