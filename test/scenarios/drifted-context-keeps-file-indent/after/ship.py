def fee(kg):
    if kg < 2:
        return 4
    return 9
