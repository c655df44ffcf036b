def height(t):
    return t * 3


def low():
    return 0
