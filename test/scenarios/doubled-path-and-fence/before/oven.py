def bake(tray):
    heat = 180
    return run(tray, heat)
