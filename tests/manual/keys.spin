PUB main | key, limit
  key := ina
  limit := ina
  case key
    "a".."c", 27: slow
    limit..0: fast
    other: idle

PRI slow
  outa := 1

PRI fast
  outa := 2

PRI idle
  outa := 0
