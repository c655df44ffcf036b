def draw():
    lower()

    wait()
    lift(1)
