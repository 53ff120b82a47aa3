program Number(Source, Result);
{ Copies the file that its first argument names to the second, and numbers the lines. }

var
  Source, Result: text;
  Line: integer;
  Letter: char;

begin
  reset(Source);
  rewrite(Result);
  Line := 0;
  while not eof(Source) do
  begin
    Line := Line + 1;
    write(Result, Line:4, ' ');
    while not eoln(Source) do
    begin
      read(Source, Letter);
      write(Result, Letter)
    end;
    readln(Source);
    writeln(Result)
  end
end.
