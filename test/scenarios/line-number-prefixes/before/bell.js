function ring() {
  tone(440);
}
