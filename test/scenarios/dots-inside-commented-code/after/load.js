function load(name) {
  // 1. Read the tray list as 'utf-8'.
  // 2. Parse it.
  // 3. Handle a busy oven.

  // try {
  //   return read(name);
  // } catch (error) {
  //   // if (error.code === 'EBUSY') { ... }
  //   // else { ... }
  // }
  throw new Error('later');
}
