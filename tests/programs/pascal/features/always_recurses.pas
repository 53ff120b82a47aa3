program AlwaysRecurses(output);
{ The C must compile with no warning, and still run out of stack. }

function Deeper(n: integer): integer;
begin
  if odd(n) then Deeper := Deeper(n + 1) div 2 else Deeper := Deeper(n + 3) div 3
end;

begin
  writeln('going down');
  writeln(Deeper(0))
end.
