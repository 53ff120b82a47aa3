' Insertion sorts of 4,000 numbers.
OBJ
  term : "console"

VAR
  long items[4000], seed

PUB main | total, pass
  total := 0
  repeat pass from 1 to 200
    fill
    sort
    total += items[pass]
  term.dec(total)
  term.newline

PRI fill | i
  repeat i from 0 to 3999
    seed := (seed * 1103 + 12345) & $FFFFF
    items[i] := seed

PRI sort | i, k, item
  repeat i from 1 to 3999
    item := items[i]
    k := i
    repeat while k > 0 and items[k - 1] > item
      items[k] := items[k - 1]
      k--
    items[k] := item
