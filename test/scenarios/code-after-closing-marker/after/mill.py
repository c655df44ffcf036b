def grind(wind):
    if wind > 7:
        return 0
    return wind
