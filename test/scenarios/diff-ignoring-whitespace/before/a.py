def f():
    go()
    stop()
