function load(name) {
  // 1. Read the tray list as a UTF-8 string.
  // 2. Parse it.
  // 3. Handle a busy oven.
  throw new Error('later');
}
