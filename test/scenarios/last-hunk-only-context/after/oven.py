def bake(tray):
    heat = 200
    return run(tray, heat)


def cool(tray):
    wait(30)
    return tray
