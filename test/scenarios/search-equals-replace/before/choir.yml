alto: 4
bass: 3
tenor: 2
