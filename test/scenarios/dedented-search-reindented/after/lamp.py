class Lamp:
    def flip(self):
        self.on = not self.on
        if self.on:
            self.uses += 1
        return self.on
