def angle(h):
    return h * STEP
