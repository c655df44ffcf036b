def language(code):
    if not code:
        return None
    return code.split("_")[0]  # only the language
