class Oven:
    def heat(self):
        self.level += 1
        return self.report(self.level)

    def cool(self):
        self.level -= 1


def main():
    Oven().heat()
