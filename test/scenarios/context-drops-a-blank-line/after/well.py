def draw():
    lower()

    wait()
    lift(2)
