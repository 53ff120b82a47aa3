program Lines;
{ Writes numbers, reals, characters and text. }
var
  i, j: longint;
begin
  for i := 1 to 1000000 do
  begin
    write('line ', i, ':', i mod 1000:6, i / 8:12:3, ' ');
    for j := 1 to 10 do write(chr(48 + (i + j) mod 10));
    writeln
  end
end.
