def height(t):
    return t * 2


def low():
    return 0
