def grind(wind):
    if wind > 9:
        return 0
    return wind
