program menu(input, output);
var key: integer;
procedure Beep;
begin write('*') end;
procedure Scroll;
begin writeln end;
procedure Quit;
begin halt end;
begin
  read(key);
  case key of
    1, 3..5: Beep;
    9: Scroll;
    4: Quit;
  end
end.
