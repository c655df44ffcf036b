DAY = {
    "fan": 1,

    "heat": 2,
}
NIGHT = {
    "fan": 1,
    "heat": 2,
}
