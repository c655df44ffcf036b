function go() {
  const trip = plan(north, {
    days: 2, pace: slow });
}
