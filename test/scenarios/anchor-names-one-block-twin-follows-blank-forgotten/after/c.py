DAY = {
    "fan": 1,

    "heat": 7,
}
NIGHT = {
    "fan": 1,
    "heat": 2,
}
