function send(msg) {
  check(msg);
  sign(msg);
  queue.push(msg);
  audit(msg.id);
}
