def fee(kg):
    if kg < 2:
        return 3
    return 9
