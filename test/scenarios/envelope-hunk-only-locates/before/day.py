def dawn():
    wake()
    lamp(0)

def dusk():
    shut()
    lamp(0)
