def bake(tray):
    heat = 200
    return run(tray, heat)
