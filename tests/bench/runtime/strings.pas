program Words;
{ Joins, searches, cuts and compares Turbo Pascal's strings. }
var
  line, word, best: string;
  i, total: longint;
  at: integer;
begin
  total := 0;
  best := '';
  for i := 1 to 1500000 do
  begin
    str(i, word);
    line := 'the ' + word + ' quick brown foxes';
    at := pos('brown', line);
    word := copy(line, 5, at - 5);
    if word > best then best := word;
    delete(line, 1, 4);
    insert(word, line, 3);
    line := line + upcase(line[at]);
    total := total + length(line) + at
  end;
  writeln(total, ' ', best)
end.
