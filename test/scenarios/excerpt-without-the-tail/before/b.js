import a from "a";
function f() {
  return 1;
}
export default f;
