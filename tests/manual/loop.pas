program loop(input, output);
var Running: boolean;
function NextKey: integer; var key: integer; begin read(key); NextKey := key end;
procedure Beep; begin write('*') end;
procedure Scroll; begin writeln end;
begin
  Running := true;
  while Running do
    case NextKey of
      1, 3..5: Beep; { menu keys }
      0: Running := false;
      otherwise Scroll
    end
end.
