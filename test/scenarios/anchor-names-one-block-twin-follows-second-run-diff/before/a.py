def warm():
    wait = 9
    return wait


def cool():
    wait = 1
    return wait
