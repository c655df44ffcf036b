function go() {
  const trip = plan(south, {
    maps: 1,
    days: 3, pace: slow });
}
