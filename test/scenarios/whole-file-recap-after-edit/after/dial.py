STEP = 15

def angle(h):
    return h * STEP
