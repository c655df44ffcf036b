class Cat:
    def legs(self):
        return 4

class Hen:
    def toes(self):
        return 4

    def legs(self):
        return 2
