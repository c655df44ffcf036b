function boot() {
  loadFonts();
  loadIcons();
  paint();
  ready();
}
