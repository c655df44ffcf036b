def test_menu(self):
    path = join(HERE, "menus", "monday.txt")
    self._check_output([path, "--enable=all", "--quiet"], expected_output=expected)
    cleanup(path)
