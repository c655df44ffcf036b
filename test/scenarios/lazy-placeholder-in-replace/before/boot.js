function boot() {
  loadFonts();
  loadIcons();
  paint();
}
