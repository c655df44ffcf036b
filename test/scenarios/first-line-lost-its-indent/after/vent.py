class Vent:
    def open(self):
        if self.hot:
            self.gap = 1
            self.fan = True
        return self.gap
