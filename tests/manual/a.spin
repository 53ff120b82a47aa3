VAR
  long key

PUB main
  key := ina

  case key
    20..30: outa := 1
    25: outa := 2
