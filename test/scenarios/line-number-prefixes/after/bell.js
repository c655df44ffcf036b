function ring() {
  tone(440);
  tone(660);
}
