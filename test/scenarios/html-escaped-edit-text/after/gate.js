function open(n) {
  return n > 0 && n < 25;
}
