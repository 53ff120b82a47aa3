program keys(input, output);
var Key, Count: integer;
procedure Beep; begin write('*') end;
procedure Scroll; begin writeln end;
procedure Ignore; begin end;
begin
  read(Key);
  case Key of
    1, 3..5: Beep;
    1000..9999: Scroll;
    otherwise Ignore; Count := 0
  end
end.
