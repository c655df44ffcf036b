class Vent:
    def open(self):
        if self.hot:
            self.gap = 1
        return self.gap
