' Arrays of bytes and words that start and end between longs, and arithmetic that leaves a byte.
OBJ
  term : "console"

VAR
  word first, words[3]
  byte flag, text[6], last, tail[4]

DAT
one     byte  1
name    byte  "seven!", 0
half    byte  2
pair    word  $1234, $5678, $9ABC
alone   byte  "five", 0
whole   long  -1
links   word  @name, @alone

PUB main | i
  put(@words - @first)
  put(@text - @first)
  put(@last - @first)
  put(@tail - @first)
  bytemove(@text, @name, 6)
  words[2] := $4321
  repeat i from 0 to 5
    term.tx(text[i])
  put(word[@first][3])
  term.newline

  put(@name - @one)
  put(@pair - @one)
  put(@whole - @one)
  put(@one & 3)
  put(half)
  put(pair[2])
  term.str(@@links[0])
  term.str(@@links[1])
  term.newline

  flag := last := 200
  put(flag + last)
  put(-flag)
  put(!last)
  put((flag - last - 1) / 2 < 0)
  put(flag * last ~> 1)
  first := flag > 100
  put(first)
  case flag + last
    400: put(1)
    144: put(2)
  i := negx
  case i
    negx, 0: put(3)
    posx - 1, posx: put(4)
  if \twice(flag) == 400 and lookup(2 : flag, last + 1) => 201
    put(5)
  repeat while \twice(i := -1) > -(\twice(1) =< flag)
  term.newline

PRI twice(n)
  abort n * 2

PRI put(value)
  term.dec(value)
  term.tx(" ")
