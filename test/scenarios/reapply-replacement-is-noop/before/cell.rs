pub struct Cell {
    alive: bool,
}
