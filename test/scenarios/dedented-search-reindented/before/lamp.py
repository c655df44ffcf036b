class Lamp:
    def flip(self):
        self.on = not self.on
        return self.on
