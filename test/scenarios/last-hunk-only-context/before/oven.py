def bake(tray):
    heat = 180
    return run(tray, heat)


def cool(tray):
    wait(30)
    return tray
