program keys(input, output);
var key: integer;
procedure Beep; begin write('*') end;
procedure Scroll; begin writeln end;
begin
  read(key);
  case key of
    1, 3..5: Beep;
    1000..9999: Scroll
  end
end.
